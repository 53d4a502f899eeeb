namespace AuctionEngine.Listings;

/// <summary>When each kind of order is taken, which book it goes to, and when it is locked there (rule 2).</summary>
/// <remarks>
/// A limit or market order in a symbol that trades in regular hours goes to the continuous book under every rulebook,
/// and is never locked there, so the engine does not ask about it.
/// </remarks>
internal interface IEntryRules
{
    /// <summary>Gives the book for an order, or why it is not taken now.</summary>
    Refusal? Admit(in EntryState state, OrderType type, TimeInForce timeInForce, out BookKind book);

    /// <summary>When the orders of a book were locked, if they are. The lock ends with the book's auction.</summary>
    MarketTime? LockedSince(Session session, BookKind book);

    /// <summary>Whether an order that joins a book now is a late order (rule 2.3).</summary>
    bool IsLate(Session session, BookKind book, OrderType type);

    /// <summary>Whether a symbol that has this status at a cutoff loses that auction's own orders.</summary>
    bool CancelsAtCutoff(TradingStatus status);
}

/// <summary>What the rules of entry may know of a symbol.</summary>
internal readonly record struct EntryState(
    string Symbol, Session Session, TradingStatus Status, bool AwaitsIpo, MarketTime Now);

/// <summary>How far late orders may reach (rule 2.3).</summary>
internal interface ILatePriceRule
{
    /// <summary>
    /// The most aggressive price that one side's late orders may work at, or <see cref="Rank.None"/> for no cap.
    /// </summary>
    Rank CapOf(in BestQuotes quotes, bool isBuy);
}
