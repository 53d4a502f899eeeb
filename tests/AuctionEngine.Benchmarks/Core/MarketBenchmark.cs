using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>The <see cref="WholeMarket"/>'s memory, and a round of updates with every symbol changed.</summary>
internal sealed class MarketBenchmark : IScenarioBenchmark
{
    public string Name => "market";

    public Task RunAsync()
    {
        var days = Enumerable.Range(0, 3).Select(_ => Day()).ToList();
        var round = days.Select(day => day.Round).Order().ElementAt(1);
        var bytes = days[0].Bytes;
        Measure.Print("a round of updates (target: 50)", round * 1e3, "ms");
        Measure.Print("memory, with the symbols' own (target: 128)", bytes, "bytes an order, the id's text aside");
        return Task.CompletedTask;
    }

    public static Exchange AfterMorning()
    {
        var exchange = new Exchange(new Tally());
        foreach (var commands in WholeMarket.Morning())
        {
            exchange.Play(commands);
        }

        return exchange;
    }

    /// <summary>Gives what changes every symbol and times the next round. There are 59 before the close.</summary>
    public static Func<double> Rounds(Exchange exchange)
    {
        exchange.AdvanceTo(At(15, 55));
        var random = new Random(1);
        var round = 0;
        return () =>
        {
            OrderId id = $"late{round++}";
            foreach (var symbol in WholeMarket.Symbols)
            {
                var side = (Side)random.Next(2);
                exchange.Apply(Command.New(exchange.Now, symbol, id, side, OrderType.Lloc, 100, Cents(10_000)));
            }

            return Measure.Seconds(() => exchange.AdvanceTo(exchange.Now + TimeSpan.FromSeconds(5)));
        };
    }

    private static (double Round, double Bytes) Day()
    {
        var idBytes = WholeMarket.OrderIds.Average(id => id.Utf8.Length);
        var before = GC.GetTotalMemory(true);
        var exchange = AfterMorning();
        var bytes = (double)(GC.GetTotalMemory(true) - before) / WholeMarket.Symbols.Length / WholeMarket.OrdersEach;
        return (Measure.Medians(15, Rounds(exchange))[0], bytes - idBytes);
    }
}
