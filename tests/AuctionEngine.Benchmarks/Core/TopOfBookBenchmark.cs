namespace AuctionEngine.Benchmarks;

/// <summary>
/// The continuous mix while the exchange sends the top of the book, beside the same mix while it does not.
/// </summary>
internal sealed class TopOfBookBenchmark : IScenarioBenchmark
{
    public string Name => "top";

    public Task RunAsync()
    {
        var (setup, operations) = ContinuousMix.Create();
        var seconds = Measure.Medians(5, () => Play(sendsTop: false), () => Play(sendsTop: true));
        Measure.Print("without top", operations.Length / seconds[0] / 1e6, "million operations a second");
        Measure.Print("with top", operations.Length / seconds[1] / 1e6, "million operations a second");
        Measure.PrintRatio("speed with top against without", seconds[0] / seconds[1], "none");
        return Task.CompletedTask;

        double Play(bool sendsTop)
        {
            var exchange = new Exchange(new Tally()) { SendsTopOfBook = sendsTop }.Play(setup);
            return Measure.Seconds(() => exchange.Play(operations));
        }
    }
}
