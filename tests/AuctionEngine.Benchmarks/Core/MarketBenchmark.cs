using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>A market of 10,000 symbols and 5,000,000 resting orders: its memory, a round of updates with every symbol changed, and the whole close.</summary>
internal sealed class MarketBenchmark : IScenarioBenchmark
{
    private const int Symbols = 10_000;
    private const int OrdersEach = 500;

    public string Name => "market";

    public Task RunAsync()
    {
        var symbols = Enumerable.Range(0, Symbols).Select(SymbolOf).ToArray();
        var ids = Ids(OrdersEach + 60);
        var days = Enumerable.Range(0, 3).Select(_ => Day(symbols, ids)).ToList();
        var (round, close) = (days.Select(day => day.Round).Order().ElementAt(1), days.Select(day => day.Close).Order().ElementAt(1));
        Measure.Print("a round of updates (target: 50)", round * 1e3, "ms");
        Measure.Print("the whole close (target: 500)", close * 1e3, "ms");
        Measure.Print("memory, with the symbols' own (target: 128)", days[0].Bytes, "bytes an order, the id's text aside");
        return Task.CompletedTask;
    }

    /// <summary>Half of each symbol's orders rest on the continuous book, 25 prices a side, and half wait for the close at 50 prices.</summary>
    private static (double Round, double Close, double Bytes) Day(string[] symbols, OrderId[] ids)
    {
        var (random, before) = (new Random(1), GC.GetTotalMemory(true));
        var exchange = new Exchange(new Tally());
        foreach (var symbol in symbols)
        {
            exchange.Apply(Command.List(At(10, 0), symbol, Cents(10_000)));
            foreach (var id in ids.AsSpan(0, OrdersEach))
            {
                var (side, onClose) = ((Side)random.Next(2), random.Next(2) == 0);
                var cents = onClose ? random.Next(-25, 25) : side == Side.Buy ? -random.Next(1, 26) : random.Next(1, 26);
                exchange.Apply(Command.New(exchange.Now, symbol, id, side, onClose ? OrderType.Loc : OrderType.Limit, 100 * random.Next(1, 11), Cents(10_000 + cents)));
            }
        }

        var bytes = ((double)(GC.GetTotalMemory(true) - before) / Symbols / OrdersEach) - ids.Take(OrdersEach).Average(id => id.Utf8.Length);
        exchange.AdvanceTo(At(15, 55));
        var rounds = new List<double>();
        for (var round = 0; round < 15; round++)
        {
            foreach (var symbol in symbols)
            {
                exchange.Apply(Command.New(exchange.Now, symbol, ids[OrdersEach + round], (Side)random.Next(2), OrderType.Lloc, 100, Cents(10_000)));
            }

            rounds.Add(Measure.Seconds(() => exchange.AdvanceTo(exchange.Now + TimeSpan.FromSeconds(5))));
        }

        exchange.AdvanceTo(At(15, 59, 59));
        return (rounds.Order().ElementAt(rounds.Count / 2), Measure.Seconds(() => exchange.AdvanceTo(At(16, 0))), bytes);
    }
}
