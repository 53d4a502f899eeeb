using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>Rules of entry that differ from others in only what they override.</summary>
internal abstract class EntryVariation(IEntryRules basis) : IEntryRules
{
    public virtual Refusal? Admit(in EntryState state, OrderType type, TimeInForce timeInForce, out BookKind book) =>
        basis.Admit(state, type, timeInForce, out book);

    public virtual MarketTime? LockedSince(Session session, BookKind book) => basis.LockedSince(session, book);

    public virtual bool IsLate(Session session, BookKind book, OrderType type) => basis.IsLate(session, book, type);

    public virtual bool CancelsAtCutoff(TradingStatus status) => basis.CancelsAtCutoff(status);
}
