using AuctionEngine.Inspection;

namespace AuctionEngine.Auctions;

/// <summary>What an auction is held under, its orders aside: the reference range, the tie breaker, the collar and the short sale floor (rules 3.3 to 3.6 and 7.5).</summary>
internal readonly record struct AuctionTerms(AuctionKind Auction, PriceRange Reference, ReferenceSource Source)
{
    public PriceRange? Collar { get; init; }

    /// <summary>The floor as a sell ranks it, or <see cref="Rank.Market"/> if there is none or no restriction.</summary>
    public Rank Floor { get; init; } = Rank.Market;

    public bool TieBreakerOnly { get; init; }

    public Price TieBreaker => Reference.Midpoint;

    public BookKind Book => Auction switch
    {
        AuctionKind.Open => BookKind.Opening,
        AuctionKind.Close => BookKind.Closing,
        _ => BookKind.Halt,
    };

    /// <summary>The prices that the auction may have.</summary>
    public PriceRange Allowed => TieBreakerOnly ? new(TieBreaker, TieBreaker) : Collar ?? PriceRange.All;

    public static AuctionTerms Of(Listing listing, AuctionKind auction)
    {
        if (auction is AuctionKind.Ipo or AuctionKind.Halt)
        {
            var halt = listing.Halt!;
            return new(auction, new(halt.LastSale, halt.LastSale), listing.AwaitsIpo ? ReferenceSource.IssuePrice : ReferenceSource.LastSaleAtHalt)
            {
                Floor = FloorOf(listing, listing.AwaitsIpo ? listing.NationalBest(isBuy: true) : halt.Bid),
                TieBreakerOnly = listing.HaltBook.LimitOrders == 0,
            };
        }

        var (reference, source) = ReferenceRange(listing, auction == AuctionKind.Open ? listing.OpeningBook : listing.ClosingBook);
        return new(auction, reference, source) { Collar = CollarPriceRange(reference, listing.Venue.Rules), Floor = FloorOf(listing, listing.NationalBest(isBuy: true)) };
    }

    private static Rank FloorOf(Listing listing, Rank bid) => listing.ShortSale.IsOn ? ShortSalePricing.Floor(bid) : Rank.Market;

    private static (PriceRange Range, ReferenceSource Source) ReferenceRange(Listing listing, AuctionBook book)
    {
        var rules = listing.Venue.Rules;
        if (Usable(listing.OwnBest(true), listing.OwnBest(false), rules) is { } own)
        {
            return (own, ReferenceSource.OwnQuote);
        }

        var hasLimitOrder = book.LimitOrders > 0 || !listing.Bids.IsEmpty || !listing.Offers.IsEmpty;
        if (hasLimitOrder && Usable(listing.NationalBest(true), listing.NationalBest(false), rules) is { } national)
        {
            return (national, ReferenceSource.NationalQuote);
        }

        var (price, source) = listing.Sales.LastSale(listing.Venue);
        return (new(price, price), source);
    }

    private static PriceRange? Usable(Rank bid, Rank offer, Rulebook rules)
    {
        var range = new PriceRange(bid.Price, offer.Price);
        var tooWide = rules.WidestReferenceRangePercent is { } widest && Percent.Compare(range.High - range.Low, widest, range.Midpoint) > 0;
        return bid.IsPrice && offer.IsPrice && range.Low <= range.High && !tooWide ? range : null;
    }

    private static PriceRange CollarPriceRange(PriceRange reference, Rulebook rules)
    {
        var margin = Percent.Of(rules.CollarPercent, reference.Midpoint);

        // Rounded inward, so that no print falls outside the filed percentage.
        return new(PriceGrid.Ticks.AtOrAbove(PriceRange.All.Clamp(reference.Low - margin)), PriceGrid.Ticks.AtOrBelow(PriceRange.All.Clamp(reference.High + margin)));
    }
}
