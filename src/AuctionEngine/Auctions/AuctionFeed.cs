namespace AuctionEngine.Auctions;

/// <summary>A symbol's last update, which serves again while nothing has changed.</summary>
internal sealed class UpdateMemo
{
    public bool IsCurrent { get; set; }

    public AuctionUpdate Update { get; set; }
}

/// <summary>The Auction Feed's updates (rule 8).</summary>
internal static class AuctionFeed
{
    public static void PublishDue(Listing listing)
    {
        var (now, rules, session) = (listing.Venue.Now, listing.Venue.Rules, listing.Session);
        if (session.FeedAuction is { } auction && session.NextUpdate <= now)
        {
            session.NextUpdate += rules.UpdateInterval;
            if (listing.Halt is null && !session.IsSuspended(auction))
            {
                Publish(listing, auction);
            }
        }

        if (listing.Halt is { Period: { } period } halt && period.NextUpdate <= now)
        {
            period.NextUpdate += rules.UpdateInterval;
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
        var workspace = listing.Venue.Workspace;
        var own = workspace.ReadAuctionBook(listing, terms);
        var crossing = own.Crossing();
        var auctionOnly = own.Best(terms.TieBreaker, crossing);
        var reference = ReferencePrice.Find(own, crossing, terms.Reference);
        var (buy, sell) = own.SharesAt(reference);

        var pricing = AuctionPricing.Of(terms, workspace.AddContinuousBook(listing, terms));
        var (expectedBuy, expectedSell) = pricing.Expected.Price is { } price ? pricing.Curves.SharesAt(price) : default;
        var hidesImbalance = terms.Book == BookKind.Halt && listing.Venue.Rules.HideQuoteOnlyImbalance;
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
        var (memo, terms) = (listing.LastUpdate, AuctionTerms.Of(listing, auction));
        if (!memo.IsCurrent || new PriceRange(memo.Update.ReferenceLow, memo.Update.ReferenceHigh) != terms.Reference)
        {
            (memo.Update, memo.IsCurrent) = (Figures(listing, terms), true);
        }

        listing.Venue.Sink.On(memo.Update with { Time = listing.Venue.Now, ScheduledTime = ScheduledTime(listing, auction) });
        return memo.Update.IndicativePrice;
    }
}
