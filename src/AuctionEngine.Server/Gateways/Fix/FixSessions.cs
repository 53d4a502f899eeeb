using System.IO.Hashing;
using System.Text;
using AuctionEngine.Journal;
using AuctionEngine.Protocols.Fix;

namespace AuctionEngine.Server.Gateways;

/// <summary>Keeps the day's ledgers of some FIX sessions in step with the journal.</summary>
internal abstract class FixSessions<TLedger> : GatewayObserver
    where TLedger : FixLedger, new()
{
    private readonly Dictionary<FixKey, TLedger> ledgers = [];
    private readonly List<FixLedger> unpublished = [];
    private readonly NameCache names = new();
    private int epoch;

    public IEnumerable<TLedger> Ledgers => ledgers.Values;

    protected override byte Format => 2;

    /// <summary>Where a new connection of a session starts from. Call it in a query.</summary>
    public FixStore Open(FixKey key, FixIdentity identity) => Term.IsWriter
        ? new(LedgerOf(key), identity, Term)
        : throw new SequencerException(SequencerError.Unavailable, "This server is a standby, and takes no orders.");

    public override void Applying(in JournalEntry entry)
    {
        base.Applying(entry);
        if (FixNote.Read(entry.Attachment, names) is { } note && Owns(note.Key))
        {
            var ledger = LedgerOf(note.Key);
            if (note.Epoch == epoch)
            {
                ledger.Record(note);
            }

            Applying(ledger, note, entry.Command);
        }
    }

    public override void Published()
    {
        unpublished.ForEach(ledger => ledger.Publish());
        unpublished.Clear();
    }

    public TLedger LedgerOf(FixKey key) => ledgers.TryGetValue(key, out var ledger) ? ledger : ledgers[key] = new() { Key = key, Epoch = epoch };

    /// <summary>Adds a message to those of a session.</summary>
    public void Send(FixLedger ledger, FixBody message)
    {
        if (ledger.Log.Written == ledger.Log.Last)
        {
            unpublished.Add(ledger);
        }

        ledger.Log.Append(message.Written, State.View.Now);
    }

    protected abstract bool Owns(FixKey key);

    protected abstract void Applying(TLedger ledger, FixNote note, in Command command);

    protected override void Begin(BinaryReader? saved)
    {
        Published();
        ledgers.Values.ToList().ForEach(ledger => ledger.Ended.SetResult());
        ledgers.Clear();
        epoch = (int)(Crc32.HashToUInt32(Encoding.UTF8.GetBytes($"{State.FirstRunId} {Day.DayNumber}")) >> 1);
        for (var count = saved?.ReadInt32() ?? 0; count > 0; count--)
        {
            LedgerOf(new(saved!.ReadString(), saved.ReadString())).Load(saved, SavedFormat);
        }
    }

    protected override void SaveState(BinaryWriter to)
    {
        to.Write(ledgers.Count);
        foreach (var (key, ledger) in ledgers)
        {
            to.Write(key.Member);
            to.Write(key.SubId);
            ledger.Save(to);
        }
    }
}
