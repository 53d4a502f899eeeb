namespace AuctionEngine.Server.Sequencing;

/// <summary>Hears the sequencer's figures, on its thread, and never in recovery.</summary>
internal class SequencerMonitor
{
    private long steps;

    /// <summary>A count that grows for as long as the sequencer is not stuck. Any thread may read it.</summary>
    public long Steps => Volatile.Read(ref steps);

    public void Stepped() => Volatile.Write(ref steps, steps + 1);

    /// <summary>A frame is durable.</summary>
    public virtual void Flushed(TimeSpan took, int bytes) { }

    public virtual void Applied(int commands, int rejections) { }

    /// <summary>A snapshot could not be stored, and the writer carries on without it.</summary>
    public virtual void SnapshotFailed() { }

    /// <summary>Some requests were answered, this long after they were submitted.</summary>
    public virtual void Acknowledged(TimeSpan took, int count) { }

    /// <summary>One or more auctions were published, this long in real time after the first was due.</summary>
    public virtual void AuctionRan(TimeSpan late) { }
}
