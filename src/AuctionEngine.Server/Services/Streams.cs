using System.Collections.Concurrent;
using System.Diagnostics;
using AuctionEngine.Client;
using AuctionEngine.Journal;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Services;

/// <summary>Serves streams from logs. Each subscriber pulls with a cursor of its own, so a slow one holds nothing up and costs no memory.</summary>
internal sealed partial class Streams(Sequencer sequencer, Partition partition, Limits limits, ILogger logger, CancellationToken stopping)
{
    public const int BatchBytes = 64 * 1024;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<Cursor, bool> cursors = [];
    private long cutOff;

    public static WriteOptions Buffered { get; } = new(WriteFlags.BufferHint);

    public CancellationToken Stopping => stopping;

    public int Subscribers => cursors.Count;

    /// <summary>How many messages the subscriber that is furthest behind has yet to be sent.</summary>
    public long WorstLag => cursors.Keys.Select(cursor => cursor.Log.Last - (cursor.Next - 1)).DefaultIfEmpty().Max();

    /// <summary>The calls that were ended for not reading.</summary>
    public long CutOff => Interlocked.Read(ref cutOff);

    public static RpcException Stopped() => new(new Status(StatusCode.Unavailable, "The server is stopping."));

    public static RpcException OutOfRange(string message, Metadata? trailers = null) =>
        new(new Status(StatusCode.OutOfRange, message), trailers ?? []);

    public static ulong From(MessageLog log, ulong fromSeq, bool fromOldest) => fromSeq == 0 && fromOldest ? (ulong)log.First : fromSeq;

    /// <summary>The first number to send, for a position that a caller gave.</summary>
    public long Start(MessageLog log, string runId, uint inPartition, ulong from)
    {
        if (inPartition != 0 && inPartition != partition.Number)
        {
            throw OutOfRange(
                $"That position is in partition {inPartition}, and this server has partition {partition.Number}.");
        }

        if (runId.Length > 0 && runId != log.RunId)
        {
            throw OutOfRange($"That position belongs to another run of the exchange. The run now is {log.RunId}.");
        }

        var last = log.Last;
        return from == 0 ? last + 1
            : from <= (ulong)last + 1 ? (long)from
            : throw OutOfRange($"Message {from} is in the future: the last is {last}.", new() { { Trailers.Ahead, $"{last}" } });
    }

    /// <summary>Sends a log from a number on, with a heartbeat when there is nothing to send, until the caller hangs up or the server stops.</summary>
    public async Task FollowAsync<TBatch>(ISubscription<TBatch> subscription, long from, IServerStreamWriter<TBatch> stream, ServerCallContext context)
    {
        var cursor = new Cursor(subscription.Log) { Next = from };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, stopping);
        cursors[cursor] = true;
        try
        {
            var (published, lastWrite) = (Task.CompletedTask, (long?)null);
            while (!context.CancellationToken.IsCancellationRequested)
            {
                // Both are read before the log, so that all up to this time is sent first, and all there is before a stop.
                var (time, isStopping) = (sequencer.Now, stopping.IsCancellationRequested);
                var count = subscription.Read(cursor.Next);
                if (count == 0 && sequencer.MayBeLeftBehind)
                {
                    // A heartbeat would keep the subscriber from a server that has more.
                    var trouble = sequencer.IsCutOff ? "cannot reach its journal" : "is stuck";
                    throw new RpcException(
                        new Status(StatusCode.Unavailable, $"This server {trouble}. Resume from another."));
                }

                cursor.Next += count;
                var untilHeartbeat = lastWrite is { } then ? Heartbeat - Stopwatch.GetElapsedTime(then) : TimeSpan.Zero;
                if (subscription.HasMessages || untilHeartbeat < TimeSpan.FromMilliseconds(1))
                {
                    await WriteAsync(stream, subscription.Take(new(from, cursor.Next - 1, time)), context);
                    from = cursor.Next;
                    lastWrite = Stopwatch.GetTimestamp();
                }
                else if (count == 0)
                {
                    published = isStopping ? throw Stopped() : published.IsCompleted ? cursor.Log.WaitAsync(cursor.Next, stop.Token) : published;
                    await published.WaitAsync(untilHeartbeat).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
        finally
        {
            cursors.TryRemove(cursor, out _);
            await stop.CancelAsync();
        }
    }

    /// <summary>Writes a message, or ends the call if its reader keeps that waiting past the deadline.</summary>
    public async Task WriteAsync<T>(IServerStreamWriter<T> stream, T message, ServerCallContext context)
    {
        var write = stream.WriteAsync(message, CancellationToken.None);
        await write.WaitAsync(limits.WriteDeadline, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!write.IsCompleted)
        {
            Interlocked.Increment(ref cutOff);
            LogCutOff(logger, context.Method, context.Peer);

            // A status would only queue behind what is unread, so the stream is reset.
            context.GetHttpContext().Abort();
            await write;
            throw new OperationCanceledException();
        }

        await write;
    }

    [LoggerMessage(LogLevel.Warning, "Ended {Method} for {Peer}, which had stopped reading.")]
    private static partial void LogCutOff(ILogger logger, string method, string peer);

    private sealed class Cursor(MessageLog log)
    {
        public MessageLog Log => log;

        public long Next { get; set; }
    }
}
