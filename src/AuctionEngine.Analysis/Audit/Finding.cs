namespace AuctionEngine.Analysis.Audit;

/// <summary>Something in the events that the rules forbid.</summary>
internal sealed record Finding(MarketTime Time, string Symbol, AuditCheck Check, string Message);

/// <summary>What the auditor checks. The names are printed.</summary>
internal enum AuditCheck : byte
{
    /// <summary>Every order is answered, and each of its shares is filled or cancelled exactly once.</summary>
    Shares,

    /// <summary>No fill is beyond its order's limit.</summary>
    Limit,

    /// <summary>A continuous trade is at the best ranked price, while the symbol trades.</summary>
    BestPrice,

    /// <summary>No fill is through the away quote.</summary>
    TradeThrough,

    /// <summary>No order is displayed so as to lock or cross the away quote.</summary>
    LockedQuote,

    /// <summary>No restricted short trades or is displayed against Rule 201.</summary>
    ShortSale,

    /// <summary>An auction has the collar that the rulebook gives it, and prints inside that.</summary>
    Collar,

    /// <summary>No other price would have matched more shares, or as many and been chosen by the price rule.</summary>
    AuctionPrice,

    /// <summary>Every symbol gets each official price once.</summary>
    OfficialPrice,

    /// <summary>An options order is displayed on a price step.</summary>
    PriceStep,

    /// <summary>An improved price goes only to a Directed Order that is entitled to it.</summary>
    DirectedOrder,

    /// <summary>No member trades with its own order in the other capacity before that has been exposed.</summary>
    Exposure,

    /// <summary>None of the engine's own checks failed.</summary>
    Fault,

    /// <summary>No continuous trade is outside the price bands.</summary>
    PriceBand,

    /// <summary>
    /// A Limit State is published as the quote has it, and pauses the symbol when it has run its
    /// length.
    /// </summary>
    Pause,

    /// <summary>No two orders of one member that both carry <c>stp</c> trade on the continuous book.</summary>
    SelfTrade,

    /// <summary>A blocked member has no order but those that the block may leave.</summary>
    Blocked,

    /// <summary>
    /// A split, a dividend or a delisting takes effect when it is due, and leaves the right
    /// previous close.
    /// </summary>
    CorporateAction,
}
