using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Follows the exchange command by command, as a gateway does. It sees only what is durable, and sees the same in a replay.</summary>
/// <remarks>Every call is on the sequencer's thread and must not block. An exception stops the server.</remarks>
internal abstract class ExchangeObserver
{
    /// <summary>What its part of a snapshot is stored under.</summary>
    public abstract string Name { get; }

    public virtual EventSink? Events => null;

    public virtual DepthSink? Depth => null;

    /// <summary>Starts afresh, for a new run or from a snapshot. <paramref name="saved"/> is what <see cref="Save"/> wrote, if the snapshot has it.</summary>
    public virtual void Begin(ExchangeState state, BinaryReader? saved) { }

    /// <summary>
    /// Messages that it numbered may now have other contents, so it must number afresh. It has just begun from its
    /// saved state.
    /// </summary>
    public virtual void Upgraded() { }

    /// <summary>The timers that were due have run, and the command's own events come next.</summary>
    public virtual void Applying(in JournalEntry entry) { }

    public virtual void Applied(in JournalEntry entry) { }

    /// <summary>A batch of commands is over.</summary>
    public virtual void Published() { }

    public virtual void Save(BinaryWriter writer) { }

    /// <summary>It is first called when recovery is over. Only a writer may act on the world outside.</summary>
    public virtual void RoleChanged(SequencerRole role) { }
}
