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
    public static Rank NationalBest(this Listing listing, bool isBuy) => Rank.Max(listing.OwnBest(isBuy), listing.Away(isBuy));

    /// <summary>Where an order on the continuous book is displayed, unless it is hidden.</summary>
    public static Rank DisplayRank(this Listing listing, in Order order) =>
        order.IsSlid ? listing.Grid.Behind(order.Ranked) : listing.Option is { } series ? series.Grid.AtOrBehind(order.Ranked) : order.Ranked;

    /// <summary>The most aggressive prices that late orders may work at (rule 2.3), if there is a two-sided quote to give them.</summary>
    public static (Rank Buy, Rank Sell)? LateCaps(this Listing listing)
    {
        var (bid, offer) = (listing.OwnBest(true), listing.OwnBest(false));
        if (!bid.IsPrice || !offer.IsPrice)
        {
            (bid, offer) = (Rank.Max(bid, listing.AwayBid), Rank.Max(offer, listing.AwayOffer));
        }

        return bid.IsPrice && offer.IsPrice ? (bid, offer) : null;
    }
}
