using AuctionEngine.V1;
using Grpc.Core;

namespace AuctionEngine.Client;

/// <summary>Follows one partition's stream from server to server, and delivers each batch once.</summary>
internal sealed class ResumingStream<TBatch>(Cluster cluster, int partition, StreamOptions options, ResumingStream<TBatch>.Opener open, IObserver<TBatch> observer)
    where TBatch : IBatch
{
    /// <summary>The next number wanted, where 0 is whatever comes next.</summary>
    private StreamPosition next = options.After.Where(after => after.Partition == partition).Select(after => after with { Seq = after.Seq + 1 })
        .FirstOrDefault(new StreamPosition("", partition, options.FromSeq));

    private bool connected;
    private Node? lost;

    public delegate AsyncServerStreamingCall<TBatch> Opener(CallInvoker invoker, StreamPosition from, CancellationToken cancellation);

    public async Task RunAsync(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, cluster.Closing);
        try
        {
            for (var backoff = new Backoff(); ; await backoff.WaitAsync(stop.Token).ConfigureAwait(false))
            {
                if (await TryEachServerAsync(stop.Token).ConfigureAwait(false))
                {
                    backoff = new();
                }
            }
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // Unsubscribing, or disposing of the client, is the one way that a stream ends well.
        }
    }

    /// <summary>Follows the first server that serves the position, until it is lost. Returns whether there was one.</summary>
    private async Task<bool> TryEachServerAsync(CancellationToken cancellation)
    {
        var (refusal, anyLost) = ((RpcException?)null, false);

        // A server that has frozen would be waited for all over again, so it comes last.
        foreach (var server in cluster.ServersOf(partition).OrderBy(server => server == lost))
        {
            try
            {
                if ((await server.IdentifyAsync(cancellation).ConfigureAwait(false)).Partition == partition)
                {
                    await FollowAsync(server, cancellation).ConfigureAwait(false);
                }
            }
            catch (RpcException exception) when (exception.StatusCode == StatusCode.OutOfRange)
            {
                // A standby may only be behind, so the others are asked before this counts.
                refusal = exception;
                connected = false;
            }
            catch (RpcException exception) when (Node.IsLost(exception) && !cancellation.IsCancellationRequested)
            {
                anyLost = true;
                if (connected)
                {
                    connected = false;
                    lost = server;
                    cluster.Options.OnDisconnected?.Invoke(exception);
                    return true;
                }
            }
        }

        return refusal is null || (anyLost && refusal.Trailers.Get(Trailers.Ahead) is not null) ? false : throw refusal;
    }

    private async Task FollowAsync(Node server, CancellationToken cancellation)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var call = open(server.Invoker, next, silence.Token);
        var pages = new List<TBatch>();
        while (true)
        {
            silence.CancelAfter(cluster.Options.Silence);
            if (!await call.ResponseStream.MoveNext(silence.Token).ConfigureAwait(false))
            {
                throw new RpcException(new Status(StatusCode.Unavailable, "The server ended the stream."));
            }

            // The time that the observer takes is not the server's silence.
            silence.CancelAfter(Timeout.InfiniteTimeSpan);
            var batch = call.ResponseStream.Current;
            if (next.Seq != 0 && batch.FirstSeq != next.Seq)
            {
                throw new RpcException(new Status(StatusCode.DataLoss, $"Number {next.Seq} was due from {server.Address}, but {batch.FirstSeq} came."));
            }

            // A snapshot is held back until it is whole, so that one that is cut short can be asked for again.
            connected = true;
            pages.Add(batch);
            if (!batch.IsPartial)
            {
                next = new(batch.RunId, partition, batch.LastSeq + 1);
                pages.ForEach(observer.OnNext);
                pages.Clear();
            }
        }
    }
}
