using System.Net;
using System.Net.Sockets;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.ObjectStore;

namespace AuctionEngine.Journal.Tests;

/// <summary>A NATS server that runs out of room, loses what it had, or is not the cluster that it seems.</summary>
public sealed class NatsStorageTests : IDisposable
{
    private const string Name = "auction-engine";
    private const string Bucket = $"{Name}-snapshot";

    private readonly NatsLoneServer nats = new();
    private readonly NatsConnection connection;
    private readonly NatsJSContext jetStream;

    public NatsStorageTests()
    {
        connection = new(new() { Url = nats.Url });
        jetStream = new(connection);
    }

    public void Dispose()
    {
        connection.DisposeAsync().AsTask().Wait();
        nats.Dispose();
    }

    [NatsFact]
    public async Task A_snapshot_that_does_not_fit_leaves_no_chunks_and_the_writer_carries_on()
    {
        nats.Start(jetStream: "max_file_store: 1MB");
        using (var journal = Writer())
        {
            journal.SaveSnapshot("whole");
            var failure = Assert.Throws<SnapshotException>(() => journal.SaveSnapshot(new string('x', 3_000_000)));
            Assert.Contains("insufficient resources", failure.Message, StringComparison.Ordinal);
            journal.Append("b");
        }

        Assert.InRange(await SnapshotBytesAsync(), 1, 1_000);
        using var next = Open();
        Assert.Equal("whole", next.LoadSnapshot());
        Assert.Equal(["b"], next.Lead());
    }

    [NatsFact]
    public void A_snapshot_gives_back_the_room_of_the_one_before()
    {
        nats.Start(jetStream: "max_file_store: 1MB");
        using var journal = Writer();
        foreach (var letter in "abcdef")
        {
            journal.SaveSnapshot(new string(letter, 400_000));
        }

        using var reader = Open();
        Assert.Equal(new string('f', 400_000), reader.LoadSnapshot());
    }

    [NatsFact]
    public async Task Chunks_that_a_dead_writer_left_are_removed_though_they_leave_no_room_for_the_lease()
    {
        nats.Start(jetStream: "max_file_store: 1MB");
        using (var journal = Writer())
        {
            journal.SaveSnapshot("whole");
        }

        // The library's own upload, which version 1.0.0 used, cleans nothing up.
        var store = await new NatsObjContext(jetStream).GetObjectStoreAsync(Bucket);
        await Assert.ThrowsAsync<NatsJSApiException>(async () => await store.PutAsync("latest", new byte[3_000_000]));

        using var next = Open();
        Assert.Equal("whole", next.LoadSnapshot());
        next.Lead();
        next.Append("b");
        Assert.InRange(await SnapshotBytesAsync(), 1, 1_000);
    }

    [NatsFact]
    public async Task A_writer_that_wakes_in_the_middle_of_its_upload_cannot_spoil_the_next_writers_snapshot()
    {
        nats.Start();
        using var stale = Writer();
        await jetStream.PublishAsync($"$KV.{Name}-lease.writer", "0");

        Assert.Throws<SnapshotException>(() => stale.SaveSnapshot(stream =>
        {
            stream.Write(new byte[300_000]);
            using var next = Writer();
            next.SaveSnapshot("the next writer's");
        }));

        using var reader = Open();
        Assert.Equal("the next writer's", reader.LoadSnapshot());
        Assert.InRange(await SnapshotBytesAsync(), 1, 1_000);
    }

    [NatsFact]
    public async Task A_stream_that_is_gone_or_behind_its_snapshot_is_refused()
    {
        nats.Start();
        using (var journal = Writer())
        {
            journal.SaveSnapshot("after a");
        }

        var config = (await jetStream.GetStreamAsync(Name)).Info.Config;
        await jetStream.DeleteStreamAsync(Name);
        Assert.Contains(
            "its stream is gone", Assert.Throws<JournalException>(() => Open()).Message, StringComparison.Ordinal);
        await Assert.ThrowsAsync<NatsJSApiException>(async () => await jetStream.GetStreamAsync(Name));

        await jetStream.CreateStreamAsync(config);
        using var behind = Open();
        var refusal = Assert.Throws<JournalException>(behind.LoadSnapshot);
        Assert.Contains(
            "ends at message 0, but its snapshot or this server is at message 2",
            refusal.Message,
            StringComparison.Ordinal);
    }

    [NatsFact]
    public async Task A_stream_that_comes_back_shorter_stops_the_server_that_knows_more()
    {
        nats.Start();
        using var journal = Writer();
        var config = (await jetStream.GetStreamAsync(Name)).Info.Config;
        await jetStream.DeleteStreamAsync(Name);
        await jetStream.CreateStreamAsync(config);

        Assert.Throws<JournalUnavailableException>(() => journal.Append("b"));
        Assert.Contains(
            "NATS has lost commands", Assert.Throws<JournalException>(journal.Lead).Message, StringComparison.Ordinal);
    }

    [NatsFact]
    public void A_lone_leaf_node_gets_one_replica_and_a_count_that_cannot_hold_is_refused()
    {
        // Held but not listened on, so that the hub is nobody else's and never answers.
        using var hub = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        hub.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        nats.Start($$"""
            server_name: leaf
            leafnodes { remotes: [{ url: "nats://{{hub.LocalEndPoint}}" }] }
            """);
        Assert.Contains(
            "non-clustered mode",
            Assert.Throws<JournalException>(() => Open(replicas: 3)).Message,
            StringComparison.Ordinal);

        var warnings = new List<string>();
        NatsJournal.Open(NatsAddress.Parse(nats.Url, Partition.Whole, new()), create: true, warnings.Add).Dispose();
        Assert.Contains("has 1 of the 3 replicas", warnings[0], StringComparison.Ordinal);
        Assert.Contains(
            "replicas is 1, not 2",
            Assert.Throws<JournalException>(() => Open(replicas: 2)).Message,
            StringComparison.Ordinal);
    }

    [NatsFact]
    public async Task A_journal_closes_however_soon_after_it_was_opened()
    {
        nats.Start();
        using var link = await NatsLink.OpenAsync(
            NatsAddress.Parse(nats.Url, Partition.Whole, new(), replicas: 1), create: true, Assert.Fail);
        var closing = Task.Run(() =>
        {
            for (var spins = 0; spins < 2_000; spins++)
            {
                using var tail = new NatsTail(link, "stored", nats.Url);
                Thread.SpinWait(spins);
            }
        });

        Assert.Null(await Record.ExceptionAsync(() => closing.WaitAsync(Journals.Patience)));
    }

    private NatsJournal Open(int replicas = 1) =>
        NatsJournal.Open(
            NatsAddress.Parse(nats.Url, Partition.Whole, new(), replicas),
            create: true,
            _ => { },
            TimeSpan.FromMinutes(10));

    private NatsJournal Writer()
    {
        var journal = Open();
        journal.Lead();
        journal.Append("a");
        return journal;
    }

    private async Task<long> SnapshotBytesAsync() =>
        (long)(await jetStream.GetStreamAsync($"OBJ_{Bucket}")).Info.State.Bytes;
}
