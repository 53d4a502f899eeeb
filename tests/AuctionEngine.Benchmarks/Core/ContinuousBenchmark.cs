namespace AuctionEngine.Benchmarks;

/// <summary>The continuous mix on one thread, beside the plain book, which must make the same trades.</summary>
internal sealed class ContinuousBenchmark : IScenarioBenchmark
{
    public string Name => "continuous";

    public Task RunAsync()
    {
        var (setup, operations) = ContinuousMix.Create();
        var (ourTrades, plainTrades, allocated) = (0UL, 0UL, 0L);
        var seconds = Measure.Medians(5, Ours, Plain);
        Measure.Require(ourTrades == plainTrades, "The two books made different trades.");
        Measure.Print("AuctionEngine", operations.Length / seconds[0] / 1e6, "million operations a second");
        Measure.Print("plain book", operations.Length / seconds[1] / 1e6, "million operations a second");
        Measure.Print("allocated, all of it the day's ids and trades", (double)allocated / operations.Length, "bytes an operation");
        Measure.PrintRatio("speed against the plain book", seconds[1] / seconds[0], "none");
        return Task.CompletedTask;

        double Ours()
        {
            var tally = new Tally();
            var exchange = new Exchange(tally).Play(setup);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var time = Measure.Seconds(() => exchange.Play(operations));
            (ourTrades, allocated) = (tally.TradeHash, GC.GetAllocatedBytesForCurrentThread() - before);
            return time;
        }

        double Plain()
        {
            var book = new PlainBook();
            Array.ForEach(setup, command => book.Apply(command));
            var time = Measure.Seconds(() => Array.ForEach(operations, command => book.Apply(command)));
            plainTrades = book.TradeHash;
            return time;
        }
    }
}
