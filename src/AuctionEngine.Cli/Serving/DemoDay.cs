namespace AuctionEngine.Cli;

/// <summary>The last minutes of a made-up day: three stocks on their way to the close, an IPO, and a stock that is halted for news.</summary>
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
        day.QuoteOnly(Command.List(At(0, 0, 0), "ZIPO", 16.00m, ListingTraits.Ipo), CommandAction.Ipo, 17.10m, At(15, 56, 30));
        day.rows.Add(new() { Time = At(15, 40, 0), Action = CommandAction.Halt, Symbol = "ZNEWS", Note = "News pending" });
        day.QuoteOnly(Command.List(At(0, 0, 0), "ZNEWS", 47.00m), CommandAction.Resume, 44.80m, At(15, 58, 0));
        return [.. day.rows.OrderBy(row => row.Time), Command.Advance(At(17, 0, 0))];
    }

    private static MarketTime At(int hour, int minute, int second) => MarketTime.At(Scenarios.ScenarioReader.DefaultDate, new TimeOnly(hour, minute, second));

    /// <summary>The on-close orders nearly balance at the cutoff. Late orders then pile up on one side.</summary>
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
        for (var time = At(15, 55, 1); time < Close; time += TimeSpan.FromSeconds(4))
        {
            Order(time, symbol, heavy, OrderType.Lloc, 15, price);
        }
    }

    private void QuoteOnly(Command listing, CommandAction begin, decimal fair, MarketTime end)
    {
        var start = At(15, 53, 0);
        rows.Add(listing);
        rows.Add(new() { Time = start, Action = begin, Symbol = listing.Symbol, Duration = end - start });
        for (var time = start; time < end; time += TimeSpan.FromSeconds(3))
        {
            Order(time, listing.Symbol, Side.Buy, OrderType.Limit, 20, fair + (random.Next(-30, 40) / 100m));
            Order(time, listing.Symbol, Side.Sell, OrderType.Limit, 20, fair + (random.Next(-40, 30) / 100m));
        }
    }

    private void Order(MarketTime time, string symbol, Side side, OrderType type, int mostLots, decimal price) =>
        rows.Add(Command.New(time, symbol, $"d{rows.Count}", side, type, 100 * random.Next(1, mostLots + 1), price) with { Member = Members[random.Next(Members.Length)] });
}
