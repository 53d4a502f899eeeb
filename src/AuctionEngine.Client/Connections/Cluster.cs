using System.Collections.Concurrent;
using System.Diagnostics;
using Grpc.Core;

namespace AuctionEngine.Client;

/// <summary>The servers that a client was given: which partition each has, and which last took a command.</summary>
internal sealed class Cluster : IDisposable
{
    private readonly Node[] servers;
    private readonly ConcurrentDictionary<int, Node> preferred = [];
    private readonly CancellationTokenSource closing = new();
    private int[]? partitions;

    public Cluster(ExchangeClientOptions options)
    {
        Options = options;
        Closing = closing.Token;
        servers = options.Addresses.Count > 0 ? [.. options.Addresses.Select(address => new Node(address, options))] : throw new ArgumentException("A client needs an address.");
    }

    public ExchangeClientOptions Options { get; }

    public CancellationToken Closing { get; }

    /// <summary>How many partitions the exchange has. It is known once <see cref="ReachAsync"/> has returned.</summary>
    public int PartitionCount => (int)(Array.Find(servers, server => server.Info is not null)?.Info!.PartitionCount ?? 0);

    /// <summary>The partitions of the servers that have answered so far.</summary>
    public IEnumerable<int> KnownPartitions => servers.Where(server => server.Info is not null).Select(server => (int)server.Info!.Partition).Distinct();

    /// <summary>The servers that have a partition, and then those that may have.</summary>
    public IEnumerable<Node> ServersOf(int partition) => servers.Where(server => server.Info is null || server.Info.Partition == partition).OrderBy(server => server.Info is null);

    /// <summary>The same, with the likeliest to take a command first.</summary>
    public IEnumerable<Node> WritersOf(int partition) => ServersOf(partition)
        .OrderBy(server => server.FailedAt)
        .ThenByDescending(server => (server == preferred.GetValueOrDefault(partition), server.Info?.Writer));

    /// <summary>Waits for any one server to answer. If none does, that is not retried: most likely the address is wrong.</summary>
    public Task ReachAsync(CancellationToken cancellation) => AskUntilAsync(() => PartitionCount > 0, cancellation);

    /// <summary>Every partition, or those that the addresses have once all of them have answered. One that is down is never left out in silence.</summary>
    public async Task<int[]> FindPartitionsAsync(CancellationToken cancellation)
    {
        if (partitions is null)
        {
            await AskUntilAsync(() => (PartitionCount > 0 && KnownPartitions.Count() == PartitionCount) || servers.All(server => server.Info is not null), cancellation).ConfigureAwait(false);
            partitions = [.. KnownPartitions.Order()];
        }

        return partitions;
    }

    /// <summary>Makes a call on a partition's servers in turn, until one answers.</summary>
    public async Task<T> CallAsync<T>(int partition, CallOptions options, Func<CallInvoker, CallOptions, Task<T>> call)
    {
        var cancellation = options.CancellationToken;
        for (var backoff = new Backoff(); ; await backoff.WaitAsync(cancellation).ConfigureAwait(false))
        {
            RpcException? failure = null;
            foreach (var server in WritersOf(partition))
            {
                try
                {
                    if ((await server.IdentifyAsync(cancellation).ConfigureAwait(false)).Partition == partition)
                    {
                        // A server that is frozen keeps its connections open, so only a deadline finds it out.
                        var attempt = DateTime.UtcNow + Options.Silence;
                        var answer = await call(server.Invoker, servers.Length == 1 || options.Deadline < attempt ? options : options.WithDeadline(attempt)).ConfigureAwait(false);
                        preferred[partition] = server;
                        server.FailedAt = 0;
                        return answer;
                    }
                }
                catch (RpcException exception) when (Node.IsLost(exception) && !cancellation.IsCancellationRequested && !Closing.IsCancellationRequested && !(options.Deadline <= DateTime.UtcNow))
                {
                    // What a live server says tells more than another's silence.
                    var isAnswer = exception.Status is { StatusCode: StatusCode.Unavailable, DebugException: null };
                    failure = failure is null || isAnswer ? Unavailable(server, exception) : failure;
                    server.FailedAt = Stopwatch.GetTimestamp();
                }
            }

            if (failure is null || backoff.Elapsed > Options.RetryFor)
            {
                throw failure ?? new RpcException(
                    new Status(StatusCode.FailedPrecondition, $"This is for partition {partition} of {PartitionCount}, and none of the addresses given has that one."),
                    new Metadata { { Partitions.Trailer, $"{partition}" } });
            }
        }
    }

    public void Dispose()
    {
        if (!Closing.IsCancellationRequested)
        {
            closing.Cancel();
            closing.Dispose();
            Array.ForEach(servers, server => server.Dispose());
        }
    }

    private static RpcException Unavailable(Node server, RpcException exception)
    {
        var cause = exception.Status.DebugException?.GetBaseException().Message ?? (exception.Status.Detail is "" ? "it did not answer" : exception.Status.Detail);
        return new(new Status(StatusCode.Unavailable, $"The server at {server.Address} is not available: {cause.TrimEnd('.')}.", exception));
    }

    /// <summary>Asks all the unknown servers at once, so that a dead one delays nothing.</summary>
    private async Task AskUntilAsync(Func<bool> enough, CancellationToken cancellation)
    {
        for (var backoff = new Backoff(); !enough(); await backoff.WaitAsync(cancellation).ConfigureAwait(false))
        {
            RpcException? failure = null;
            await foreach (var asked in Task.WhenEach(servers.Where(server => server.Info is null).Select(TryAskAsync)).WithCancellation(cancellation).ConfigureAwait(false))
            {
                failure = await asked.ConfigureAwait(false) ?? failure;
                if (enough())
                {
                    return;
                }
            }

            if (failure is not null && (PartitionCount == 0 || failure.StatusCode != StatusCode.Unavailable || backoff.Elapsed > Options.RetryFor))
            {
                throw failure;
            }
        }
    }

    private async Task<RpcException?> TryAskAsync(Node server)
    {
        try
        {
            await server.AskAsync(Closing).ConfigureAwait(false);
            return null;
        }
        catch (RpcException exception)
        {
            return Node.IsLost(exception) ? Unavailable(server, exception) : exception;
        }
    }
}
