using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using NATS.Client.JetStream;

namespace AuctionEngine.Journal;

/// <summary>The journal on a JetStream stream, which several servers may follow while one writes.</summary>
/// <remarks>
/// The fence is the stream itself. A writer has one publish in flight, which names the sequence number that it must follow, and a new writer
/// begins with an epoch record. So whatever an old writer still sends is refused, and at the first refusal it stops.
/// </remarks>
internal sealed class NatsJournal : IJournal
{
    public static readonly TimeSpan DefaultLease = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan EpochInterval = TimeSpan.FromMilliseconds(50);

    private readonly string name = RandomNumberGenerator.GetHexString(16, lowercase: true);
    private readonly ByteWriter buffer = new();
    private readonly NatsLink link;
    private readonly NatsTail tail;
    private readonly NatsLease lease;
    private readonly NatsSnapshots snapshots;
    private readonly TimeSpan leaseLength;
    private readonly string frameSubject;
    private readonly string epochSubject;
    private bool hasEpoch;
    private bool hasTriedToLead;
    private bool disposed;
    private long storedAt;
    private long triedAt;
    private long published;

    private NatsJournal(NatsLink link, NatsAddress address, TimeSpan leaseLength)
    {
        this.link = link;
        this.leaseLength = leaseLength;
        Location = address.ToString();
        frameSubject = NatsLink.SubjectOf(address, "frame");
        epochSubject = NatsLink.SubjectOf(address, "epoch");
        tail = new(link, NatsLink.SubjectOf(address, "stored"), Location);
        snapshots = new(link);
        lease = new(link.Leases, name, leaseLength, () => tail.Grew?.Invoke());
    }

    public string Location { get; }

    public long Position { get; private set; }

    public bool IsShared => true;

    // A frame that was just stored proves as much as a renewal, so a busy writer rides out an election in the lease's own bucket.
    public bool IsLeading => hasEpoch &= lease.IsHeld || (lease.IsMine && Stopwatch.GetElapsedTime(storedAt) < leaseLength);

    public bool IsOutOfTouch => tail.IsOutOfTouch;

    /// <summary>Opens a journal, and with <paramref name="create"/> makes it if it is not there.</summary>
    public static NatsJournal Open(NatsAddress address, bool create, Action<string> warn, TimeSpan? lease = null) =>
        new(Task.Run(() => NatsLink.OpenAsync(address, create, warn)).GetAwaiter().GetResult(), address, lease ?? DefaultLease);

    public void LoadSnapshot(Action<Stream> read)
    {
        using var spool = snapshots.Fetch();
        if (spool is null)
        {
            return;
        }

        try
        {
            var head = new BinaryReader(spool);
            Position = head.ReadInt64();
            tail.StartAt(head.ReadUInt64());
            read(spool);
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new JournalException($"The snapshot in {Location} cannot be read: {error.Message.TrimEnd('.')}.", error);
        }
    }

    public bool TryRead(out Frame frame)
    {
        tail.RequireNothingLost();
        while (tail.HasMore)
        {
            hasEpoch = false;
            if (tail.Sequence + 1 < tail.First)
            {
                throw new JournalException($"The journal in {Location} has been purged up to message {tail.First}, and message {tail.Sequence + 1} is needed.");
            }

            var message = tail.Read();
            if (message.Subject == epochSubject)
            {
                continue;
            }

            ArraySegment<byte> bytes = message.Data.ToArray();
            if (FrameHeader.Read(bytes) is not { } header || header.Number != Position + 1 || !header.Matches(bytes[FrameHeader.Size..]))
            {
                throw new JournalException($"The journal in {Location} is damaged at message {message.Seq}: it is not a sound frame {Position + 1}.");
            }

            frame = new(++Position, bytes[FrameHeader.Size..]);
            return true;
        }

        frame = default;
        return false;
    }

    public bool TryLead()
    {
        if (!hasTriedToLead)
        {
            hasTriedToLead = true;
            snapshots.Tidy();
        }

        lease.Seek();
        if (!IsLeading && lease.IsHeld && !tail.HasMore && Stopwatch.GetElapsedTime(triedAt) >= EpochInterval)
        {
            try
            {
                buffer.Length = 0;
                buffer.Text(name);
                Publish(epochSubject);

                // The writer before may have died while it stored a snapshot.
                snapshots.Tidy();
            }
            catch (JournalUnavailableException)
            {
                // There is more to read, or NATS is away.
                triedAt = Stopwatch.GetTimestamp();
            }
        }

        return IsLeading;
    }

    public void Append(ReadOnlySpan<byte> payload)
    {
        RequireLead();
        buffer.Length = 0;
        FrameHeader.Write(buffer, Position + 1, payload);
        Publish(frameSubject);
        Position++;
    }

    public void SaveSnapshot(Action<Stream> write)
    {
        RequireLead();
        try
        {
            snapshots.Store(stream =>
            {
                var head = new BinaryWriter(stream);
                head.Write(Position);
                head.Write(tail.Sequence);
                write(stream);
            });
        }
        catch (JournalUnavailableException error)
        {
            // The stream may be well though the object store is not. If it is away too, the next append will tell.
            throw new SnapshotException(Location, error.Message, error);
        }
    }

    public void Watch(Action changed) => tail.Grew = changed;

    public void ReportStall(TimeSpan stall) => lease.IsWanted = stall < leaseLength;

    public void Dispose()
    {
        if (!disposed)
        {
            disposed = true;
            lease.Dispose();
            snapshots.Dispose();
            tail.Dispose();
            link.Dispose();
        }
    }

    private void RequireLead()
    {
        if (!hasEpoch)
        {
            throw new JournalUnavailableException("Only the journal's writer may add to it.");
        }
    }

    private void Publish(string subject)
    {
        // There is no Nats-Expected-Last-Msg-Id, on purpose. Each replica checks that header for itself, and on NATS 2.9 one that has restarted
        // may have forgotten the last id. It then drops every later message in silence, and loses them for good if it becomes the leader.
        var options = new NatsJSPubOpts
        {
            MsgId = string.Create(CultureInfo.InvariantCulture, $"{name}.{++published}"),
            ExpectedLastSequence = tail.Sequence,
        };

        // The client may hold on to the bytes after a timeout, so it gets a copy.
        var bytes = buffer.Written.ToArray();
        hasEpoch = false;
        var answer = NatsLink.Wait(timeout => link.JetStream.PublishAsync(subject, bytes, opts: options, cancellationToken: timeout));
        if (answer.Error is not null || answer.Seq != tail.Sequence + 1)
        {
            throw new JournalUnavailableException($"NATS refused the append: {answer.Error?.Description ?? "it was stored out of turn"}.");
        }

        hasEpoch = true;
        storedAt = Stopwatch.GetTimestamp();
        tail.Wrote(answer.Seq);
    }
}
