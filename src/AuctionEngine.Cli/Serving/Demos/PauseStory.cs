using static AuctionEngine.Cli.DemoScript;

namespace AuctionEngine.Cli;

/// <summary>
/// A stock jumps to its upper band and pauses, and its collar must widen before it reopens. Others follow it later.
/// </summary>
internal static class PauseStory
{
    private static readonly MarketTime Start = At(10, 14, 30);
    private static readonly MarketTime Jump = At(10, 15, 0);
    private static readonly MarketTime End = At(11, 30, 0);

    /// <summary>From the jump to the reopening: a Limit State, a pause, and one extension.</summary>
    private static readonly TimeSpan Stopped = Rulebook.Us2026.LimitStateLength
        + Rulebook.Us2026.PauseLength
        + Rulebook.Us2026.Extension;

    public static DemoStory Story =>
        new(
            "pause",
            Rulebook.Us2026,
            Start.TimeOfDay,
            "ZVZZT hits its band, pauses, and reopens",
            Jump + Stopped,
            Rows);

    private static IEnumerable<Command> Rows()
    {
        var script = new DemoScript();
        Stock(script, "ZVZZT", 20.00m, Side.Buy, Jump);

        // Whoever opens the console after that has these to watch.
        Stock(script, "ZWZZT", 112.00m, Side.Sell, At(10, 27, 0));
        Stock(script, "ZXZZT", 48.00m, Side.Buy, At(10, 39, 0));
        Stock(script, "ZYZZT", 31.00m, Side.Sell, At(10, 51, 0));
        return script.RowsUntil(End);
    }

    /// <summary>
    /// The bands are 5% away, the first collar about 10%, and the second 15%. The new fair price lies between the
    /// last two.
    /// </summary>
    private static void Stock(DemoScript script, string symbol, decimal price, Side eager, MarketTime jump)
    {
        var fair = decimal.Round(price * (eager == Side.Buy ? 1.125m : 0.88m), 2);
        script.Add(Command.List(Midnight, symbol, price, ListingTraits.Tier1));
        script.Book(At(10, 0, 0), symbol, price);
        script.Crowd(symbol, price, withinCents: 3, Start, jump);

        // It takes the whole book and rests at the band. In the pause it gives way to the crowd.
        const long Shares = 2_000_000;
        var pause = jump + Rulebook.Us2026.LimitStateLength;
        script.Add(Command.New(jump, symbol, "sweep", eager, OrderType.Limit, Shares, fair) with
        {
            Member = Members[0],
        });
        script.Add(Command.Cancel(pause + Beat, symbol, "sweep") with { Member = Members[0] });
        script.Crowd(symbol, fair, withinCents: 15, pause, jump + Stopped);
        script.Crowd(symbol, fair, withinCents: 3, jump + Stopped, End);
    }
}
