using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Regulation;

/// <summary>The prices at which a restricted short may trade and be displayed (rules 7.3 to 7.5).</summary>
/// <remarks>
/// Our own book is never locked, so a resting short is always above our own bid, and only the away bid can reach
/// it.
/// </remarks>
internal static class ShortSalePricing
{
    /// <summary>
    /// One tick above a bid, as a sell ranks it. With no bid it is no bound, and with no tick left its price is out
    /// of range.
    /// </summary>
    public static Rank Floor(Rank bid) => bid.IsPrice ? PriceGrid.Ticks.Behind(bid.Opposite) : Rank.Market;

    /// <summary>Prices a restricted short that is about to rest with its limit below the floor.</summary>
    public static Resting OnArrival(ref Order order, Rank floor)
    {
        order.Ranked = floor;
        return MayMove(order, floor) ? new(RepriceReason.ShortSale) : new(Cancel: CancelReason.ShortSale);
    }

    public static void WhileResting(Listing listing, int slot)
    {
        ref var order = ref listing.Orders[slot];
        if (order.IsSlid)
        {
            listing.Move(slot, listing.DisplayRank(order), RepriceReason.RankedAtDisplay);
        }

        var floor = Floor(listing.AwayBid);
        if (order.Ranked <= floor || !listing.IsUnprotected(order))
        {
            return;
        }

        if (MayMove(order, floor))
        {
            listing.Move(slot, floor, RepriceReason.ShortSale);
        }
        else
        {
            listing.Cancel(slot, CancelReason.ShortSale);
        }
    }

    /// <summary>
    /// Where an unprotected short counts in an auction, or <see cref="Rank.None"/> if it is left out.
    /// </summary>
    public static Rank InAuction(Rank rank, Rank floor, bool noSlide) =>
        rank <= floor ? rank : MayMove(noSlide, floor) ? floor : Rank.None;

    private static bool MayMove(in Order order, Rank floor) => MayMove(order.Has(OrderInstructions.NoSlide), floor);

    private static bool MayMove(bool noSlide, Rank floor) => !noSlide && floor.Price.IsInRange;
}
