using System.Text.Json.Nodes;
using AuctionEngine.Cli.Tests;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary><c>auction-engine bench</c>.</summary>
public sealed class BenchTests
{
    [Fact]
    public async Task It_shows_throughput_and_percentiles_and_leaves_no_order_behind()
    {
        await using var server = await StartAsync(new());

        var result = TestTool.Run("bench", "--rate", "2000", "--seconds", "1", "--server", server.Url).Succeeded();

        Assert.Equal("2,000 commands answered, 0 of them rejected", result.Lines[0]);
        Assert.Matches("^throughput +[0-9,]+ a second, of 2,000 scheduled$", result.Lines[1]);
        Assert.Matches(@"^latency +p50 [0-9.]+ ms +p90 [0-9.]+ ms +p99 [0-9.]+ ms +p99\.9 [0-9.]+ ms +max [0-9.]+ ms$", result.Lines[2]);
        Assert.Equal(2_000, server.Server.Sequencer.Reports.For("BENCH").Last);
        Assert.Empty((await server.Client.Orders.ListOrdersAsync(new() { Member = "BENCH" })).Orders);
    }

    [Fact]
    public async Task It_keeps_sending_through_a_stall_and_charges_it_to_every_command_that_waited()
    {
        var journal = new FaultyJournal();
        await using var server = await StartAsync(journal);

        // The first flush ends only when most of the second's commands have come, which a sender that waits for answers would never do.
        journal.Appending = frame =>
        {
            if (frame.AsSpan().Count("ZVZZT"u8) is > 0 and var commands)
            {
                journal.Appending = null;
                SpinWait.SpinUntil(() => commands + server.Server.Sequencer.Queued >= 90, Clusters.Patience);
            }
        };
        var figures = JsonNode.Parse(TestTool.Run("bench", "--rate", "100", "--seconds", "1", "--server", server.Url, "--format", "jsonl").Succeeded().Output)!;

        Assert.Equal(100, (int)figures["commands"]!);
        Assert.InRange((double)figures["latency_ms"]!["p50"]!, 350, double.MaxValue);
    }

    [Fact]
    public async Task It_says_when_there_is_nothing_to_send_orders_for_and_when_they_are_rejected()
    {
        await using var server = await TestServer.StartAsync();
        var empty = TestTool.Run("bench", "--server", server.Url);
        Assert.Equal(1, empty.ExitCode);
        Assert.Contains("list one first", empty.Error, StringComparison.Ordinal);

        var unknown = TestTool.Run("bench", "NONE", "--rate", "10", "--seconds", "1", "--server", server.Url).Succeeded();
        Assert.Equal("10 commands answered, 10 of them rejected", unknown.Lines[0]);
        Assert.Contains("Rejections cost a server less", unknown.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Past_the_members_rate_it_fails_with_the_limit()
    {
        await using var server = await TestServer.StartAsync(options => options with { Limits = new() { OrderRate = 10 } });

        var result = TestTool.Run("bench", "NONE", "--rate", "20000", "--seconds", "60", "--server", server.Url);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("A member may send 10 commands a second", result.Error, StringComparison.Ordinal);
    }

    private static async Task<TestServer> StartAsync(FaultyJournal journal)
    {
        var server = await TestServer.StartAsync(options => options with { OpenJournal = _ => journal });
        await server.Client.Desk.ListAsync(new() { Symbol = "ZVZZT", Price = "10.00" });
        await server.AdvanceToAsync("10:00");
        return server;
    }
}
