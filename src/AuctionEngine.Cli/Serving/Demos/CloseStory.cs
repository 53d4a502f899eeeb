using static AuctionEngine.Cli.DemoScript;

namespace AuctionEngine.Cli;

/// <summary>
/// The last minutes of a day: three stocks on their way to the close, an IPO, and stocks that are halted.
/// </summary>
internal static class CloseStory
{
    public static readonly DemoStory Story = new(
        "close", Rulebook.Bats2011, new(15, 54, 45), "The Closing Auction runs", Close, Rows);

    private static IEnumerable<Command> Rows()
    {
        var script = new DemoScript();
        Closing(script, "ZVZZT", 25.40m, Side.Buy);
        Closing(script, "ZWZZT", 112.15m, Side.Sell);
        Closing(script, "ZXZZT", 8.72m, Side.Buy);
        script.Add(Command.List(Midnight, "ZIPO", 16.00m, ListingTraits.Ipo));
        script.Add(Command.List(Midnight, "ZNEWS", 47.00m));
        script.Add(Command.List(At(16, 0, 10), "ZLATE", 31.00m));
        QuoteOnly(script, "ZIPO", CommandAction.Ipo, 17.10m, At(15, 53, 0), At(15, 56, 30));
        script.Add(Halt("ZNEWS", "News pending", At(15, 40, 0)));
        QuoteOnly(script, "ZNEWS", CommandAction.Resume, 44.80m, At(15, 53, 0), At(15, 58, 0));

        // The close is over in seconds, so whoever opens the console after it has these to watch.
        for (var minute = 0; minute < 60; minute += 6)
        {
            script.Add(Halt("ZLATE", "Volatility pause", At(16, minute, 20)));
            var fair = 31.00m + (script.Random.Next(-20, 21) / 100m);
            QuoteOnly(script, "ZLATE", CommandAction.Resume, fair, At(16, minute, 30), At(16, minute + 5, 30));
        }

        return script.RowsUntil(At(17, 0, 0));
    }

    /// <summary>The on-close orders nearly balance at the cutoff. Late orders then pile up on one side, and the market drifts their way.</summary>
    private static void Closing(DemoScript script, string symbol, decimal price, Side heavy)
    {
        var (light, toward) = heavy == Side.Buy ? (Side.Sell, 0.01m) : (Side.Buy, -0.01m);
        script.Add(Command.List(Midnight, symbol, price));
        for (var step = 1; step <= 25; step++)
        {
            script.Order(At(15, 30, step), symbol, heavy, OrderType.Limit, 8, price - (step * toward));
            script.Order(At(15, 30, step), symbol, light, OrderType.Limit, 8, price + (step * toward));
            script.Order(At(15, 45, step), symbol, heavy, OrderType.Loc, 12, price - (step * toward));
            script.Order(At(15, 45, step), symbol, light, OrderType.Loc, 12, price + (step * toward));
        }

        script.Add(Command.New(At(15, 50, 0), symbol, "index", heavy, OrderType.Moc, 40_000) with
        {
            Member = Members[0],
        });
        script.Add(Command.New(At(15, 50, 0), symbol, "fund", light, OrderType.Moc, 41_000) with
        {
            Member = Members[1],
        });
        var drift = 0.0;
        for (var time = At(15, 55, 1); time < Close; time += TimeSpan.FromSeconds(4))
        {
            script.Order(time, symbol, heavy, OrderType.Lloc, 15, price + (30 * toward));
            script.Order(time, symbol, heavy, OrderType.Limit, 14, price + ((int)drift * toward));
            script.Order(time, symbol, light, OrderType.Limit, 5, price + (((int)drift + 1) * toward));
            drift += (script.Random.NextDouble() * 1.6) - 0.6;
        }
    }

    private static Command Halt(string symbol, string reason, MarketTime time) =>
        new() { Time = time, Action = CommandAction.Halt, Symbol = symbol, Note = reason };

    private static void QuoteOnly(
        DemoScript script, string symbol, CommandAction begin, decimal fair, MarketTime start, MarketTime end)
    {
        script.Add(new() { Time = start, Action = begin, Symbol = symbol, Duration = end - start });
        script.Crowd(symbol, fair, withinCents: 30, start, end);
    }
}
