using AuctionEngine.Protocols.Fix;
using QuickFix;
using QuickFix.Store;

namespace AuctionEngine.Server.Gateways;

/// <summary>What QuickFIX/n sees of a <see cref="FixLedger"/> during one connection. It stores no message: the ledger has them, and only their numbers are new.</summary>
/// <remarks>Every message that the ledger already holds counts as sent, so a peer that missed some sees a gap at its logon and asks for them.</remarks>
internal sealed class FixStore : IMessageStore, IMessageStoreFactory
{
    private readonly FixNumbering numbering;
    private long delivered;
    private bool wasReset;

    /// <summary>It is made on the sequencer's thread.</summary>
    public FixStore(FixLedger ledger, FixIdentity identity, Term term)
    {
        Ledger = ledger;
        Identity = identity;
        Term = term;
        numbering = new(ledger.Numbering.Marks);
        delivered = ledger.Delivered;
        Backlog = ledger.Log.Last;
        Next = Backlog + 1;
        NextSenderMsgSeqNum = (ulong)numbering.SequenceOf(Next);
        NextTargetMsgSeqNum = (ulong)ledger.NextIncoming;
    }

    public FixLedger Ledger { get; }

    public FixIdentity Identity { get; }

    public Term Term { get; }

    /// <summary>The ledger's last message when the connection began.</summary>
    public long Backlog { get; }

    /// <summary>The ledger's next message to send.</summary>
    public long Next { get; private set; }

    public ulong NextSenderMsgSeqNum { get; set; }

    public ulong NextTargetMsgSeqNum { get; set; }

    public DateTime? CreationTime { get; } = DateTime.UtcNow;

    /// <summary>Whether there are numbers that the journal must have before the messages that bear them leave.</summary>
    public bool HasNews => wasReset || numbering.SequenceOf(Next) != (long)NextSenderMsgSeqNum;

    /// <summary>The ledger's next message has been given to the session.</summary>
    public void Sent() => delivered += delivered == Next++ - 1 ? 1 : 0;

    /// <summary>The peer has gone on past its logon, so it has the backlog or has asked for it.</summary>
    public void CaughtUp() => delivered = Next - 1;

    /// <summary>A note of the numbers, for the journal.</summary>
    public FixNote TakeNote()
    {
        var progress = new FixProgress(new(Next, (long)NextSenderMsgSeqNum), wasReset, delivered);
        numbering.Add(progress.Mark, reset: false);
        wasReset = false;
        return Note() with { Progress = progress };
    }

    /// <summary>A note that covers the messages received so far, or also the one that is being received.</summary>
    public FixNote Note(bool receiving = false) => new(Ledger.Key, Ledger.Epoch, (long)NextTargetMsgSeqNum + (receiving ? 1 : 0));

    /// <summary>The place in the ledger of the message that was sent with a number, if it was one of the ledger's.</summary>
    public long? IndexOf(long sequence) => numbering.Between(sequence, sequence, Next).Select(message => (long?)message.Index).FirstOrDefault();

    public void Get(ulong startSeqNum, ulong endSeqNum, List<string> messages) => messages.AddRange(numbering
        .Between(long.CreateSaturating(startSeqNum), long.CreateSaturating(endSeqNum), Next)
        .Where(message => message.Index >= Ledger.Log.First && Ledger.MayRepeat(message.Index))
        .Select(message => Identity.Seal(Ledger.Log.Read(message.Index, 0)[0].Span, message.Sequence)));

    /// <summary>Numbers begin again at 1. A member is then sent what it is not known to have; the other market is never sent an order twice.</summary>
    public void Reset()
    {
        Next = Ledger.Key == FixKey.Router ? Next : Math.Max(delivered + 1, Ledger.Log.First);
        delivered = Next - 1;
        NextSenderMsgSeqNum = 1;
        NextTargetMsgSeqNum = 1;
        wasReset = true;
        numbering.Add(new(Next, 1), reset: true);
    }

    public bool Set(ulong msgSeqNum, string msg) => true;

    public void IncrNextSenderMsgSeqNum() => NextSenderMsgSeqNum++;

    public void IncrNextTargetMsgSeqNum() => NextTargetMsgSeqNum++;

    public void Refresh() { }

    public void Dispose() { }

    public IMessageStore Create(SessionID sessionId) => this;
}
