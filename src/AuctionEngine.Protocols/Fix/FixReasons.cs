namespace AuctionEngine.Protocols.Fix;

/// <summary>A reason for a rejection, as Cboe's letter, an OrdRejReason (103) and a CxlRejReason (102).</summary>
internal readonly record struct FixCodes(char Letter, int OfOrder, int OfCancel);

/// <summary>The exchange's reasons, in FIX's terms.</summary>
internal static class FixReasons
{
    public static FixCodes TooLate => new('J', 0, 0);

    public static FixCodes CodesOf(RejectReason reason) => reason switch
    {
        RejectReason.UnknownSymbol => new('Y', 1, 2),
        RejectReason.UnknownOrder => new('O', 5, 1),
        RejectReason.DuplicateId => new('D', 6, 2),
        RejectReason.OutsideWindow => new('A', 2, 2),
        RejectReason.Locked => TooLate,
        RejectReason.Away => new('P', 0, 2),
        RejectReason.Halted => new('H', 0, 2),
        RejectReason.Blocked => new('f', 0, 2),
        _ => new('Z', 0, 2),
    };

    public static string TextOf(in OrderCancelled e) => e.Reason switch
    {
        CancelReason.Requested when e.By == CancelledBy.Desk => "U: The order was cancelled by the exchange's desk.",
        CancelReason.Requested => "U: The order was cancelled on request.",
        CancelReason.Expired => "X: The order expired.",
        CancelReason.AuctionEnded => "X: The order's auction has ended.",
        CancelReason.Unfilled => "N: There is nothing more that the order can trade with.",
        CancelReason.WouldRemove => "W: The order would remove liquidity.",
        CancelReason.WouldLock => "L: The order would lock or cross another market.",
        CancelReason.ShortSale => "S: Short sales are restricted at the order's price.",
        CancelReason.Halted => "H: The symbol is halted.",
        CancelReason.NotExposed =>
            "Z: The order would trade with an order of the same member that has not been exposed.",
        CancelReason.PriceBand => "u: The order would be outside the price bands.",
        CancelReason.SelfTrade => "V: The order would trade with an order of the same member.",
        CancelReason.Blocked => "f: The member is blocked.",
        _ => $"Z: The order was cancelled ({e.Reason.Word()}).",
    };
}
