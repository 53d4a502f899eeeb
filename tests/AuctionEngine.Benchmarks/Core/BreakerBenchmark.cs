using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>
/// A circuit breaker on 10,000 symbols with 2,000,000 resting orders, beside the desk's halt of them all.
/// </summary>
/// <remarks>The breaker does more: it starts each Quote-Only Period, and works out its first update.</remarks>
internal sealed class BreakerBenchmark : IScenarioBenchmark
{
    private const int Symbols = 10_000;
    private const int OrdersEach = 200;

    public string Name => "breaker";

    public Task RunAsync()
    {
        var halt = new Command { Time = At(11, 0), Action = CommandAction.Halt, Symbol = Command.AllSymbols };
        var seconds = Measure.Medians(3, () => Stop(Command.CircuitBreaker(At(11, 0), level: 1)), () => Stop(halt));
        Measure.Print("a breaker of level 1 (target: 100)", seconds[0] * 1e3, "ms");
        Measure.PrintRatio("time against a halt of all symbols", seconds[0] / seconds[1], "none");
        return Task.CompletedTask;
    }

    private static double Stop(Command command)
    {
        var exchange = new Exchange(new Tally(), Rulebook.Us2026);
        var ids = Ids(OrdersEach);
        foreach (var symbol in Enumerable.Range(0, Symbols).Select(SymbolOf))
        {
            exchange.Apply(Command.List(At(10, 0), symbol, Cents(10_000)));
            foreach (var (index, id) in ids.Index())
            {
                var side = (Side)(index % 2);
                var away = 1 + (index / 2 % 25);
                exchange.Apply(
                    Command.New(
                        At(10, 0),
                        symbol,
                        id,
                        side,
                        OrderType.Limit,
                        100,
                        Cents(side == Side.Buy ? 10_000 - away : 10_000 + away)));
            }
        }

        exchange.AdvanceTo(command.Time);
        var seconds = Measure.Seconds(() => exchange.Apply(command));
        Measure.Require(
            exchange.Symbols.All(symbol => exchange.FindSymbol(symbol)!.Status != TradingStatus.Regular),
            "A symbol trades on.");
        return seconds;
    }
}
