using AuctionEngine.Client;
using AuctionEngine.Journal.Tests;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Operations;

/// <summary>Real servers, whose heaps are limited as a container would limit them.</summary>
public sealed class MemoryTests
{
    private const string SmallHeap = "export DOTNET_GCHeapHardLimit=0x4000000";
    private const string LastLine = "error: The server ran out of memory, of which it may use 64 MiB.";

    [Needs("bash")]
    public async Task A_writer_that_runs_out_of_memory_says_so_and_has_lost_nothing()
    {
        using var folder = new ScratchFolder();
        await using var serve = await ServeProcess.StartAfterAsync(
            SmallHeap, "--clock", "manual", "--start", "10:00", "--data", folder.Path, "--max-order-rate", "10000000");
        var acknowledged = await FloodAsync(serve.Url, until: serve);

        await AssertRanOutAsync(serve);
        await using var next = await TestServer.StartAsync(options => options.WithData(folder.Path));
        Assert.InRange(acknowledged, 10_000, await next.Server.Sequencer.QueryAsync(state => state.OpenOrders("A")));
    }

    [Needs("bash", "nats-server")]
    public async Task So_does_a_standby()
    {
        using var nats = new NatsNode();
        nats.Start();
        await using var writer = await TestServer.StartAsync(options =>
            options.WithJournal(Cluster.Clusters.Place(nats.Url), TimeSpan.FromMinutes(10)) with
            {
                Limits = new() { OrderRate = int.MaxValue },
            });
        await writer.AdvanceToAsync("10:00");
        await using var standby = await ServeProcess.StartAfterAsync(
            SmallHeap, "--clock", "manual", "--journal", nats.Url);
        await FloodAsync(writer.Url, until: standby);

        await AssertRanOutAsync(standby);
    }

    private static async Task AssertRanOutAsync(ServeProcess serve)
    {
        Assert.True(await serve.WaitForExitAsync() == 1, serve.Errors);
        Assert.Contains("\"message\":\"Out of memory: the server may use 64 MiB.\"", serve.Errors);
        Assert.StartsWith(LastLine, serve.Errors.TrimEnd().Split('\n')[^1]);
    }

    /// <returns>How many orders were acknowledged.</returns>
    private static async Task<int> FloodAsync(string url, ServeProcess until)
    {
        using var client = new ExchangeClient(url);
        await client.Desk.ListAsync(new() { Symbol = Symbol, Price = "10" });
        var acknowledged = 0;
        for (var batch = 0; batch < 1_000 && !until.Process.HasExited; batch++)
        {
            try
            {
                using var stream = client.Orders.StreamOrders();
                await stream.RequestStream.WriteAsync(Batch(Enumerable
                    .Range(batch * 1_000, 1_000)
                    .Select(number => Order($"{number:D60}"))));
                acknowledged += (await stream.ResponseStream.NextAsync()).Answers.Count(answer => answer.Accepted);
            }
            catch (RpcException)
            {
                // The server is on its way out, or had no memory for this one call.
                await Task.Delay(20);
            }
        }

        return acknowledged;
    }
}
