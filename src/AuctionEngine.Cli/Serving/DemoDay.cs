namespace AuctionEngine.Cli;

/// <summary>The last minutes of a made-up day: three stocks on their way to the close, an IPO, and stocks that are halted.</summary>
internal sealed class DemoDay
{
    public static readonly TimeOnly Start = new(15, 54, 45);
    public static readonly MarketTime Close = At(16, 0, 0);

    private static readonly string[] Members = ["ALFA", "BRVO", "CHRL", "DLTA"];

    private readonly List<Command> rows = [];
    private readonly Random random = new(2012);

    public static IEnumerable<Command> Rows()
    {
        var day = new DemoDay();
        day.Closing("ZVZZT", 25.40m, Side.Buy);
        day.Closing("ZWZZT", 112.15m, Side.Sell);
        day.Closing("ZXZZT", 8.72m, Side.Buy);
        day.rows.AddRange(Command.List(At(0, 0, 0), "ZIPO", 16.00m, ListingTraits.Ipo), Command.List(At(0, 0, 0), "ZNEWS", 47.00m), Command.List(At(16, 0, 10), "ZLATE", 31.00m));
        day.QuoteOnly("ZIPO", CommandAction.Ipo, 17.10m, At(15, 53, 0), At(15, 56, 30));
        day.Halt("ZNEWS", "News pending", At(15, 40, 0));
        day.QuoteOnly("ZNEWS", CommandAction.Resume, 44.80m, At(15, 53, 0), At(15, 58, 0));

        // The close is over in seconds, so whoever opens the console after it has these to watch.
        for (var minute = 0; minute < 60; minute += 6)
        {
            day.Halt("ZLATE", "Volatility pause", At(16, minute, 20));
            day.QuoteOnly("ZLATE", CommandAction.Resume, 31.00m + (day.random.Next(-20, 21) / 100m), At(16, minute, 30), At(16, minute + 5, 30));
        }

        return [.. day.rows.OrderBy(row => row.Time), Command.Advance(At(17, 0, 0))];
    }

    private static MarketTime At(int hour, int minute, int second) => MarketTime.At(Scenarios.ScenarioReader.DefaultDate, new TimeOnly(hour, minute, second));

    /// <summary>The on-close orders nearly balance at the cutoff. Late orders then pile up on one side, and the market drifts their way.</summary>
    private void Closing(string symbol, decimal price, Side heavy)
    {
        var (light, toward) = heavy == Side.Buy ? (Side.Sell, 0.01m) : (Side.Buy, -0.01m);
        rows.Add(Command.List(At(0, 0, 0), symbol, price));
        for (var step = 1; step <= 25; step++)
        {
            Order(At(15, 30, step), symbol, heavy, OrderType.Limit, 8, price - (step * toward));
            Order(At(15, 30, step), symbol, light, OrderType.Limit, 8, price + (step * toward));
            Order(At(15, 45, step), symbol, heavy, OrderType.Loc, 12, price - (step * toward));
            Order(At(15, 45, step), symbol, light, OrderType.Loc, 12, price + (step * toward));
        }

        rows.Add(Command.New(At(15, 50, 0), symbol, "index", heavy, OrderType.Moc, 40_000) with { Member = Members[0] });
        rows.Add(Command.New(At(15, 50, 0), symbol, "fund", light, OrderType.Moc, 41_000) with { Member = Members[1] });
        for (var (time, drift) = (At(15, 55, 1), 0.0); time < Close; time += TimeSpan.FromSeconds(4), drift += (random.NextDouble() * 1.6) - 0.6)
        {
            Order(time, symbol, heavy, OrderType.Lloc, 15, price + (30 * toward));
            Order(time, symbol, heavy, OrderType.Limit, 14, price + ((int)drift * toward));
            Order(time, symbol, light, OrderType.Limit, 5, price + (((int)drift + 1) * toward));
        }
    }

    private void Halt(string symbol, string reason, MarketTime time) => rows.Add(new() { Time = time, Action = CommandAction.Halt, Symbol = symbol, Note = reason });

    private void QuoteOnly(string symbol, CommandAction begin, decimal fair, MarketTime start, MarketTime end)
    {
        rows.Add(new() { Time = start, Action = begin, Symbol = symbol, Duration = end - start });
        for (var time = start; time < end; time += TimeSpan.FromSeconds(3))
        {
            Order(time, symbol, Side.Buy, OrderType.Limit, 20, fair + (random.Next(-30, 40) / 100m));
            Order(time, symbol, Side.Sell, OrderType.Limit, 20, fair + (random.Next(-40, 30) / 100m));
        }
    }

    private void Order(MarketTime time, string symbol, Side side, OrderType type, int mostLots, decimal price) =>
        rows.Add(Command.New(time, symbol, $"d{rows.Count}", side, type, 100 * random.Next(1, mostLots + 1), price) with
        {
            Member = Members[random.Next(Members.Length)],
            TimeInForce = time < Close ? TimeInForce.Day : TimeInForce.Gtx,
        });
}
