using System.Diagnostics;
using AuctionEngine.Client;
using AuctionEngine.Journal;
using AuctionEngine.Journal.Tests;
using AuctionEngine.Server.Tests;

namespace AuctionEngine.Benchmarks;

/// <summary>From killing a real writer that is under load until a client that fails over has its next order acknowledged, against the lease.</summary>
internal sealed class TakeoverBenchmark : IToolCodeBenchmark
{
    private const int Rounds = 4;

    public string Name => "takeover";

    public async Task RunAsync()
    {
        if (!NatsBenchmark.CanRun())
        {
            return;
        }

        using var cluster = new NatsCluster();
        string[] flags = ["--journal", cluster.NewJournal(), "--start", "10:00:00"];
        var (writer, seconds) = (await ServeProcess.StartAsync(flags), new List<double>());
        try
        {
            using var desk = new ExchangeClient(writer.Url);
            await Task.WhenAll(LiveServer.Symbols.Select(symbol => desk.Desk.ListAsync(new() { Symbol = symbol, Price = "100.00" }).ResponseAsync));
            for (var round = 0; round < Rounds; round++)
            {
                var standby = await ServeProcess.StartAsync(flags);
                await using var doomed = writer;
                writer = standby;
                using var client = new ExchangeClient(doomed.Url, standby.Url);
                await client.FindWriterAsync();

                // Rounds differ in length, so that the kill comes at different moments between two renewals of the lease.
                await LiveServer.LoadAsync(client, 10_000 + (4_000 * round), largestBatch: 100, rate: 20_000);
                doomed.Process.Kill();
                var killed = Stopwatch.GetTimestamp();
                var answer = await client.Orders.SubmitAsync(new() { Symbol = LiveServer.Symbols[0], Id = $"{round}", Side = V1.Side.Buy, Qty = 100, Price = "100.00" });
                seconds.Add(Stopwatch.GetElapsedTime(killed).TotalSeconds);
                Measure.Require(answer.Accepted, answer.Message);
            }
        }
        finally
        {
            await writer.DisposeAsync();
        }

        var lease = NatsJournal.DefaultLease.TotalSeconds;
        Measure.Print("the lease", lease, "s");
        Measure.Print($"the quickest of {Rounds} takeovers", seconds.Min(), "s");
        Measure.Print("the slowest", seconds.Max(), "s");
        Measure.PrintRatio("slowest / (lease + 1 s)", seconds.Max() / (lease + 1), "at most 1");
    }
}
