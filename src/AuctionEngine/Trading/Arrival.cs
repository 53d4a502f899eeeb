using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Listings;
using AuctionEngine.Regulation;

namespace AuctionEngine.Trading;

/// <summary>What becomes of an order that reaches a book (rules 2.3 and 5).</summary>
internal static class Arrival
{
    /// <summary>Stamps an order that is on no book, and sends it to one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Arrive(
        this Listing listing, int slot, ref Order order, BookKind book, Rank lateCap, bool sweeps = false)
    {
        order.Book = book;
        order.Stamp = listing.Orders.NextStamp();
        order.Marks = (order.Marks & OrderMarks.Routed) | OrderMarks.Arriving;
        if (book == BookKind.Continuous)
        {
            AtContinuousBook(listing, slot, ref order, sweeps);
            return;
        }

        order.Show();
        order.Ranked = Rank.Min(order.Limit, lateCap);
        order.Mark(OrderMarks.Arriving, false);
        listing.Book(book).Add(ref order, lateCap);
    }

    /// <summary>
    /// Sends what an auction left in its book to the continuous book, one order at a time (rules 4.1 and 4.6).
    /// </summary>
    public static void ReleaseLeftovers(this Listing listing, BookKind book, ReadOnlySpan<int> inTimeOrder)
    {
        foreach (var slot in inTimeOrder)
        {
            ref var order = ref listing.Orders[slot];
            if (order.Open > 0 && order.Book == book)
            {
                listing.Arrive(slot, ref order, BookKind.Continuous, Rank.Market);
                listing.Settle();
            }
        }
    }

    private static void AtContinuousBook(Listing listing, int slot, ref Order order, bool sweeps)
    {
        var bound = order.IsMarket ? MarketBand.Edge(listing, order.IsBuy) : order.Limit;
        if (listing.Bands is { } bands)
        {
            // Rule 12.4: it is treated as if its limit were the band.
            bound = Rank.Min(bound, bands.Edge(order.IsBuy));
        }

        var away = sweeps ? Rank.Market : listing.AwayFacing(order.IsBuy);
        var floor = listing.IsRestricted(order)
            ? ShortSalePricing.Floor(listing.NationalBest(isBuy: true))
            : Rank.Market;

        // Rule 5.1: no further than its limit, no trade through the away quote, and no restricted short at or below
        // the bid.
        var reach = Rank.Min(bound, Rank.Min(away, floor));
        var mayTrade = listing.Side(!order.IsBuy).BestRank >= reach.Opposite || listing.Option is not null;
        if (mayTrade && Matching.Trade(listing, slot, ref order, bound, reach) is { } stop)
        {
            listing.Drop(slot, ref order, stop);
        }
        else if (order.Open == 0)
        {
            listing.Orders.Free(slot, ref order);
        }
        else if (order.Has(OrderInstructions.Route) && away <= bound && Routing.MayRoute(listing, order))
        {
            Routing.Send(listing, ref order, away);
        }
        else if (order.IsMarket || order.TimeInForce == TimeInForce.Ioc)
        {
            listing.Drop(slot, ref order, CancelReason.Unfilled);
        }
        else
        {
            order.Ranked = bound;
            Rest(listing, slot, ref order, away, floor);
        }
    }

    private static void Rest(Listing listing, int slot, ref Order order, Rank away, Rank floor)
    {
        var isPlain = order.Ranked == order.Limit && order.Ranked <= floor && order.Ranked < away;
        var outcome = isPlain ? default : Regulate(listing, ref order, away, floor);
        if (outcome.Cancel is { } reason)
        {
            listing.Drop(slot, ref order, reason);
            return;
        }

        Invariant.Check(
            listing.Side(!order.IsBuy).BestRank < order.Ranked.Opposite, "An order would lock or cross our own book.");
        order.Show();
        order.Mark(OrderMarks.Arriving, false);
        listing.NoteDisplay(ref order);
        listing.Link(slot, ref order);
        listing.Option?.Rested(listing, slot);
        if ((outcome.Reprice ?? listing.Option?.Improvement(order)) is { } why)
        {
            listing.ReportRepriced(order, why);
        }

        listing.ReportRested(order);
    }

    /// <summary>Prices an order that a band, the short sale floor or the away quote may keep from its limit.</summary>
    private static Resting Regulate(Listing listing, ref Order order, Rank away, Rank floor)
    {
        var isAtBand = order.Ranked < order.Limit;
        if (isAtBand && order.Has(OrderInstructions.NoSlide))
        {
            return new(Cancel: CancelReason.PriceBand);
        }

        if (order.Ranked > floor)
        {
            return ShortSalePricing.OnArrival(ref order, floor);
        }

        var sliding = order.Ranked >= away ? PriceSliding.OnArrival(listing, ref order, away) : default;
        return isAtBand && sliding == default ? new(RepriceReason.PriceBand) : sliding;
    }
}
