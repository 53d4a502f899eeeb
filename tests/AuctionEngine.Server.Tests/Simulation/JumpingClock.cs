namespace AuctionEngine.Server.Tests.Simulation;

/// <summary>A machine's two clocks: a steady one that only goes on, and a wall clock that can be set either way.</summary>
internal sealed class JumpingClock : TimeProvider
{
    private DateTimeOffset wall = DateTimeOffset.UnixEpoch;
    private long steady;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override DateTimeOffset GetUtcNow() => wall;

    public override long GetTimestamp() => steady;

    public void Pass(TimeSpan time) => (wall, steady) = (wall + time, steady + time.Ticks);

    public void Jump(MarketTime time) => wall = time.ToDateTimeOffset().ToUniversalTime();
}
