namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// Reads captures as one feed. They may be pieces of a day, or hold different units, or the same messages
/// twice.
/// </summary>
internal abstract class CaptureReader(ImportContext context, IReadOnlyList<VenueFile> files) : VenueReader(context)
{
    private const int MaxChannels = 1_000;

    private readonly PriorityQueue<CaptureFile, (long Time, int Index)> waiting = new();
    private readonly Dictionary<UInt128, PacketSequence> channels = [];
    private readonly List<PacketSequence> behind = [];
    private readonly CaptureDates dates = new(context);
    private CaptureFile? current;
    private int opened;
    private bool sawFeed;
    private bool sawOthers;
    private bool sawCut;

    protected sealed override string Place => current?.Place ?? files[0].Name;

    /// <summary>Null if the datagram is not of this feed.</summary>
    protected abstract PacketHeader? Recognize(ReadOnlyMemory<byte> datagram);

    /// <summary>
    /// Reads a packet's messages, but for the first few, which have come before. True if it ends its session.
    /// </summary>
    protected abstract bool Decode(in CapturedPacket packet, int skip);

    protected sealed override bool ReadMore()
    {
        if (opened < files.Count)
        {
            Advance(new(files[opened]), opened++);
            return true;
        }

        if (!waiting.TryDequeue(out var file, out var key))
        {
            behind.ForEach(channel => channel.GiveUp(now: long.MaxValue));
            return false;
        }

        current = file;
        Take(file);
        Advance(file, key.Index);
        return true;
    }

    protected sealed override void Finish()
    {
        if (!sawFeed && (sawOthers || !sawCut))
        {
            throw VenueFormats.Mismatch(files[0], Context.Options.Format);
        }
    }

    private void Take(CaptureFile file)
    {
        if (Recognize(file.Datagram) is not { } header)
        {
            sawOthers = true;
            Context.Counts.Skip("other datagrams");
            return;
        }

        sawFeed = true;
        var packet = new CapturedPacket(header, file.Datagram, file.CaptureTime, dates.DayOf(file));
        StopWaiting(packet.CaptureTime);
        if (header.First == 0)
        {
            Decode(packet, skip: 0);
            return;
        }

        var channel = ChannelOf(header);
        channel.Take(packet);
        if (channel.IsWaiting && !behind.Contains(channel))
        {
            behind.Add(channel);
        }
    }

    private void StopWaiting(long now)
    {
        foreach (var channel in behind)
        {
            channel.GiveUp(now);
        }

        behind.RemoveAll(channel => !channel.IsWaiting);
    }

    private PacketSequence ChannelOf(in PacketHeader header)
    {
        if (!channels.TryGetValue(header.Channel, out var channel))
        {
            channel = channels.Count < MaxChannels
                ? new(Context.Counts, (packet, skip) => Decode(packet, skip))
                : throw new InvalidDataException($"there are more than {MaxChannels} sessions");
            channels.Add(header.Channel, channel);
        }

        return channel;
    }

    private void Advance(CaptureFile file, int index)
    {
        current = file;
        if (file.MoveNext())
        {
            waiting.Enqueue(file, (file.CaptureTime, index));
            return;
        }

        if (file.IsCutShort)
        {
            sawCut = true;
            Context.WarnOfCut(file.Place);
        }

        file.Dispose();
    }
}
