using AuctionEngine.Journal;
using AuctionEngine.Journal.Tests;
using AuctionEngine.Server.Tests.Simulation;
using static AuctionEngine.Server.Tests.Sequencing.Day;

namespace AuctionEngine.Server.Tests.Sequencing;

/// <summary>At NYSE in 2023, a backup that was left running made the system skip its opening auctions. Here each runs once, whatever happens around it.</summary>
public sealed class Nyse2023Tests
{
    private readonly SteppedServer server = new();

    public Nyse2023Tests()
    {
        server.Clock.Jump(At(9, 0));
        server.Open().Submit(List);
        server.Submit(Buy("b1", OrderType.Loo));
        server.Submit(Sell("s1", OrderType.Loo));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_server_that_was_down_at_the_open_runs_it_when_it_is_back(bool stoppedCleanly)
    {
        _ = stoppedCleanly ? server.Stop() : server;
        server.Clock.Jump(At(9, 45));
        server.Crash();
        AssertOpenedOnce();
    }

    [Fact]
    public void A_restart_after_the_open_does_not_repeat_it_even_with_the_clock_set_back()
    {
        JumpTo(At(9, 30));
        server.Clock.Jump(At(9, 29, 56));
        server.Crash();
        Assert.Equal(At(9, 30), server.Submit(Buy("b2")).Time);
        JumpTo(At(9, 31));
        AssertOpenedOnce();
    }

    [Fact]
    public void A_clock_that_jumps_back_over_the_open_does_not_repeat_it()
    {
        Array.ForEach([At(9, 31), At(9, 0), At(9, 30), At(9, 0, day: 22), At(9, 32)], JumpTo);
        AssertOpenedOnce();
    }

    [Fact]
    public void A_clock_that_jumps_over_days_runs_each_of_their_auctions_once()
    {
        JumpTo(At(12, 0, day: 27));
        Assert.Equal(
            [At(9, 30), At(16, 0), At(9, 30, day: 26), At(16, 0, day: 26), At(9, 30, day: 27)],
            server.Crash().Feed().OfType<AuctionResult>().Select(e => e.Time));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_crash_in_the_write_or_the_flush_that_runs_the_open_neither_skips_nor_repeats_it(int operation)
    {
        server.Disk.Plan(DiskFault.Crash, after: operation);
        Assert.Throws<CrashException>(() => JumpTo(At(9, 30)));
        Assert.Empty(server.Feed().OfType<AuctionResult>());
        server.Crash();
        AssertOpenedOnce();
    }

    private void JumpTo(MarketTime time)
    {
        server.Clock.Jump(time);
        server.Settle();
    }

    private void AssertOpenedOnce()
    {
        Assert.Equal((At(9, 30), 100), server.Feed().OfType<AuctionResult>().Select(e => (e.Time, e.Shares)).Single());
        Assert.Equal(1, server.Reports("A").OfType<Fill>().Single().TradeId);
    }
}
