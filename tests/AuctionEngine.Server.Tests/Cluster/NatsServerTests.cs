using System.Diagnostics;
using System.Text.Json.Nodes;
using AuctionEngine.Cli.Tests;
using AuctionEngine.Client;
using AuctionEngine.Journal;
using AuctionEngine.Journal.Tests;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary>Servers in this process, on a NATS cluster that stays well.</summary>
public sealed class NatsServerTests(NatsCluster nats) : IClassFixture<NatsCluster>, IDisposable
{
    // No busy machine makes a writer lose this one, and a clean stop gives it up.
    private static readonly TimeSpan LongLease = TimeSpan.FromMinutes(10);

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [NatsFact]
    public async Task A_journal_is_copied_to_nats_and_back_whole()
    {
        var (folder, url, back) = (scratch.PathOf("original"), nats.NewJournal(), scratch.PathOf("back"));
        V1.Answer first;
        string runId;
        await using (var server = await TestServer.StartAsync(options => options.WithData(folder)))
        {
            await OpenAsync(server);
            (first, runId) = (await server.Client.Orders.SubmitAsync(Order("b1")), server.Server.Sequencer.RunId);
            Assert.Contains("Another server is using", TestTool.Run("journal", "copy", folder, url).Error, StringComparison.Ordinal);
        }

        Assert.StartsWith("Copied", TestTool.Run("journal", "copy", folder, url).Succeeded().Output, StringComparison.Ordinal);
        Assert.Equal(Export("--data", folder), Export("--journal", url));
        Assert.StartsWith("Copied 0 frames", TestTool.Run("journal", "copy", folder, url).Succeeded().Output, StringComparison.Ordinal);
        await using (var server = await StartAsync(url))
        {
            Assert.Equal(first, await server.Client.Orders.SubmitAsync(Order("b1")));
            await server.Client.Orders.SubmitAsync(Order("b2"));
        }

        TestTool.Run("journal", "copy", url, back).Succeeded();
        Assert.Equal(Export("--journal", url), Export("--data", back));
        Assert.Equal(SnapshotOf(Clusters.Place(url)), SnapshotOf(new JournalPlace.Folder(back)));
        await using (var server = await TestServer.StartAsync(options => options.WithData(back)))
        {
            Assert.Equal(runId, server.Server.Sequencer.RunId);
            Assert.Equal(["b1", "b2"], (await server.Client.Orders.ListOrdersAsync(new() { Member = "A" })).Orders.Select(order => order.Id));
        }
    }

    [NatsFact]
    public async Task A_copy_never_writes_over_another_journal()
    {
        var (folder, url) = (scratch.PathOf("other"), nats.NewJournal());
        await (await TestServer.StartAsync(options => options.WithData(folder))).DisposeAsync();
        await using (var server = await StartAsync(url))
        {
            await OpenAsync(server);
        }

        var (before, result) = (Export("--journal", url), TestTool.Run("journal", "copy", folder, url));
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("already holds a journal, which differs from frame 1 on", result.Error, StringComparison.Ordinal);
        Assert.Equal(before, Export("--journal", url));
    }

    [NatsFact]
    public async Task Each_partition_has_its_own_stream_and_standby()
    {
        var url = nats.NewJournal();
        await using var first = await StartAsync(url, new(1, 2));
        await using var second = await StartAsync(url, new(2, 2));
        await using var standby = await StartAsync(url, new(2, 2));
        string[] addresses = [standby.Url, first.Url, second.Url];
        using var client = new ExchangeClient(new ExchangeClientOptions { Addresses = addresses, RetryFor = Clusters.Patience });
        await client.Desk.ListAsync(new() { Symbol = "AAA", Price = "10.00" });
        await client.Desk.ListAsync(new() { Symbol = "AAB", Price = "10.00" });
        Assert.Equal(SequencerRole.Standby, standby.Server.Sequencer.Role);

        await second.DisposeAsync();
        var halted = TestTool.Run("desk", "halt", "AAB", "--server", string.Join(',', addresses), "--format", "jsonl").Succeeded();

        Assert.Equal(2, (int)JsonNode.Parse(halted.Output)!["partition"]!);
        Assert.Equal(["AAA"], SymbolsIn(new(1, 2)));
        Assert.Equal(["AAB", "AAB"], SymbolsIn(new(2, 2)));

        IEnumerable<string> SymbolsIn(Partition partition) => Clusters.Replay(Clusters.Place(url, partition)).Entries.Select(entry => entry.Command.Symbol).Where(symbol => symbol.Length > 0);
    }

