using System.Runtime.CompilerServices;
using AuctionEngine.Books;

namespace AuctionEngine.Listings;

/// <summary>A symbol's best prices (rule 1.6), each as its own side ranks it, or <see cref="Rank.None"/>.</summary>
internal static class Quotes
{
    /// <summary>The ZBB or ZBO.</summary>
    public static Rank OwnBest(this Listing listing, bool isBuy)
    {
        var side = listing.Side(isBuy);
        var best = side.Displayed.BestRank;
        if (listing.Option is { } series && best.IsPrice)
        {
            best = series.Grid.AtOrBehind(best);
        }

        return side.Slid.IsEmpty ? best : Rank.Max(best, listing.Grid.Behind(side.Slid.BestRank));
    }

    /// <summary>The NBB or NBO.</summary>
    public static Rank NationalBest(this Listing listing, bool isBuy) =>
        Rank.Max(listing.OwnBest(isBuy), listing.Away(isBuy));

    /// <summary>Where an order on the continuous book is displayed, unless it is hidden.</summary>
    public static Rank DisplayRank(this Listing listing, in Order order)
    {
        if (order.IsSlid)
        {
            return listing.Grid.Behind(order.Ranked);
        }

        return listing.Option is { } series ? series.Grid.AtOrBehind(order.Ranked) : order.Ranked;
    }

    public static BestQuotes BestQuotes(this Listing listing) =>
        new(listing.OwnBest(isBuy: true), listing.OwnBest(isBuy: false), listing.AwayBid, listing.AwayOffer);

    /// <summary>The price at which an order counts in an auction (rule 3.1), before any short sale floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rank OwnRank(this Listing listing, in Order order) =>
        order.Is(OrderMarks.Capped) ? listing.Book(order.Book).WorkingRank(order) : order.Ranked;
}
