namespace AuctionEngine.Server.Sequencing;

/// <summary>The exchange's clock: the wall clock, one that runs at a speed from a starting time, or one that is moved by hand.</summary>
internal sealed class MarketClock(SequencerOptions options)
{
    private readonly double speed = options.IsWallClock ? 1 : options.Speed;
    private MarketTime origin;
    private long? runningSince;

    public MarketTime Now
    {
        get
        {
            var (earliest, latest) = (MarketTime.MinValue.UnixNanoseconds, MarketTime.MaxValue.UnixNanoseconds);
            if (options.IsWallClock)
            {
                var ticks = (options.Time.GetUtcNow() - DateTimeOffset.UnixEpoch).Ticks;
                return new(Math.Clamp(ticks, earliest / TimeSpan.NanosecondsPerTick, latest / TimeSpan.NanosecondsPerTick) * TimeSpan.NanosecondsPerTick);
            }

            var elapsed = runningSince is { } since ? options.Time.GetElapsedTime(since).TotalNanoseconds * speed : 0;
            return new(origin.UnixNanoseconds + Math.Min((long)elapsed, latest - origin.UnixNanoseconds));
        }
    }

    /// <summary>Puts the clock at a time, standing or running. The wall clock pays no heed.</summary>
    public void Set(MarketTime time, bool running) => (origin, runningSince) = (time, running && !options.ManualClock ? options.Time.GetTimestamp() : null);

    /// <summary>The real time until the clock shows a time, which is negative once it has. A manual clock has none.</summary>
    public TimeSpan? RealTimeUntil(MarketTime time) => options.ManualClock ? null : new((long)((time - Now).Ticks / speed));
}
