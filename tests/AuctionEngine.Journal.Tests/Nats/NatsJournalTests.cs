using System.Text;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace AuctionEngine.Journal.Tests;

public sealed class NatsJournalTests(NatsCluster cluster) : IClassFixture<NatsCluster>
{
    private static readonly TimeSpan LongLease = TimeSpan.FromMinutes(10);

    private readonly Lazy<string> url = new(cluster.NewJournal);

    public static TheoryData<string> Promises => JournalContract.Names;

    private NatsAddress Address => NatsAddress.Parse(url.Value, Partition.Whole, new());

    [NatsTheory]
    [MemberData(nameof(Promises))]
    public void It_keeps_the_contract(string promise) => JournalContract.Check(promise, new JournalPlace.Nats(Address));

    [NatsFact]
    public void A_standby_follows_and_leads_only_when_the_writer_has_let_go()
    {
        using var writer = Open(LongLease);
        writer.Lead();
        using var standby = Open(LongLease);
        writer.Append("a", "b");

        Assert.Equal(["a", "b"], standby.ReadUntil(read => read.Count == 2));
        Assert.False(standby.TryLead());
        writer.Append("c");
        writer.Dispose();
        Assert.Equal(["c"], standby.Lead());
    }

    [NatsFact]
    public async Task A_writer_that_still_believes_in_its_lease_is_fenced_by_the_next_epoch()
    {
        using var stale = Open(LongLease);
        stale.Lead();
        stale.Append("a");

        // The lease is taken away behind its back, as if it had slept through it.
        await using var connection = new NatsConnection(Address.Options);
        await new NatsJSContext(connection).PublishAsync($"$KV.{Address.Name}-lease.writer", "0");
        using var next = Open(LongLease);
        Assert.Equal(["a"], next.Lead());

        Assert.Throws<JournalUnavailableException>(() => stale.Append("stale"));
        Assert.Throws<JournalUnavailableException>(() => stale.Append("stale again"));
        Assert.False(stale.IsLeading);
        next.Append("b");
        Assert.Equal(["b"], stale.ReadUntil(read => read.Count > 0));
    }

    [NatsFact]
    public async Task A_message_that_is_not_the_next_frame_is_damage()
    {
        using var writer = Open();
        writer.Lead();
        writer.Append("a");
        await using var connection = new NatsConnection(Address.Options);
        await new NatsJSContext(connection).PublishAsync(NatsLink.SubjectOf(Address, "frame"), Encoding.UTF8.GetBytes("not a frame"));

        using var reader = Open();
        Assert.Contains("damaged at message 3", Assert.Throws<JournalException>(reader.ReadAll).Message, StringComparison.Ordinal);
    }

    [NatsFact]
    public async Task It_has_three_replicas_and_reading_makes_none()
    {
        Assert.StartsWith("There is no journal", Assert.Throws<JournalException>(() => NatsJournal.Open(Address, create: false, Assert.Fail)).Message, StringComparison.Ordinal);

        Open().Dispose();
        await using var connection = new NatsConnection(Address.Options);
        foreach (var stream in new[] { Address.Name, $"KV_{Address.Name}-lease", $"OBJ_{Address.Name}-snapshot" })
        {
            Assert.Equal(3, (await new NatsJSContext(connection).GetStreamAsync(stream)).Info.Config.NumReplicas);
        }
    }

    [NatsFact]
    public async Task It_has_as_many_replicas_as_were_asked_for()
    {
        NatsJournal.Open(NatsAddress.Parse(url.Value, Partition.Whole, new(), replicas: 1), create: true, Assert.Fail)
            .Dispose();
        await using var connection = new NatsConnection(Address.Options);
        foreach (var stream in new[] { Address.Name, $"KV_{Address.Name}-lease", $"OBJ_{Address.Name}-snapshot" })
        {
            Assert.Equal(1, (await new NatsJSContext(connection).GetStreamAsync(stream)).Info.Config.NumReplicas);
        }
    }

    private NatsJournal Open(TimeSpan? lease = null) => NatsJournal.Open(Address, create: true, Assert.Fail, lease);
}
