namespace AuctionEngine.Benchmarks;

/// <summary>The continuous mix with ids of each shape, and as one span.</summary>
internal sealed class IdsBenchmark : IScenarioBenchmark
{
    public string Name => "ids";

    public Task RunAsync()
    {
        var rising = ContinuousMix.Create(shape: IdShape.Rising);
        var shuffled = ContinuousMix.Create(shape: IdShape.Shuffled);
        var uuids = ContinuousMix.Create(shape: IdShape.Uuid);
        var seconds = Measure.Medians(
            15, () => Time(rising), () => Time(shuffled), () => Time(uuids), () => Time(shuffled, asSpan: true));
        Measure.PrintRatio("speed with shuffled ids, against rising ones", seconds[0] / seconds[1], "at least 0.9");
        Measure.PrintRatio("speed with UUIDs, against rising ids", seconds[0] / seconds[2], "at least 0.8");
        Measure.PrintRatio("speed as a span, against a command at a time", seconds[1] / seconds[3], "none");
        return Task.CompletedTask;
    }

    private static double Time((Command[] Setup, Command[] Operations) mix, bool asSpan = false)
    {
        var exchange = new Exchange(new Tally()).Play(mix.Setup);
        return asSpan
            ? Measure.Seconds(() => exchange.Apply(mix.Operations))
            : Measure.Seconds(() => exchange.Play(mix.Operations));
    }
}
