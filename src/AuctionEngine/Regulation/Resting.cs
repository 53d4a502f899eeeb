namespace AuctionEngine.Regulation;

/// <summary>
/// What a regulation makes of an order that is about to rest: nothing, a new price, or a cancellation.
/// </summary>
internal readonly record struct Resting(RepriceReason? Reprice = null, CancelReason? Cancel = null);
