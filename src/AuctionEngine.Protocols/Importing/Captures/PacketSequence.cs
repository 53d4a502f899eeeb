namespace AuctionEngine.Protocols.Importing;

/// <summary>Puts one channel's packets in order, drops what has come before, and counts what never comes.</summary>
/// <param name="counts">Gets the gaps and the duplicates.</param>
/// <param name="decode">Reads a packet from some message on, and says whether it ends its session.</param>
internal sealed class PacketSequence(ImportCounts counts, Func<CapturedPacket, int, bool> decode)
{
    /// <summary>A feed is sent twice, and what one copy loses the other brings within this many nanoseconds.</summary>
    private const long Patience = 20_000_000;
    private const int MaxEarly = 1_000;

    private readonly PriorityQueue<CapturedPacket, long> early = new();
    private VenueDay day;
    private long next;
    private bool sessionEnded;

    public bool IsWaiting => early.Count > 0;

    public void Take(in CapturedPacket packet)
    {
        var first = packet.Header.First;
        var startsAgain = first < next && (packet.Day.At(0) != day.At(0) || (sessionEnded && first == 1));
        if (next == 0 || startsAgain)
        {
            GiveUp(now: long.MaxValue);
            next = first;
            sessionEnded = false;
        }

        day = packet.Day;
        early.Enqueue(packet, first);
        DeliverDue();
    }

    /// <summary>Goes on without the messages that it has waited for too long.</summary>
    public void GiveUp(long now)
    {
        while (early.TryPeek(out var packet, out var first)
            && (now == long.MaxValue || now - Patience >= packet.CaptureTime || early.Count > MaxEarly))
        {
            counts.Gaps++;
            counts.Lost += first - next;
            next = first;
            DeliverDue();
        }
    }

    private void DeliverDue()
    {
        while (early.TryPeek(out var packet, out var first) && first <= next)
        {
            early.Dequeue();
            var seen = (int)Math.Min(next - first, packet.Header.Count);
            counts.Duplicates += seen;
            next += packet.Header.Count - seen;
            sessionEnded |= decode(packet, seen);
        }
    }
}
