using static AuctionEngine.Cli.DemoScript;

namespace AuctionEngine.Cli;

/// <summary>
/// The market falls 7%, and a circuit breaker halts it. It reopens and falls on, to the second level and then the
/// third.
/// </summary>
internal static class CrashStory
{
    private static readonly MarketTime Start = At(13, 0, 0);
    private static readonly TimeSpan Fall = TimeSpan.FromSeconds(90);
    private static readonly TimeSpan Halted = Rulebook.Us2026.CircuitBreakerLength;

    /// <summary>What is left of the previous close at the start, and at each level.</summary>
    private static readonly decimal[] Left = [0.99m, 0.93m, 0.87m, 0.80m];

    private static readonly (string Symbol, decimal Close)[] Stocks =
        [("ZVZZT", 25.40m), ("ZWZZT", 112.15m), ("ZXZZT", 18.72m), ("ZYZZT", 47.00m), ("ZZZZT", 310.50m)];

    public static DemoStory Story =>
        new(
            "crash",
            Rulebook.Us2026,
            Start.TimeOfDay,
            "The market falls, is halted, and reopens",
            Start + Fall + Halted,
            Rows);

    private static IEnumerable<Command> Rows()
    {
        var script = new DemoScript();
        foreach (var (symbol, close) in Stocks)
        {
            script.Add(Command.List(Midnight, symbol, close));
            script.Book(At(12, 0, 0), symbol, decimal.Round(close * Left[0], 2));
        }

        for (var level = 1; level < Left.Length; level++)
        {
            var start = Start + ((level - 1) * (Fall + Halted));
            var breaker = start + Fall;
            script.Add(Command.CircuitBreaker(breaker, level));
            foreach (var (symbol, close) in Stocks)
            {
                Slide(script, symbol, close * Left[level - 1], close * Left[level], start);
                if (level < Left.Length - 1)
                {
                    script.Crowd(
                        symbol, decimal.Round(close * Left[level], 2), withinCents: 15, breaker, breaker + Halted);
                }
            }
        }

        return script.RowsUntil(At(20, 0, 0));
    }

    /// <summary>Each bid is lower than the last, and a seller takes it with whatever else is left above it.</summary>
    private static void Slide(DemoScript script, string symbol, decimal from, decimal to, MarketTime start)
    {
        const int Sellers = 4;
        for (var time = start; time < start + Fall; time += Beat)
        {
            var price = decimal.Round(from + ((to - from) * (decimal)((time - start) / Fall)), 2);
            script.Order(time, symbol, Side.Buy, OrderType.Limit, 5, price);
            for (var seller = 0; seller < Sellers; seller++)
            {
                script.Order(time, symbol, Side.Sell, OrderType.Limit, 40, price);
            }
        }
    }
}
