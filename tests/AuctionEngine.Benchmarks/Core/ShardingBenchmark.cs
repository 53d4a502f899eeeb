namespace AuctionEngine.Benchmarks;

/// <summary>The continuous mix in 2,000 symbols at once, on one exchange and on two threads, which must give the same events.</summary>
internal sealed class ShardingBenchmark : IScenarioBenchmark
{
    private const int Symbols = 2_000;
    private const int OperationsEach = 1_000;

    public string Name => "sharding";

    public Task RunAsync()
    {
        var mixes = Enumerable.Range(0, Symbols).Select(number => ContinuousMix.Create(OperationsEach, resting: 200, Workloads.SymbolOf(number), seed: number)).ToList();
        var setup = mixes.SelectMany(mix => mix.Setup).Select(command => command with { Time = Workloads.At(10, 0) }).ToArray();
        var turns = Enumerable.Range(0, Symbols * OperationsEach).Select(index => index % Symbols).ToArray();
        new Random(1).Shuffle(turns);
        var taken = new int[Symbols];
        var operations = turns.Select((symbol, index) => mixes[symbol].Operations[taken[symbol]++] with { Time = Workloads.At(10, 0) + TimeSpan.FromMicroseconds(index) }).ToArray();

        Workloads.AsParsed(operations);
        Tally one = new(), two = new();
        var seconds = Measure.Medians(5, OneThread, TwoThreads);
        Measure.Require((one.Events, one.TradeHash) == (two.Events, two.TradeHash), "The sharded exchange gave other events.");
        Measure.Print("one thread", operations.Length / seconds[0] / 1e6, "million operations a second");
        Measure.Print("two threads, events merged", operations.Length / seconds[1] / 1e6, "million operations a second");
        Measure.PrintRatio("two against one", seconds[0] / seconds[1], "1.6 or more");
        return Task.CompletedTask;

        double OneThread()
        {
            var exchange = new Exchange(one = new()).Play(setup);
            return Measure.Seconds(() => exchange.Play(operations));
        }

        double TwoThreads()
        {
            var exchange = new ShardedExchange(two = new(), threads: 2);
            exchange.Apply(setup);
            return Measure.Seconds(() => exchange.Apply(operations));
        }
    }
}
