namespace AuctionEngine.Cli;

/// <summary>Collects a story's rows, in any order. Its dice are seeded, so a story is the same each time.</summary>
internal sealed class DemoScript
{
    public static readonly string[] Members = ["ALFA", "BRVO", "CHRL", "DLTA"];
    public static readonly MarketTime Midnight = At(0, 0, 0);
    public static readonly MarketTime Close = At(16, 0, 0);

    /// <summary>How often a story's traders act.</summary>
    public static readonly TimeSpan Beat = TimeSpan.FromSeconds(3);

    private readonly List<Command> rows = [];

    public Random Random { get; } = new(2012);

    public static MarketTime At(int hour, int minute, int second) =>
        MarketTime.At(Scenarios.ScenarioReader.DefaultDate, new TimeOnly(hour, minute, second));

    public IEnumerable<Command> RowsUntil(MarketTime end) => [.. rows.OrderBy(row => row.Time), Command.Advance(end)];

    public void Add(Command row) => rows.Add(row);

    public void Order(MarketTime time, string symbol, Side side, OrderType type, int mostLots, decimal price) =>
        Add(Command.New(time, symbol, $"d{rows.Count}", side, type, 100 * Random.Next(1, mostLots + 1), price) with
        {
            Member = Members[Random.Next(Members.Length)],
            TimeInForce = time < Close ? TimeInForce.Day : TimeInForce.Gtx,
        });

    /// <summary>Rests an order at each of the 25 cents on either side of a price.</summary>
    public void Book(MarketTime time, string symbol, decimal price)
    {
        for (var step = 1; step <= 25; step++)
        {
            Order(time, symbol, Side.Buy, OrderType.Limit, 8, price - (step / 100m));
            Order(time, symbol, Side.Sell, OrderType.Limit, 8, price + (step / 100m));
        }
    }

    /// <summary>
    /// Buys and sells that overlap around a fair price. They trade, or in a Quote-Only Period build an auction.
    /// </summary>
    public void Crowd(string symbol, decimal fair, int withinCents, MarketTime start, MarketTime end)
    {
        var beyond = withinCents + (withinCents / 3);
        for (var time = start; time < end; time += Beat)
        {
            Order(time, symbol, Side.Buy, OrderType.Limit, 20, fair + (Random.Next(-withinCents, beyond) / 100m));
            Order(time, symbol, Side.Sell, OrderType.Limit, 20, fair + (Random.Next(-beyond, withinCents) / 100m));
        }
    }
}
