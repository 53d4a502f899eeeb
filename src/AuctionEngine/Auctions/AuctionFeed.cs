using AuctionEngine.Listings;
using AuctionEngine.Pricing;

namespace AuctionEngine.Auctions;

/// <summary>The Auction Feed's updates (rule 8).</summary>
internal static class AuctionFeed
{
    public static void PublishDue(Listing listing)
    {
        var now = listing.Context.Now;
        var rules = listing.Context.Rules;
        var session = listing.Session;
        if (session.FeedAuction is { } auction && session.NextUpdate <= now)
        {
            session.NextUpdate += listing.Context.Policies.Feed.Interval;
            if (listing.Halt is null && !session.IsSuspended(auction))
            {
                Publish(listing, auction);
            }
        }

        if (listing.Halt is { Period: { } period } halt && period.NextUpdate <= now)
        {
            period.NextUpdate += listing.Context.Policies.Feed.Interval;
            while (period.Published.TryPeek(out var oldest) && oldest.Time < now - rules.PriceMoveWindow)
            {
                period.Published.Dequeue();
            }

            if (Publish(listing, halt.Auction) is { } indicative)
            {
                period.Published.Enqueue((now, indicative));
            }
        }
    }

    /// <summary>When an auction is due, as far as the public may know.</summary>
    public static MarketTime? ScheduledTime(Listing listing, AuctionKind auction) => auction switch
    {
        AuctionKind.Ipo => null,
        AuctionKind.Halt => listing.Halt?.Period?.End,
        _ => listing.Session.IsSuspended(auction) ? null : listing.Session.TimeOf(auction),
    };

    /// <summary>Works out an update from the books.</summary>
    public static AuctionUpdate Figures(Listing listing, in AuctionTerms terms)
    {
        var own = AuctionCurves.OfOwnBook(listing, terms);
        var crossing = own.Crossing();
        var auctionOnly = own.Best(terms, crossing);
        var reference = ReferencePrice.Find(own, crossing, terms.Reference);
        var (buy, sell) = own.SharesAt(reference);

        AuctionCurves.AddContinuousBook(listing, terms.Floor);
        var pricing = AuctionPricing.Of(terms, own);
        var (expectedBuy, expectedSell) = pricing.Expected.Price is { } price ? pricing.Curves.SharesAt(price) : default;
        var hidesImbalance = listing.Context.Policies.Feed.HidesImbalance(terms.Auction);
        var paired = Math.Min(buy, sell);
        (buy, sell) = hidesImbalance ? (paired, paired) : (buy, sell);
        return new()
        {
            Symbol = listing.Symbol,
            Auction = terms.Auction,
            ReferenceLow = terms.Reference.Low,
            ReferenceHigh = terms.Reference.High,
            ReferencePrice = reference,
            BuyShares = buy,
            SellShares = sell,
            IndicativePrice = pricing.Indicative.Price,
            AuctionOnlyPrice = auctionOnly.Price,
            CollarLow = terms.Collar?.Low,
            CollarHigh = terms.Collar?.High,
            ExpectedPrice = pricing.Expected.Price,
            ExpectedShares = pricing.Expected.Shares,
            PairedShares = paired,
            ImbalanceShares = Math.Abs(buy - sell),
            ImbalanceSide = buy == sell ? null : buy > sell ? Side.Buy : Side.Sell,
            ExpectedImbalance = hidesImbalance || pricing.Expected.Price is null ? null : expectedBuy - expectedSell,
        };
    }

    /// <summary>Sends an update, and gives its Indicative Price.</summary>
    private static Price? Publish(Listing listing, AuctionKind auction)
    {
        // Time alone changes one thing: our own last trade gives way to a later one on the tape.
        var memo = listing.LastUpdate;
        var terms = listing.TermsOf(auction);
        if (!memo.IsCurrent || new PriceRange(memo.Update.ReferenceLow, memo.Update.ReferenceHigh) != terms.Reference)
        {
            memo.Update = Figures(listing, terms);
            memo.IsCurrent = true;
        }

        listing.Context.Send(memo.Update with { Time = listing.Context.Now, ScheduledTime = ScheduledTime(listing, auction) });
        return memo.Update.IndicativePrice;
    }
}
