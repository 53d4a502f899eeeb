namespace AuctionEngine.Benchmarks;

/// <summary>The close of the <see cref="WholeMarket"/> on one thread and two, against the baseline's on one.</summary>
internal sealed class CloseBenchmark : IScenarioBenchmark
{
    public string Name => "close";

    public Task RunAsync()
    {
        List<Func<(double Seconds, ulong Hash)>> closes = [WholeMarket.CloseOnOneThread, WholeMarket.CloseOnTwoThreads];
        if (Baseline.Of(WholeMarket.CloseOnOneThread) is { } baseline)
        {
            closes.Add(baseline);
        }

        var hashes = new HashSet<ulong>();
        var seconds = Measure.Medians(5, [.. closes.Select(close => new Func<double>(() => Time(close)))]);
        Measure.Require(hashes.Count == 1, "The closes gave different events.");
        Measure.Print("one thread", seconds[0] * 1e3, "ms");
        Measure.Print("two threads, events in the same order", seconds[1] * 1e3, "ms");
        if (seconds is [var one, var two, var before])
        {
            Measure.Print("the baseline, on one thread", before * 1e3, "ms");
            Measure.PrintRatio("one thread's speed against it", before / one, "none");
            Measure.PrintRatio("two threads' speed against it", before / two, "2.5 or more");
        }

        return Task.CompletedTask;

        double Time(Func<(double Seconds, ulong Hash)> close)
        {
            var (taken, hash) = close();
            hashes.Add(hash);
            return taken;
        }
    }
}
