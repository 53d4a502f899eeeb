using System.Diagnostics;
using NATS.Client.JetStream.Models;

namespace AuctionEngine.Journal;

/// <summary>Reads the stream in order, by sequence number. It keeps no consumer on the server, so a change of leader leaves nothing to rebuild.</summary>
internal sealed class NatsTail : IDisposable
{
    private const int ReadAhead = 32;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>Longer than NATS takes to elect a leader.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    private readonly NatsLink link;
    private readonly string noticeSubject;
    private readonly string location;
    private readonly CancellationTokenSource stop = new();
    private readonly Queue<Task<StreamMsgGetResponse>> asked = new();
    private readonly Task watching;
    private ulong first;
    private ulong end;
    private ulong sequence;
    private long polledAt;
    private long? behindSince;
    private volatile JournalException? loss;

    public NatsTail(NatsLink link, string noticeSubject, string location)
    {
        this.location = location;
        this.link = link;
        this.noticeSubject = noticeSubject;
        Saw(link.Log.Info.State);
        watching = Task.WhenAll(Task.Run(ListenAsync), Task.Run(PollAsync));
    }

    /// <summary>The stream's sequence number of the last message that was read or written.</summary>
    public ulong Sequence { get => Volatile.Read(ref sequence); private set => Volatile.Write(ref sequence, value); }

    /// <summary>The oldest message that the stream still holds.</summary>
    public ulong First => Volatile.Read(ref first);

    public bool IsOutOfTouch => Stopwatch.GetElapsedTime(Volatile.Read(ref polledAt)) > LongestSilence;

    public bool HasMore => Sequence < Volatile.Read(ref end);

    public Action? Grew { get; set; }

    /// <summary>
    /// Skips the messages that a snapshot covers, once the stream has shown that it has come that far.
    /// </summary>
    public void StartAt(ulong covered)
    {
        MoveTo(covered);
        while (Volatile.Read(ref end) < covered)
        {
            RequireNothingLost();
            if (IsOutOfTouch)
            {
                throw new JournalUnavailableException("NATS did not say in time where the stream ends.");
            }

            Thread.Sleep(PollInterval / 10);
        }
    }

    /// <summary>
    /// Fails for good if the stream has come back without messages that it once had. No append could ever follow
    /// them.
    /// </summary>
    public void RequireNothingLost()
    {
        if (loss is not null)
        {
            throw loss;
        }
    }

    /// <summary>Moves past a message that this server stored, and tells the standbys that it can be read.</summary>
    public void Wrote(ulong message)
    {
        MoveTo(message);

        // A notice that is lost only leaves a standby to its next poll.
        _ = link.Connection.PublishAsync(noticeSubject, message).AsTask();
    }

    /// <summary>The next message. Call it only when <see cref="HasMore"/>.</summary>
    public StoredMessage Read()
    {
        while (asked.Count < ReadAhead && Sequence + (ulong)asked.Count < Volatile.Read(ref end))
        {
            asked.Enqueue(link.Log.GetAsync(new() { Seq = Sequence + (ulong)asked.Count + 1 }, stop.Token).AsTask());
        }

        try
        {
            var message = NatsLink.Wait<StreamMsgGetResponse>(timeout => new(asked.Dequeue().WaitAsync(timeout)), 2 * NatsLink.Patience).Message;
            Sequence++;
            return message;
        }
        catch (JournalUnavailableException)
        {
            // Nobody waits on NATS again until it has answered a poll.
            asked.Clear();
            Volatile.Write(ref end, Sequence);
            throw;
        }
    }

    public void Dispose()
    {
        stop.Cancel();
        watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        stop.Dispose();
    }

    private void MoveTo(ulong message)
    {
        asked.Clear();
        Sequence = message;
    }

    private void CheckLength(ulong last, ulong known)
    {
        if (last >= known)
        {
            behindSince = null;
            return;
        }

        // A replica that has just been elected may take a moment to apply what it holds.
        behindSince ??= Stopwatch.GetTimestamp();
        if (link.Log.Info.Config.NumReplicas == 1 || Stopwatch.GetElapsedTime(behindSince.Value) > LongestSilence)
        {
            loss ??= new(
                $"The stream of the journal in {location} ends at message {last}, but its snapshot or this server is at message {known}, "
                + "so NATS has lost commands. Nothing was changed. Restore the stream, or see \"When NATS has lost frames\" in docs/cluster.md.");
        }
    }

    private void Saw(StreamState state)
    {
        Volatile.Write(ref polledAt, Stopwatch.GetTimestamp());
        Volatile.Write(ref first, state.FirstSeq);
        Saw(state.LastSeq);
    }

    private void Saw(ulong last)
    {
        if (last > Volatile.Read(ref end))
        {
            Volatile.Write(ref end, last);
        }

        if (HasMore)
        {
            Grew?.Invoke();
        }
    }

    private async Task ListenAsync()
    {
        // The library's SubscribeAsync never ends if it is cancelled just as it begins.
        await using var notices =
            await link.Connection.SubscribeCoreAsync<ulong>(noticeSubject, cancellationToken: stop.Token);
        await foreach (var notice in notices.Msgs.ReadAllAsync(stop.Token))
        {
            Saw(notice.Data);
        }
    }

    private async Task PollAsync()
    {
        while (true)
        {
            await Task.Delay(PollInterval, stop.Token);
            try
            {
                var known = Sequence;
                var stream = await link.JetStream.GetStreamAsync(link.Log.Info.Config.Name!, cancellationToken: stop.Token);

                // A replica that has no leader answers too, but cannot know where the stream ends.
                if (stream.Info.Cluster is null or { Leader.Length: > 0 })
                {
                    CheckLength(stream.Info.State.LastSeq, known);
                    Saw(stream.Info.State);
                }
            }
            catch (Exception error) when (NatsLink.IsFailure(error))
            {
                // The next poll tries again.
            }
        }
    }
}