    [NatsFact]
    public async Task A_standbys_time_moves_while_the_writer_is_idle()
    {
        var place = Clusters.Place(nats.NewJournal());
        ServerOptions Running(ServerOptions options) => options.WithJournal(place, LongLease) with { Sequencer = options.Sequencer with { ManualClock = false, Start = new(10, 0) } };
        await using var writer = await TestServer.StartAsync(Running);
        await using var standby = await TestServer.StartAsync(Running);

        var now = writer.Server.Sequencer.Now;
        using var feed = new Recording<V1.FeedBatch>(standby.Client.FeedBatches(new()));
        await feed.UntilAsync("a heartbeat is later", batches => batches.Any(batch => batch.Time.ToCore() > now));
    }

    [NatsFact]
    public async Task Frames_before_the_snapshot_may_be_purged_and_whoever_needs_them_is_told()
    {
        var url = nats.NewJournal();
        await using (var server = await StartAsync(url))
        {
            await OpenAsync(server);
            await server.Client.Orders.SubmitAsync(Order("b1"));
        }

        var address = NatsAddress.Parse(url, Partition.Whole, new());
        await using var connection = new NatsConnection(address.Options);
        await new NatsJSContext(connection).PurgeStreamAsync(address.Name, new() { Keep = 1 });

        await using var restarted = await StartAsync(url);
        await restarted.Client.Orders.SubmitAsync(Order("b2"));
        Assert.Equal(["b1", "b2"], (await restarted.Client.Orders.ListOrdersAsync(new() { Member = "A" })).Orders.Select(order => order.Id));
        Assert.Contains("has been purged", TestTool.Run("export", "--journal", url).Error, StringComparison.Ordinal);
    }

    [NatsFact]
    public async Task The_desks_snapshot_reaches_the_writer_of_each_partition()
    {
        var url = nats.NewJournal();
        await using var first = await StartAsync(url, new(1, 2));
        await using var second = await StartAsync(url, new(2, 2));
        await using var standby = await StartAsync(url, new(2, 2));

        var stored = TestTool.Run(
            "desk", "snapshot", "--server", $"{standby.Url},{first.Url},{second.Url}").Succeeded().Output;

        Assert.Matches("^Stored a snapshot of partition 1 .*\nStored a snapshot of partition 2 ", stored);
        Assert.NotEqual(0, SnapshotOf(Clusters.Place(url, new(2, 2))).Position);
        Assert.DoesNotContain("Stored a snapshot", standby.Log, StringComparison.Ordinal);
    }

    [NatsFact]
    public async Task A_writer_needs_no_temporary_folder_and_a_start_that_does_says_so()
    {
        var url = nats.NewJournal();
        var start = new ProcessStartInfo(
            "dotnet",
            [ToolBuild.AssemblyPath, "serve", "--port", "0", "--clock", "manual", "--journal", url, "--lease", "600"]);
        start.Environment["TMPDIR"] = scratch.Write("no folder", "");
        await using var writer = Running.Program(start);
        using var client = new ExchangeClient((await writer.ReadyAsync()).Grpc);
        await client.Desk.ListAsync(new() { Symbol = "ZVZZT", Price = "10.00" });

        await client.Simulation.AdvanceToAsync(new() { TimeOfDay = "18:00" });

        Assert.True((await client.Desk.ListAsync(new() { Symbol = "ZWZZT", Price = "10.00" })).Accepted);
        Assert.NotEqual(0, SnapshotOf(Clusters.Place(url)).Position);
        Assert.Matches(
            "^error: Cannot copy the snapshot to the temporary folder .*no folder.* set TMPDIR",
            await Running.Program(start).FailsAsync(1));
    }

    private static V1.SubmitRequest Order(string id) => new() { RequestId = id, Symbol = "ZVZZT", Id = id, Member = "A", Side = V1.Side.Buy, Qty = 100, Price = "10.00" };

    private static string Export(params string[] place) => TestTool.Run(["export", .. place]).Succeeded().Output;

    private static Task<TestServer> StartAsync(string url, Partition? partition = null) => TestServer.StartAsync(options =>
        options.WithJournal(Clusters.Place(url, partition), LongLease) with { Sequencer = options.Sequencer with { Partition = partition ?? Partition.Whole } });

    private static async Task OpenAsync(TestServer server)
    {
        await server.Client.Desk.ListAsync(new() { Symbol = "ZVZZT", Price = "10.00" });
        await server.AdvanceToAsync("10:00");
    }

    private static (long Position, string Bytes) SnapshotOf(JournalPlace place)
    {
        using var journal = place.OpenToRead();
        var copy = new MemoryStream();
        journal.LoadSnapshot(stream => stream.CopyTo(copy));
        Assert.NotEqual(0, copy.Length);
        return (journal.Position, Convert.ToHexString(copy.ToArray()));
    }
}
