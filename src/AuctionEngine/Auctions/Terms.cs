using AuctionEngine.Listings;
using AuctionEngine.Pricing;
using AuctionEngine.Regulation;

namespace AuctionEngine.Auctions;

/// <summary>Gathers an auction's terms from a symbol's state and the rulebook's policies (rules 3.3 to 3.6 and 7.5).</summary>
internal static class Terms
{
    public static AuctionTerms TermsOf(this Listing listing, AuctionKind auction) => auction switch
    {
        AuctionKind.Ipo or AuctionKind.Halt => OfReopening(listing, listing.Halt!),
        AuctionKind.Close when listing.WaitsForClose => OfPausedClose(listing, listing.Halt!),
        _ => OfDailyAuction(listing, auction),
    };

    /// <summary>Rule 13.4: the prices of the halt, and the collar of a close.</summary>
    private static AuctionTerms OfPausedClose(Listing listing, Halt halt)
    {
        var terms = OfReopening(listing, halt);
        var collar = listing.Context.Policies.Collar.Around(terms.Reference);
        return terms with { Auction = AuctionKind.Close, Collar = collar, EndsHalt = true };
    }

    private static AuctionTerms OfReopening(Listing listing, Halt halt)
    {
        var source = listing.AwaitsIpo ? ReferenceSource.IssuePrice : ReferenceSource.LastSaleAtHalt;
        var rules = listing.Context.Policies.Reopening(halt.Auction);
        return new(halt.Auction, new(halt.LastSale, halt.LastSale), source)
        {
            Collar = (halt.Period is { } period ? period.Collar : rules.FirstCollar(halt.LastSale, pause: null))?.Prices,
            Floor = FloorOf(listing, listing.AwaitsIpo ? listing.NationalBest(isBuy: true) : halt.Bid),
            Rule = listing.Context.Policies.Price,
            TieBreakerOnly = rules.NeedsLimitOrder && listing.HaltBook.LimitOrders == 0,
        };
    }

    private static AuctionTerms OfDailyAuction(Listing listing, AuctionKind auction)
    {
        var policies = listing.Context.Policies;
        var book = auction == AuctionKind.Open ? listing.OpeningBook : listing.ClosingBook;
        var hasLimitOrder = book.LimitOrders > 0 || !listing.Bids.IsEmpty || !listing.Offers.IsEmpty;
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

    private static Rank FloorOf(Listing listing, Rank bid) => listing.ShortSale.IsOn ? ShortSalePricing.Floor(bid) : Rank.Market;
}
