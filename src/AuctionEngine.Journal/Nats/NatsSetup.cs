using System.Diagnostics;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using NATS.Client.KeyValueStore;
using NATS.Client.ObjectStore;

namespace AuctionEngine.Journal;

/// <summary>
/// Finds a journal's stream and buckets, and with <paramref name="create"/> makes those that are not there.
/// </summary>
internal sealed class NatsSetup(NatsConnection connection, NatsAddress address, bool create)
{
    public const int NotFound = 404;

    private const int UsualReplicas = 3;
    private const int NotClustered = 10074;

    /// <summary>A cluster that has just started takes some seconds to elect its leaders.</summary>
    private static readonly TimeSpan StartPatience = TimeSpan.FromSeconds(45);

    private readonly NatsJSContext jetStream = new(connection);

    private string LeaseBucket => $"{address.Name}-lease";

    private string SnapshotBucket => $"{address.Name}-snapshot";

    public async Task<NatsLink> FindAsync(Action<string> warn)
    {
        var server = connection.ServerInfo!;
        if (!server.JetStreamAvailable || server.MaxPayload < 1 << 20)
        {
            throw new NatsException("the NATS server needs JetStream turned on, and a max_payload of at least 1 MiB");
        }

        var log = await EnsureAsync(() => jetStream.GetStreamAsync(address.Name), MakeLogAsync);
        var replicas = log.Info.Config.NumReplicas;
        if (address.Replicas is { } asked && asked != replicas)
        {
            throw new NatsException(
                $"its stream's count of replicas is {replicas}, not {asked}. Leave --nats-replicas out, or change the stream in NATS");
        }

        if (create && address.Replicas is null && replicas < UsualReplicas)
        {
            warn($"The stream {address.Name} has {replicas} of the {UsualReplicas} replicas that it needs to outlive a NATS server.");
        }

        var values = new NatsKVContext(jetStream);
        var leases = await EnsureAsync(
            () => values.GetStoreAsync(LeaseBucket),
            () => values.CreateStoreAsync(new NatsKVConfig(LeaseBucket) { NumberOfReplicas = replicas }));
        var objects = new NatsObjContext(jetStream);
        var snapshots = await EnsureAsync(
            () => objects.GetObjectStoreAsync(SnapshotBucket),
            () => objects.CreateObjectStoreAsync(new NatsObjConfig(SnapshotBucket) { NumberOfReplicas = replicas }));
        return new(connection, jetStream, log, leases, snapshots);
    }

    private static bool MayPass(Exception error) =>
        NatsLink.IsFailure(error)
        && error is not NatsJSApiException { Error: { Code: NotFound } or { ErrCode: NotClustered } };

    private async ValueTask<INatsJSStream> MakeLogAsync()
    {
        if (await HasSnapshotAsync())
        {
            throw new IOException(
                $"its stream is gone, though its snapshot is still in {SnapshotBucket}. Nothing was changed. "
                + "Restore the stream, or to begin a new journal, give another name or delete that object store");
        }

        var config = new StreamConfig(
            address.Name, [NatsLink.SubjectOf(address, "frame"), NatsLink.SubjectOf(address, "epoch")])
        {
            NumReplicas = address.Replicas ?? UsualReplicas,
            Storage = StreamConfigStorage.File,
            Discard = StreamConfigDiscard.New,
            DenyDelete = true,
        };
        try
        {
            return await jetStream.CreateStreamAsync(config);
        }
        catch (NatsJSApiException error) when (error.Error.ErrCode == NotClustered && address.Replicas is null)
        {
            // Only this refusal shows that a server is alone. A lone leaf node names a cluster all the same.
            return await jetStream.CreateStreamAsync(config with { NumReplicas = 1 });
        }
    }

    private async Task<bool> HasSnapshotAsync()
    {
        try
        {
            var store = await new NatsObjContext(jetStream).GetObjectStoreAsync(SnapshotBucket);
            return await NatsSnapshots.FindAsync(store, CancellationToken.None) is not null;
        }
        catch (NatsJSApiException error) when (error.Error.Code == NotFound)
        {
            return false;
        }
    }

    private async Task<T> EnsureAsync<T>(Func<ValueTask<T>> find, Func<ValueTask<T>> make)
    {
        var began = Stopwatch.GetTimestamp();
        var missing = false;
        while (true)
        {
            try
            {
                return await (missing ? make() : find());
            }
            catch (NatsJSApiException error) when (error.Error.Code == NotFound && create && !missing)
            {
                missing = true;
            }
            catch (Exception error) when (MayPass(error) && Stopwatch.GetElapsedTime(began) < StartPatience)
            {
                missing = false;
                await Task.Delay(TimeSpan.FromMilliseconds(200));
            }
        }
    }
}
