using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>
/// A mass cancel of 1,000 orders, alone on their books and among 1,000,000 of another member's in 2,000 symbols.
/// </summary>
internal sealed class MassCancelBenchmark : IScenarioBenchmark
{
    private const int Symbols = 2_000;
    private const int OthersEach = 500;
    private const int OwnSymbols = 10;
    private const int OwnEach = 100;
    private const string Member = "ALFA";

    public string Name => "mass-cancel";

    public Task RunAsync()
    {
        var crowded = Market(Symbols, OthersEach);
        var empty = Market(OwnSymbols, othersEach: 0);
        var round = 0;
        var seconds = Measure.Medians(51, () => CancelAll(crowded, round++), () => CancelAll(empty, round++));
        Measure.Print("a cancel_all of 1,000 orders among 1,000,000", seconds[0] * 1e6, "µs");
        Measure.PrintRatio("time against the same with no other orders", seconds[0] / seconds[1], "2 or less");
        return Task.CompletedTask;
    }

    private static Exchange Market(int symbols, int othersEach)
    {
        var exchange = new Exchange(new Tally());
        foreach (var symbol in Enumerable.Range(0, symbols).Select(SymbolOf))
        {
            exchange.Apply(Command.List(At(10, 0), symbol, Cents(10_000)));
            Enter(exchange, symbol, "OTHER", othersEach, round: 0);
        }

        return exchange;
    }

    private static void Enter(Exchange exchange, string symbol, string member, int orders, int round)
    {
        for (var index = 0; index < orders; index++)
        {
            var order = Command.New(
                At(10, 0), symbol, $"{round}-{index}", Side.Buy, OrderType.Limit, 100, Cents(9_999 - (index % 25)));
            Measure.Require(exchange.Apply(order with { Member = member }), "An order was rejected.");
        }
    }

    private static double CancelAll(Exchange exchange, int round)
    {
        var symbols = Enumerable.Range(0, OwnSymbols).Select(SymbolOf).ToList();
        symbols.ForEach(symbol => Enter(exchange, symbol, Member, OwnEach, round));
        var seconds = Measure.Seconds(() => exchange.Apply(Command.CancelAll(At(10, 0), Command.AllSymbols, Member)));
        Measure.Require(
            symbols.TrueForAll(symbol => exchange.OpenOrders(symbol, Member).Count == 0), "An order is left.");
        return seconds;
    }
}
