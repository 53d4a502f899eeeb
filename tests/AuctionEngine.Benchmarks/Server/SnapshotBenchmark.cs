using AuctionEngine.Journal;
using AuctionEngine.Journal.Tests;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Benchmarks;

/// <summary>
/// How long <c>desk snapshot</c> pauses trading, against writing and flushing a file of as many bytes.
/// </summary>
internal sealed class SnapshotBenchmark : IToolCodeBenchmark
{
    private const int Orders = 1_000_000;

    public string Name => "snapshot";

    public Task RunAsync()
    {
        using (var server = Filled(new LiveServer()))
        {
            Pause(server);
            var bytes = new byte[server.SnapshotBytes];
            var seconds = Measure.Medians(5, () => Pause(server), () => Measure.Seconds(() => WriteFile(bytes)));
            Measure.Print($"a snapshot of {Orders:N0} resting orders and their request ids", bytes.Length >> 20, "MiB");
            Measure.Print("the pause, in a folder", Math.Round(1000 * seconds[0]), "ms");
            Measure.PrintRatio("the pause / writing and flushing as many bytes", seconds[0] / seconds[1], "none");
        }

        if (NatsBenchmark.CanRun())
        {
            using var cluster = new NatsCluster();
            var place = new JournalPlace.Nats(NatsAddress.Parse(cluster.NewJournal(), Partition.Whole, new()));
            using var server = Filled(new LiveServer(place: place));
            Measure.Print(
                "the pause, on three NATS servers",
                Math.Round(1000 * Measure.Medians(3, () => Pause(server))[0]),
                "ms");
        }

        return Task.CompletedTask;
    }

    private static LiveServer Filled(LiveServer server)
    {
        server.Open();
        foreach (var numbers in Enumerable.Range(0, Orders).Chunk(50_000))
        {
            var answers = server.Server.Sequencer.SubmitAsync([.. numbers.Select(Order)]).GetAwaiter().GetResult();
            Measure.Require(answers.All(answer => answer.Event is OrderAccepted), "An order was rejected.");
        }

        return server;
    }

    private static Request Order(int number)
    {
        var symbol = LiveServer.Symbols[number % LiveServer.Symbols.Length];
        var order = Command.New(
            default, symbol, $"o{number}", Side.Buy, OrderType.Limit, 100, Workloads.Cents(9_800 + (number % 199)));
        return new(order with { Member = "BENCH" }, "BENCH", $"r{number}");
    }

    private static double Pause(LiveServer server) =>
        server.Client.Desk.StoreSnapshot(new()).Pause.ToTimeSpan().TotalSeconds;

    private static void WriteFile(byte[] bytes)
    {
        using var file = File.Create(Path.GetTempFileName(), bufferSize: 0, FileOptions.DeleteOnClose);
        file.Write(bytes);
        file.Flush(flushToDisk: true);
    }
}
