using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>Continuous trading: an arriving order against the resting ones (rules 5.1 and 5.2).</summary>
/// <remarks>Each step gives the reason if it stopped the arriving order, whose rest must then be cancelled.</remarks>
internal static class Matching
{
    /// <summary>Trades an order as far as it may, and gives the reason if what is left must be cancelled.</summary>
    public static CancelReason? Trade(Listing listing, int slot, ref Order order, Rank limit, Rank reach)
    {
        var directed = listing.Option is { } series ? DirectedOrder.For(listing, series, slot, reach) : null;
        var resting = listing.Side(!order.IsBuy);
        if (order.Has(OrderInstructions.PostOnly))
        {
            return resting.BestRank >= reach.Opposite || directed is not null ? CancelReason.WouldRemove : null;
        }

        if (order.Has(OrderInstructions.PartialPost) && reach == limit)
        {
            if (Sweep(listing, slot, ref order, new Rank(reach.Value - 1), directed) is { } stop)
            {
                return stop;
            }

            var atLimit = resting.SharesAt(reach.Opposite) + (directed?.SharesAt(reach.Opposite) ?? 0);
            if (order.Open > 0 && atLimit > (long)order.Open * order.PartialPostPercent / 100)
            {
                return CancelReason.WouldRemove;
            }
        }

        return Sweep(listing, slot, ref order, reach, directed);
    }

    /// <summary>Takes the book's levels within a reach, best first.</summary>
    public static CancelReason? SweepBook(Listing listing, int slot, ref Order order, Rank reach)
    {
        var resting = listing.Side(!order.IsBuy);
        while (order.Open > 0 && resting.BestRank is var level && level >= reach.Opposite)
        {
            if (TakeLevel(listing, slot, ref order, resting, level) is { } stop)
            {
                return stop;
            }
        }

        return null;
    }

    /// <summary>Trades up to some shares of a resting order, its displayed shares first.</summary>
    public static CancelReason? Fill(
        Listing listing, int slot, ref Order order, int restingSlot, int available, Price price, bool directed = false)
    {
        ref var resting = ref listing.Orders[restingSlot];
        if (SelfTrades.IsPrevented(order, resting))
        {
            return SelfTrades.Prevent(listing, ref order, restingSlot) ? CancelReason.SelfTrade : null;
        }

        if (listing.Option is { } series && !series.IsExposed(listing, slot, restingSlot))
        {
            return CancelReason.NotExposed;
        }

        var shares = Math.Min(order.Open, available);
        var displayed = listing.TakeResting(restingSlot, ref resting, shares);
        order.Open -= shares;

        ref var buy = ref order.IsBuy ? ref order : ref resting;
        ref var sell = ref order.IsBuy ? ref resting : ref order;
        listing.Sales.BeginTrade(listing.Context.Now, price, auction: null, listing.Session.IsRegularHours);
        var tradeId = listing.Sales.Trades.Add(new(buy.IdEntry, sell.IdEntry, shares));
        listing.Bands?.AddFill(listing.Context.Now, price, order.Stamp, restingSlot);
        var aggressor = order.IsBuy ? Side.Buy : Side.Sell;
        listing.ReportTrade(
            buy,
            sell,
            new(
                tradeId,
                price,
                shares,
                displayed && resting.IsBuy,
                displayed && order.IsBuy,
                null,
                aggressor,
                directed));
        if (resting.Open == 0)
        {
            listing.Orders.Free(restingSlot, ref resting);
        }

        return null;
    }

    private static CancelReason? Sweep(
        Listing listing, int slot, ref Order order, Rank reach, DirectedOrder? directed) =>
        directed?.TradeImproved(slot, ref order, reach) ?? SweepBook(listing, slot, ref order, reach);

    /// <summary>Takes one price in the order of rule 3.7: displayed shares, hidden orders, reserve shares.</summary>
    private static CancelReason? TakeLevel(Listing listing, int slot, ref Order order, BookSide resting, Rank level)
    {
        var orders = listing.Orders;
        var depleted = listing.Context.Depleted;
        var price = level.Price;
        var firstReserve = depleted.Count;
        var before = order.Open;
        for (var next = First(resting.Displayed, level); next != OrderPool.NoSlot && order.Open > 0;)
        {
            var current = next;
            next = orders[next].Next;
            if (Fill(listing, slot, ref order, current, orders[current].Shown, price) is { } stop)
            {
                return stop;
            }
        }

        var hidden = First(resting.Hidden, level);
        var slid = First(resting.Slid, level);
        while (order.Open > 0 && (hidden != OrderPool.NoSlot || slid != OrderPool.NoSlot))
        {
            var isHiddenOlder = slid == OrderPool.NoSlot
                || (hidden != OrderPool.NoSlot && orders[hidden].Stamp < orders[slid].Stamp);
            ref var older = ref isHiddenOlder ? ref hidden : ref slid;
            var current = older;
            older = orders[older].Next;
            var available = orders[current].IsHidden ? orders[current].Open : orders[current].Shown;
            if (Fill(listing, slot, ref order, current, available, price) is { } stop)
            {
                return stop;
            }
        }

        // Whatever is still at this price is the reserve of an order whose displayed shares were just taken.
        if (order.Open > 0 && depleted.Count > firstReserve)
        {
            listing.Context.TimeOrder.Sort(depleted, orders, firstReserve);
            for (var index = firstReserve; index < depleted.Count && order.Open > 0; index++)
            {
                Fill(listing, slot, ref order, depleted[index], orders[depleted[index]].Open, price);
            }
        }

        Invariant.Check(order.Open < before || resting.BestRank != level, "A price level has no shares to trade.");
        return null;
    }

    private static int First(in Ladder<OrderQueue> ladder, Rank level) =>
        ladder.BestRank == level ? ladder.Best.First : OrderPool.NoSlot;
}
