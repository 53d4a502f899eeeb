using AuctionEngine.Journal;
using AuctionEngine.Journal.Tests;

namespace AuctionEngine.Benchmarks;

/// <summary>Pipelined acknowledgements with the journal on three NATS servers of this machine, against the file journal's.</summary>
internal sealed class NatsBenchmark : IToolCodeBenchmark
{
    public string Name => "nats";

    public static bool CanRun()
    {
        if (NatsCluster.Server is null)
        {
            Console.WriteLine("  Skipped: nats-server is not installed.");
        }

        return NatsCluster.Server is not null;
    }

    public Task RunAsync()
    {
        if (CanRun())
        {
            using var cluster = new NatsCluster();
            using var file = new LiveServer().Open();
            using var nats = new LiveServer(place: new JournalPlace.Nats(NatsAddress.Parse(cluster.NewJournal(), Partition.Whole, new()))).Open();
            foreach (var shape in (LoadShape[])[LoadShape.Batched, LoadShape.Single])
            {
                var rates = Measure.Medians(3, () => LiveServer.PeakRate(file.Client, shape), () => LiveServer.PeakRate(nats.Client, shape));
                Measure.Print($"a file, {shape}", Math.Round(rates[0]), "commands a second");
                Measure.Print($"NATS, {shape}", Math.Round(rates[1]), "commands a second");
                Measure.PrintRatio("NATS / file", rates[1] / rates[0], "at least 0.333");
            }
        }

        return Task.CompletedTask;
    }
}
