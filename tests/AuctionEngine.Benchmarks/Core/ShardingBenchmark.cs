namespace AuctionEngine.Benchmarks;

/// <summary>
/// The continuous mix in 2,000 symbols at once, on one exchange and on two threads, which must give the same events.
/// </summary>
internal sealed class ShardingBenchmark : IScenarioBenchmark
{
    private const int Symbols = 2_000;
    private const int OperationsEach = 1_000;
    private const int Operations = Symbols * OperationsEach;

    public string Name => "sharding";

    public Task RunAsync()
    {
        var work = new Work();
        Tally one = new(), two = new();
        var seconds = Measure.Medians(5, () => work.OnOneThread(one = new()), () => work.OnTwoThreads(two = new()));
        Measure.Require(
            (one.Events, one.TradeHash) == (two.Events, two.TradeHash), "The sharded exchange gave other events.");
        Measure.Print("one thread", Operations / seconds[0] / 1e6, "million operations a second");
        Measure.Print("two threads, events merged", Operations / seconds[1] / 1e6, "million operations a second");
        Measure.PrintRatio("two against one", seconds[0] / seconds[1], "1.6 or more");
        return Task.CompletedTask;
    }

    /// <summary>The commands, and the seconds that they take.</summary>
    internal sealed class Work
    {
        private readonly Command[] setup;
        private readonly Command[] operations;

        public Work()
        {
            var start = Workloads.At(10, 0);
            var mixes = Enumerable.Range(0, Symbols)
                .Select(seed => ContinuousMix.Create(OperationsEach, resting: 200, Workloads.SymbolOf(seed), seed))
                .ToList();
            setup = [.. mixes.SelectMany(mix => mix.Setup).Select(command => command with { Time = start })];

            var turns = Enumerable.Range(0, Operations).Select(index => index % Symbols).ToArray();
            new Random(1).Shuffle(turns);
            var taken = new int[Symbols];
            operations = Workloads.AsParsed([.. turns.Select(Next)]);

            Command Next(int symbol, int index) =>
                mixes[symbol].Operations[taken[symbol]++] with { Time = start + TimeSpan.FromMicroseconds(index) };
        }

        public double OnOneThread(Tally tally)
        {
            var exchange = new Exchange(tally).Play(setup);
            return Measure.Seconds(() => exchange.Play(operations));
        }

        public double OnTwoThreads(Tally tally)
        {
            var exchange = new ShardedExchange(tally, threads: 2);
            exchange.Apply(setup);
            return Measure.Seconds(() => exchange.Apply(operations));
        }
    }
}
