using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>
/// One arrival of a Directed Order, with the market maker's orders that stand at their improved prices for it.
/// </summary>
internal sealed class DirectedOrder(Listing listing, OptionSeries series, Queue<(int Slot, Rank Improved)> eligible)
{
    /// <summary>
    /// Null unless the order is directed and something is eligible, in which case it is an ordinary order.
    /// </summary>
    public static DirectedOrder? For(Listing listing, OptionSeries series, int slot, Rank reach)
    {
        var context = listing.Context;
        if (series[slot] is not { DirectedTo: { } maker, HasRested: false }
            || !context.MarketMakers.Permits(maker, listing.MemberOf(listing.Orders[slot])))
        {
            return null;
        }

        var makerBuys = !listing.Orders[slot].IsBuy;
        var eligible = new Queue<(int Slot, Rank Improved)>(series.ImprovingAt(
            listing, context.Members.Find(maker), listing.NationalBest(makerBuys))
            .Select(resting => (Slot: resting, Improved: Rank.OfQuote(series[resting].ImprovePrice, makerBuys)))
            .Where(resting => resting.Improved >= reach.Opposite)
            .OrderByDescending(resting => resting.Improved.Value));
        return eligible.Count > 0 ? new(listing, series, eligible) : null;
    }

    public long SharesAt(Rank rank) =>
        eligible.Where(resting => resting.Improved == rank).Sum(resting => (long)listing.Orders[resting.Slot].Open);

    /// <summary>
    /// Trades with the eligible orders within a reach, each after everyone else at its price or better.
    /// </summary>
    /// <returns>The reason, if it was stopped and its rest must be cancelled.</returns>
    public CancelReason? TradeImproved(int slot, ref Order order, Rank reach)
    {
        while (order.Open > 0 && eligible.TryPeek(out var next) && next.Improved >= reach.Opposite)
        {
            eligible.Dequeue();
            if (Matching.SweepBook(listing, slot, ref order, next.Improved.Opposite) is { } stoppedInBook)
            {
                return stoppedInBook;
            }

            if (order.Open == 0)
            {
                break;
            }

            ref var improving = ref listing.Orders[next.Slot];
            var trades = !SelfTrades.IsPrevented(order, improving);
            if (Matching.Fill(
                listing, slot, ref order, next.Slot, improving.Open, next.Improved.Price, directed: true) is { } stop)
            {
                return stop;
            }

            if (trades)
            {
                AlertIfNew(order, next.Slot);
            }
        }

        return null;
    }

    private void AlertIfNew(in Order directed, int makerSlot)
    {
        var context = listing.Context;
        var details = series[makerSlot];
        if (details.RestedAtBest && context.Now < details.RestedAt + context.Rules.AlertLeadTime)
        {
            context.Send(new SurveillanceAlert
            {
                Time = context.Now,
                Symbol = listing.Symbol,
                MarketMaker = listing.MemberOf(listing.Orders[makerSlot]),
                Member = listing.MemberOf(directed),
                Id = listing.IdOf(directed),
                MarketMakerId = listing.IdOf(listing.Orders[makerSlot]),
                LeadTime = context.Now - details.RestedAt,
            });
        }
    }
}
