namespace AuctionEngine.Benchmarks;

/// <summary>Durable acknowledgements over the two-way stream against an echo service, and what each command costs to keep.</summary>
internal sealed class AcknowledgementBenchmark : IToolCodeBenchmark
{
    public string Name => "acks";

    public Task RunAsync()
    {
        PrintFootprint();
        using var echo = new BareServer();
        foreach (var shape in LoadShape.All)
        {
            using var live = new LiveServer().Open();
            var rates = Measure.Medians(7, () => LiveServer.PeakRate(echo.Client, shape), () => LiveServer.PeakRate(live.Client, shape));
            Measure.Print($"echo, {shape}", Math.Round(rates[0]), "commands a second");
            Measure.Print($"durable, {shape}", Math.Round(rates[1]), "commands a second");
            Measure.PrintRatio("durable / echo", rates[1] / rates[0], "at least 0.5");
        }

        return Task.CompletedTask;
    }

    private static void PrintFootprint()
    {
        const int Commands = 500_000;
        using var live = new LiveServer().Open();
        var before = GC.GetTotalMemory(forceFullCollection: true);
        LiveServer.LoadAsync(live.Client, Commands, LoadShape.Batched.Batch).Wait();
        var held = GC.GetTotalMemory(forceFullCollection: true) - before;
        var logs = live.Server.Sequencer.Reports;
        var reports = logs.For("BENCH").Size + logs.Everyone.Size;
        Measure.Print("the journal", live.JournalBytes / Commands, "bytes a command");
        Measure.Print("memory until the day ends: ids, request ids and answers", (held - reports) / Commands, "bytes a command");
        Measure.Print("memory for reports, up to their limit", reports / Commands, "bytes a command");
    }
}
