using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Regulation;

/// <summary>
/// NMS price sliding: no order of ours is displayed so as to lock or cross the away quote (rules 6.2 and 6.3).
/// </summary>
internal static class PriceSliding
{
    /// <summary>Prices an order that is about to rest with its limit at or beyond the away quote.</summary>
    public static Resting OnArrival(Listing listing, ref Order order, Rank away)
    {
        if (order.IsHidden && order.Ranked == away)
        {
            return default;
        }

        var nowhereToDisplay = !order.IsHidden && !listing.Grid.Behind(away).Price.IsInRange;
        if (order.Has(OrderInstructions.NoSlide) || order.Type == OrderType.Mmpi || nowhereToDisplay)
        {
            return new(Cancel: CancelReason.WouldLock);
        }

        order.Ranked = away;
        order.Mark(OrderMarks.Slid, !order.IsHidden);
        return new(order.IsHidden ? RepriceReason.AwayQuote : RepriceReason.Slid);
    }

    /// <summary>Lists the orders that the away quote has moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CollectMovers(Listing listing, bool isBuy, List<int> slots)
    {
        var side = listing.Side(isBuy);
        var away = listing.AwayFacing(isBuy);
        if (side.Hidden.BestRank > away)
        {
            side.CollectAhead(side.Hidden, away, slots);
        }

        // Slid orders are all ranked at the away quote that they last settled under, so they all move or none does.
        if (!side.Slid.IsEmpty && side.Slid.BestRank != away)
        {
            side.CollectAhead(side.Slid, Rank.None, slots);
        }
    }

    public static void WhileResting(Listing listing, int slot)
    {
        ref var order = ref listing.Orders[slot];
        var away = listing.AwayFacing(order.IsBuy);
        if (order.IsSlid && away > order.Ranked)
        {
            listing.Move(slot, order.Ranked, RepriceReason.Unslid);
        }
        else if (order.IsSlid)
        {
            listing.Move(slot, listing.DisplayRank(order), RepriceReason.RankedAtDisplay);
        }
        else if (order.Has(OrderInstructions.NoSlide))
        {
            listing.Cancel(slot, CancelReason.WouldLock);
        }
        else
        {
            listing.Move(slot, away, RepriceReason.AwayQuote);
        }
    }
}
