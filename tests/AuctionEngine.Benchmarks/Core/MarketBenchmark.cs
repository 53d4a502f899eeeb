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

    private static (double Round, double Bytes) Day()
    {
        var idBytes = WholeMarket.OrderIds.Average(id => id.Utf8.Length);
        var before = GC.GetTotalMemory(true);
        var exchange = new Exchange(new Tally());
        foreach (var commands in WholeMarket.Morning())
        {
            exchange.Play(commands);
        }

        var bytes = (double)(GC.GetTotalMemory(true) - before) / WholeMarket.Symbols.Length / WholeMarket.OrdersEach;
        exchange.AdvanceTo(At(15, 55));
        var random = new Random(1);
        var rounds = new List<double>();
        for (var round = 0; round < 15; round++)
        {
            OrderId id = $"late{round}";
            foreach (var symbol in WholeMarket.Symbols)
            {
                var side = (Side)random.Next(2);
                exchange.Apply(Command.New(exchange.Now, symbol, id, side, OrderType.Lloc, 100, Cents(10_000)));
            }

            rounds.Add(Measure.Seconds(() => exchange.AdvanceTo(exchange.Now + TimeSpan.FromSeconds(5))));
        }

        return (rounds.Order().ElementAt(rounds.Count / 2), bytes - idBytes);
    }
}
