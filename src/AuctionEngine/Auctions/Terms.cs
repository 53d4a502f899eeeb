using AuctionEngine.Listings;
using AuctionEngine.Pricing;
using AuctionEngine.Regulation;

namespace AuctionEngine.Auctions;

/// <summary>
/// Gathers an auction's terms from a symbol's state and the rulebook's policies (rules 3.3 to 3.6 and 7.5).
/// </summary>
internal static class Terms
{
    public static AuctionTerms TermsOf(this Listing listing, AuctionKind auction) =>
        listing.TermsUnder(listing.Context.Policies, auction, withLimitOrder: false);

    /// <summary>
    /// The terms that there would be under any policies, and perhaps with one more limit order in the auction's
    /// book.
    /// </summary>
    public static AuctionTerms TermsUnder(
        this Listing listing, RulePolicies policies, AuctionKind auction, bool withLimitOrder) =>
        auction switch
        {
            AuctionKind.Ipo or AuctionKind.Halt => OfReopening(listing, policies, withLimitOrder),
            AuctionKind.Close when listing.WaitsForClose => OfPausedClose(listing, policies, withLimitOrder),
            _ => OfDailyAuction(listing, policies, auction, withLimitOrder),
        };

    /// <summary>Rule 13.4: the prices of the halt, and the collar of a close.</summary>
    private static AuctionTerms OfPausedClose(Listing listing, RulePolicies policies, bool withLimitOrder)
    {
        var terms = OfReopening(listing, policies, withLimitOrder);
        var collar = policies.Collar.Around(terms.Reference);
        return terms with { Auction = AuctionKind.Close, Collar = collar, EndsHalt = true };
    }

    private static AuctionTerms OfReopening(Listing listing, RulePolicies policies, bool withLimitOrder)
    {
        var halt = listing.Halt!;
        var source = listing.AwaitsIpo ? ReferenceSource.IssuePrice : ReferenceSource.LastSaleAtHalt;
        var rules = policies.Reopening(halt.Auction);

        // Other policies have widened no collar, and so have their first.
        var period = ReferenceEquals(policies, listing.Context.Policies) ? halt.Period : null;
        return new(halt.Auction, new(halt.LastSale, halt.LastSale), source)
        {
            Collar = (period is not null ? period.Collar : rules.FirstCollar(halt.LastSale, pause: null))?.Prices,
            Floor = FloorOf(listing, listing.AwaitsIpo ? listing.NationalBest(isBuy: true) : halt.Bid),
            Rule = policies.Price,
            TieBreakerOnly = rules.NeedsLimitOrder && listing.HaltBook.LimitOrders == 0 && !withLimitOrder,
        };
    }

    private static AuctionTerms OfDailyAuction(
        Listing listing, RulePolicies policies, AuctionKind auction, bool withLimitOrder)
    {
        var book = auction == AuctionKind.Open ? listing.OpeningBook : listing.ClosingBook;
        var hasLimitOrder = withLimitOrder || book.LimitOrders > 0 || !listing.Bids.IsEmpty || !listing.Offers.IsEmpty;
        var quotes = listing.BestQuotes();
        var (reference, source) = policies.Reference.RangeOf(quotes, hasLimitOrder) ?? LastSaleOf(listing);
        return new(auction, reference, source)
        {
            Collar = policies.Collar.Around(reference),
            Floor = FloorOf(listing, quotes.NationalBid),
            Rule = policies.Price,
        };
    }

    private static (PriceRange Range, ReferenceSource Source) LastSaleOf(Listing listing)
    {
        var (price, source) = listing.LastSale();
        return (new(price, price), source);
    }

    private static Rank FloorOf(Listing listing, Rank bid) =>
        listing.ShortSale.IsOn ? ShortSalePricing.Floor(bid) : Rank.Market;
}
