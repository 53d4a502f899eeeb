namespace AuctionEngine.Listings;

/// <summary>
/// Our best displayed prices and the other markets' (rule 1.6), each as its side ranks it, or
/// <see cref="Rank.None"/>.
/// </summary>
internal readonly record struct BestQuotes(Rank OwnBid, Rank OwnOffer, Rank AwayBid, Rank AwayOffer)
{
    public Rank NationalBid => Rank.Max(OwnBid, AwayBid);

    public Rank NationalOffer => Rank.Max(OwnOffer, AwayOffer);

    /// <summary>ZBB to ZBO, if both exist.</summary>
    public PriceRange? OwnRange => Uncrossed(OwnBid, OwnOffer);

    /// <summary>NBB to NBO, if both exist and they are not crossed.</summary>
    public PriceRange? NationalRange => Uncrossed(NationalBid, NationalOffer);

    private static PriceRange? Uncrossed(Rank bid, Rank offer) =>
        bid.IsPrice && offer.IsPrice && bid.Price <= offer.Price ? new(bid.Price, offer.Price) : null;
}
