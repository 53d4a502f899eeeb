namespace AuctionEngine;

/// <summary>Why a command was rejected. Of several reasons, the first here is given.</summary>
public enum RejectReason : byte
{
    /// <summary>The symbol is not listed.</summary>
    UnknownSymbol,

    /// <summary>There is no such open order, or no such trade.</summary>
    UnknownOrder,

    /// <summary>The member has used the id in this symbol today.</summary>
    DuplicateId,

    /// <summary>The order's type, time in force, display size and flags do not go together.</summary>
    InvalidOrder,

    /// <summary>A price is missing, out of range or off a tick.</summary>
    InvalidPrice,

    /// <summary>A number of shares is missing or out of range.</summary>
    InvalidQuantity,

    /// <summary>Such an order is not taken at this time.</summary>
    OutsideWindow,

    /// <summary>The order cannot be changed this close to its auction.</summary>
    Locked,

    /// <summary>The symbol is halted.</summary>
    Halted,

    /// <summary>The order is at another market.</summary>
    Away,

    /// <summary>The command does not fit what the symbol or the order is doing.</summary>
    InvalidState,

    /// <summary>The member is blocked. This comes before every reason but an unknown symbol.</summary>
    Blocked,

    /// <summary>The order does not have the open shares that the modify expects.</summary>
    Stale,
}

/// <summary>Why shares were cancelled.</summary>
public enum CancelReason : byte
{
    /// <summary>The member or the desk asked.</summary>
    Requested,

    /// <summary>The order was for an auction, which left these shares over.</summary>
    AuctionEnded,

    /// <summary>The order's time in force ran out.</summary>
    Expired,

    /// <summary>A market or immediate-or-cancel order found nothing more to trade with.</summary>
    Unfilled,

    /// <summary>A post-only order would have traded.</summary>
    WouldRemove,

    /// <summary>The order would have locked or crossed the away quote, and could not slide.</summary>
    WouldLock,

    /// <summary>A restricted short would have had to move to the floor, and could not.</summary>
    ShortSale,

    /// <summary>The symbol was still halted at the auction's cutoff.</summary>
    Halted,

    /// <summary>
    /// An options order would have traded with the member's own order, before that had rested long enough.
    /// </summary>
    NotExposed,

    /// <summary>It would be ranked outside the price bands, and may not slide.</summary>
    PriceBand,

    /// <summary>It would have traded with its own member's order, and both asked not to.</summary>
    SelfTrade,

    /// <summary>Its member was blocked.</summary>
    Blocked,
}

/// <summary>Who asked for a cancel, where that was not the order's member.</summary>
public enum CancelledBy : byte
{
    /// <summary>The exchange's desk.</summary>
    Desk,
}

/// <summary>Why an order's ranked or displayed price is not what it was.</summary>
public enum RepriceReason : byte
{
    /// <summary>On arrival it would have locked or crossed the away quote, so it is displayed one step away.</summary>
    Slid,

    /// <summary>The away quote moved off, so a slid order is displayed at the price it would have locked.</summary>
    Unslid,

    /// <summary>
    /// A slid order is now ranked at its displayed price: the away quote reached that price, or it became a
    /// restricted short.
    /// </summary>
    RankedAtDisplay,

    /// <summary>A hidden order is ranked at the away quote, which its price crossed.</summary>
    AwayQuote,

    /// <summary>A restricted short is moved to one tick above the national best bid.</summary>
    ShortSale,

    /// <summary>An options order between two price steps is displayed at the less aggressive step.</summary>
    PriceImproving,

    /// <summary>It is ranked at a price band, which its limit is beyond.</summary>
    PriceBand,
}

/// <summary>Why a Quote-Only Period goes on.</summary>
public enum ExtensionReason : byte
{
    /// <summary>Market orders would have gone unfilled.</summary>
    MarketOrders,

    /// <summary>The Indicative Price moved too far, too late.</summary>
    PriceMove,

    /// <summary>The desk extended it.</summary>
    Requested,

    /// <summary>The desk took its end away.</summary>
    Held,

    /// <summary>The Indicative Price was outside the collar, which has widened.</summary>
    Collar,
}

/// <summary>Where an official price came from.</summary>
public enum OfficialSource : byte
{
    /// <summary>The auction's price.</summary>
    Auction,

    /// <summary>The last sale or the issue price, because no auction set one.</summary>
    Fallback,
}

/// <summary>Why a short sale restriction began or ended.</summary>
public enum ShortSaleReason : byte
{
    /// <summary>A trade fell far enough below the previous close.</summary>
    Triggered,

    /// <summary>The symbol was listed with yesterday's restriction.</summary>
    Carried,

    /// <summary>The restriction's last day ended.</summary>
    Expired,

    /// <summary>The desk ended it.</summary>
    Lifted,

    /// <summary>A corrected close or a broken trade changed the judgement.</summary>
    Corrected,
}

/// <summary>What the desk did to an Opening or Closing Auction.</summary>
public enum ScheduleChange : byte
{
    /// <summary>Moved it later.</summary>
    Delayed,

    /// <summary>Called it off.</summary>
    Suspended,

    /// <summary>Put it back as it was.</summary>
    Reinstated,
}

/// <summary>What the desk corrected.</summary>
public enum CorrectionKind : byte
{
    /// <summary>A trade was broken.</summary>
    Bust,

    /// <summary>An official price was replaced.</summary>
    Official,

    /// <summary>An IPO's issue price was changed.</summary>
    IssuePrice,

    /// <summary>The previous close was replaced.</summary>
    PreviousClose,
}
