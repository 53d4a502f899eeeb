using System.Threading.Channels;
using AuctionEngine.Client;
using AuctionEngine.Server.Contracts;

namespace AuctionEngine.Cli;

/// <summary>
/// Sends a scenario's rows in batches, and writes their answers in the file's order. Only one batch is with the server
/// at a time, so none can overtake another. Meanwhile the answers to the last are written, and more rows are read.
/// </summary>
internal sealed class RowSender(
    ServerCall call, V1.ServerInfo server, IReadOnlyList<ExchangeClient> partitions, Action<string> warn)
{
    /// <summary>A server refuses to move its clock by more than a year at once.</summary>
    private static readonly TimeSpan LongestStep = TimeSpan.FromDays(365);

    /// <summary>Where a manual clock is, once the batches that were sent are answered.</summary>
    private MarketTime now = server.Time.ToCore();
    private bool hasWarned;

    /// <summary>The time of the scenario's rows that give none.</summary>
    public MarketTime Start { get; init; }

    public long Accepted { get; private set; }

    public long Rejected { get; private set; }

    public int? FirstRejectedLine { get; private set; }

    public async Task SendAsync(ChannelReader<Command> rows)
    {
        RowBatch? answered = null;
        try
        {
            while (await rows.WaitToReadAsync(call.Cancellation))
            {
                var (batch, reached) = await NextBatchAsync(rows);
                var sending = batch.SendAsync(call.Cancellation);
                var earlier = answered;
                answered = batch;
                Write(earlier);
                await sending;
                await CatchUpAsync(reached, batch);

                // Whoever writes to a pipe may be waiting for these answers.
                if (rows.Count == 0)
                {
                    answered = null;
                    Write(batch);
                }
            }
        }
        finally
        {
            // A failure must not hide the rows that went in before it.
            Write(answered);
        }
    }

    /// <summary>Moves a manual clock forward, in every partition.</summary>
    public async Task AdvanceAsync(MarketTime time)
    {
        while (server.ManualClock && now < time)
        {
            now = time - now > LongestStep ? now + LongestStep : time;
            foreach (var partition in await call.Client.GetPartitionsAsync(call.Cancellation))
            {
                await partition.Simulation.AdvanceToAsync(new() { Time = now.ToWire() }, cancellationToken: call.Cancellation);
            }
        }
    }

    /// <summary>The rows that are ready, and the time of the last.</summary>
    private async Task<(RowBatch Batch, MarketTime Reached)> NextBatchAsync(ChannelReader<Command> rows)
    {
        if (rows.TryPeek(out var first) && first.Time.Date > now.Date)
        {
            await AdvanceAsync(first.Time);
        }

        // A server remembers request ids for a date, so a batch that may be repeated must not go on into the next.
        var batch = new RowBatch(partitions, $"{Guid.NewGuid():N}-");
        var reached = now;
        while (!batch.IsFull && rows.TryPeek(out var row) && !(server.ManualClock && row.Time.Date > now.Date))
        {
            rows.TryRead(out _);
            WarnIfLate(row);
            var time = server.ManualClock && row.Time > now ? row.Time : (MarketTime?)null;
            reached = time ?? reached;
            if (row.Action != CommandAction.Advance)
            {
                batch.Add(row, time);
            }
        }

        return (batch, reached);
    }

    /// <summary>A partition's clock stands at its own last row, which may not be the batch's.</summary>
    private async Task CatchUpAsync(MarketTime reached, RowBatch batch)
    {
        if (partitions.Count == 1 && batch.LastTime == reached)
        {
            now = reached;
        }

        await AdvanceAsync(reached);
    }

    private void WarnIfLate(in Command row)
    {
        if (server.ManualClock && row.Time < now && row.Time != Start && !hasWarned)
        {
            warn($"Line {row.Line} is for {row.Time}, but the server's clock is already at {now}. Such rows are sent at the server's time.");
            hasWarned = true;
        }
    }

    private void Write(RowBatch? batch)
    {
        foreach (var (row, answers, isForAll) in batch?.Answered.Where(each => each.Answers.Length > 0) ?? [])
        {
            foreach (var answer in answers)
            {
                call.Results.Answer(answer, row, namePartition: isForAll);
            }

            call.Results.Total(answers);
            if (Array.TrueForAll(answers, answer => answer.Accepted))
            {
                Accepted++;
            }
            else
            {
                Rejected++;
                FirstRejectedLine ??= row.Line;
            }
        }
    }
}
