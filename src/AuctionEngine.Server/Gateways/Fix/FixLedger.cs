using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Publishing;

namespace AuctionEngine.Server.Gateways;

/// <summary>One FIX session's day, as the journal has it: its application messages, their numbers, and the number that it expects.</summary>
/// <remarks>A message is in it from the moment that its cause is durable, connected or not, so none is lost and none is made twice.</remarks>
internal class FixLedger
{
    /// <summary>About a million reports. A resend of older ones is answered with a gap fill.</summary>
    private const long MaxBytes = 256 << 20;

    public FixKey Key { get; init; }

    public int Epoch { get; init; }

    public MessageLog Log { get; } = new("FIX");

    public FixNumbering Numbering { get; private set; } = new();

    public long NextIncoming { get; private set; } = 1;

    /// <inheritdoc cref="FixProgress.Delivered"/>
    public long Delivered { get; private set; }

    /// <summary>It is set after the day's last message is published.</summary>
    public Signal Ended { get; } = new();

    /// <summary>Whether a message that the peer may have missed is still worth sending.</summary>
    public virtual bool MayRepeat(long index) => true;

    /// <summary>A ledger with the same numbers, for a connection that makes its messages itself.</summary>
    public FixLedger WithoutMessages() => new()
    {
        Key = Key,
        Epoch = Epoch,
        Numbering = new(Numbering.Marks),
        NextIncoming = NextIncoming,
        Delivered = Delivered,
    };

    public void Record(FixNote note)
    {
        NextIncoming = note.NextIncoming;
        if (note.Progress is { } progress)
        {
            Numbering.Add(progress.Mark, progress.Reset);
            Delivered = progress.Delivered;
        }
    }

    /// <summary>
    /// Starts both sides' numbers again at 1, from the first message that the peer is not known to have.
    /// </summary>
    public void Renumber()
    {
        Delivered = Math.Clamp(Delivered, Log.First - 1, Log.Written);
        Numbering = new([new(Delivered + 1, 1)]);
        NextIncoming = 1;
    }

    public void Publish()
    {
        Log.Publish();
        Log.Trim(MaxBytes, MarketTime.MaxValue);
    }

    public virtual void Save(BinaryWriter to)
    {
        Log.Save(to);
        to.Write(NextIncoming);
        to.Write(Delivered);
        to.Write(Numbering.Marks.Count);
        foreach (var mark in Numbering.Marks)
        {
            to.Write(mark.Index);
            to.Write(mark.Sequence);
        }
    }

    public virtual void Load(BinaryReader from, byte format)
    {
        Log.Load(from);
        NextIncoming = from.ReadInt64();
        Delivered = from.ReadInt64();
        Numbering = new(Enumerable.Range(0, from.ReadInt32()).Select(_ => new FixMark(from.ReadInt64(), from.ReadInt64())));
    }
}
