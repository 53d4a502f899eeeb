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
    private readonly CancellationTokenSource stop = new();
    private readonly Queue<Task<StreamMsgGetResponse>> asked = new();
    private readonly Task watching;
    private ulong first;
    private ulong end;
    private long polledAt;

    public NatsTail(NatsLink link, string noticeSubject)
    {
        (this.link, this.noticeSubject) = (link, noticeSubject);
        Saw(link.Log.Info.State);
        watching = Task.WhenAll(Task.Run(ListenAsync), Task.Run(PollAsync));
    }

    /// <summary>The stream's sequence number of the last message that was read or written.</summary>
    public ulong Sequence { get; private set; }

    /// <summary>The oldest message that the stream still holds.</summary>
    public ulong First => Volatile.Read(ref first);

    public bool IsOutOfTouch => Stopwatch.GetElapsedTime(Volatile.Read(ref polledAt)) > LongestSilence;

    public bool HasMore => Sequence < Volatile.Read(ref end);

    public Action? Grew { get; set; }

    public void MoveTo(ulong sequence)
    {
        asked.Clear();
        Sequence = sequence;
    }

    /// <summary>Moves past a message that this server stored, and tells the standbys that it can be read.</summary>
    public void Wrote(ulong sequence)
    {
        MoveTo(sequence);

        // A notice that is lost only leaves a standby to its next poll.
        _ = link.Connection.PublishAsync(noticeSubject, sequence).AsTask();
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

    private void Saw(StreamState state)
    {
        Volatile.Write(ref polledAt, Stopwatch.GetTimestamp());
        Volatile.Write(ref first, state.FirstSeq);
        Saw(state.LastSeq);
    }

    private void Saw(ulong sequence)
    {
        if (sequence > Volatile.Read(ref end))
        {
            Volatile.Write(ref end, sequence);
        }

        if (HasMore)
        {
            Grew?.Invoke();
        }
    }

    private async Task ListenAsync()
    {
        await foreach (var notice in link.Connection.SubscribeAsync<ulong>(noticeSubject, cancellationToken: stop.Token))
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
                var stream = await link.JetStream.GetStreamAsync(link.Log.Info.Config.Name!, cancellationToken: stop.Token);

                // A replica that has no leader answers too, but cannot know where the stream ends.
                if (stream.Info.Cluster is null or { Leader.Length: > 0 })
                {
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
