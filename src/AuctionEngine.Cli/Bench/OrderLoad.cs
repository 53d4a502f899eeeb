using System.Diagnostics;
using System.Runtime.InteropServices;
using AuctionEngine.V1;
using Grpc.Core;
using HdrHistogram;

namespace AuctionEngine.Cli;

/// <summary>What a load came to. Latencies are in microseconds.</summary>
internal sealed record LoadResult(long Commands, long Rejected, string? FirstRejection, TimeSpan Elapsed, LongHistogram Latency);

/// <summary>Enters and cancels one-share bids on one stream, on a fixed schedule.</summary>
/// <remarks>Latency counts from when a command was due, not from when it was sent, so a server that stalls is charged for all that it held up.</remarks>
/// <param name="symbols">The symbols to spread the orders over.</param>
/// <param name="member">Whose orders they are.</param>
/// <param name="rate">Commands a second. With infinity they go as fast as the server takes them.</param>
/// <param name="count">How many commands in all.</param>
internal sealed class OrderLoad(IReadOnlyList<string> symbols, string member, double rate, long count)
{
    /// <summary>The orders that rest before the first is cancelled.</summary>
    private const int Resting = 100;

    private const long LongestMicroseconds = 3_600_000_000;

    /// <summary>Commands fall due in groups, this many times a second at most.</summary>
    private const int TicksPerSecond = 1_000;

    private readonly string prefix = Guid.NewGuid().ToString("N")[..6];
    private readonly long total = count + (count % 2);
    private long entered;
    private long cancelled;

    public int LargestBatch { get; init; } = Server.Access.Limits.Items;

    /// <summary>Whether commands have request ids, as those of a member that means to retry do. The server then keeps their answers.</summary>
    public bool Named { get; init; } = true;

    private int GroupSize => (int)Math.Clamp(Math.Ceiling(rate / TicksPerSecond), 1, LargestBatch);

    public async Task<LoadResult> RunAsync(AsyncDuplexStreamingCall<OrderBatch, AnswerBatch> call, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        var sending = Task.Factory.StartNew(() => Send(call.RequestStream, start, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var latency = new LongHistogram(LongestMicroseconds, 3);
        var (rejected, firstRejection) = (0L, (string?)null);
        while (await call.ResponseStream.MoveNext(cancellation))
        {
            var (answers, now) = (call.ResponseStream.Current.Answers, Stopwatch.GetTimestamp());
            for (var left = answers.Count; left > 0; left -= GroupSize)
            {
                var took = Stopwatch.GetElapsedTime(start + Due(latency.TotalCount), now);
                latency.RecordValueWithCount(Math.Clamp((long)took.TotalMicroseconds, 1, LongestMicroseconds), Math.Min(left, GroupSize));
            }

            foreach (var answer in answers.Where(answer => !answer.Accepted))
            {
                rejected = rejected + 1;
                firstRejection = firstRejection ?? answer.Message;
            }
        }

        var elapsed = Stopwatch.GetElapsedTime(start);
        await sending;
        return new(latency.TotalCount, rejected, firstRejection, elapsed, latency);
    }

    /// <summary>The framework sleeps in whole milliseconds, which would be charged to the server.</summary>
    private static void SleepUntil(long timestamp)
    {
        while (Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), timestamp) is { Ticks: > 0 } left)
        {
            if (OperatingSystem.IsWindows())
            {
                Thread.Sleep(left);
            }
            else
            {
                _ = SleepMicroseconds((uint)Math.Min(left.TotalMicroseconds + 1, 100_000));
            }
        }
    }

    [DllImport("libc", EntryPoint = "usleep")]
    private static extern int SleepMicroseconds(uint microseconds);

    /// <summary>When the group that begins with a command falls due, counted from the start.</summary>
    private long Due(long command) => (long)(command / rate * Stopwatch.Frequency);

    private void Send(IClientStreamWriter<OrderBatch> stream, long start, CancellationToken cancellation)
    {
        while (entered + cancelled < total)
        {
            var (due, batch) = (start + Due(entered + cancelled), new OrderBatch());

            // Groups that are overdue go together, or a sender that fell behind would stay behind, and the server would be blamed.
            do
            {
                for (var left = Math.Min(GroupSize, total - entered - cancelled); left > 0; left--)
                {
                    batch.Commands.Add(Next());
                }
            }
            while (entered + cancelled < total && batch.Commands.Count + GroupSize <= LargestBatch && start + Due(entered + cancelled) <= Stopwatch.GetTimestamp());

            SleepUntil(due);
            stream.WriteAsync(batch, cancellation).GetAwaiter().GetResult();
        }

        stream.CompleteAsync().GetAwaiter().GetResult();
    }

    /// <summary>Every order is cancelled by the end, and its price is so low that it is not meant to trade.</summary>
    private OrderCommand Next()
    {
        var enters = entered < total / 2 && entered - cancelled < Resting;
        var number = enters ? entered++ : cancelled++;
        var (symbol, id) = (symbols[(int)(number % symbols.Count)], $"{prefix}-{number}");
        var requestId = !Named ? "" : enters ? id : $"{id}c";
        return enters
            ? new() { Submit = new() { RequestId = requestId, Symbol = symbol, Id = id, Member = member, Side = V1.Side.Buy, Tif = V1.TimeInForce.Gtx, Qty = 1, Price = "0.01" } }
            : new() { Cancel = new() { RequestId = requestId, Symbol = symbol, Id = id, Member = member } };
    }
}
