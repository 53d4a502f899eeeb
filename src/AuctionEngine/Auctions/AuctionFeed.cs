using AuctionEngine.Listings;
using AuctionEngine.Pricing;

namespace AuctionEngine.Auctions;

/// <summary>The Auction Feed's updates (rule 8).</summary>
internal static class AuctionFeed
{
    public static void PublishDue(Listing listing)
    {
        var session = listing.Session;
        if (session.FeedAuction is { } auction && session.NextUpdate <= listing.Context.Now)
        {
            session.NextUpdate += listing.Context.Policies.Feed.Interval;
            if (listing.Halt is null && !session.IsSuspended(auction))
            {
                listing.Context.Send(Current(listing, listing.TermsOf(auction)));
            }
        }

        foreach (var updates in session.EarlyUpdates)
        {
            PublishEarly(listing, updates);
        }

        PublishPeriod(listing);
    }

    /// <summary>Sends the update of a Quote-Only Period, if the symbol is in one and it is due.</summary>
    public static void PublishPeriod(Listing listing)
    {
        var context = listing.Context;
        if (listing.Halt is not { Period: { } period } halt || period.NextUpdate > context.Now)
        {
            return;
        }

        period.NextUpdate += context.Policies.Feed.Interval;
        var update = Current(listing, listing.TermsOf(listing.WaitsForClose ? AuctionKind.Close : halt.Auction));
        context.Send(update);
        while (period.Published.TryPeek(out var oldest) && oldest.Time < context.Now - context.Rules.PriceMoveWindow)
        {
            period.Published.Dequeue();
        }

        if (update.IndicativePrice is { } indicative)
        {
            period.Published.Enqueue((context.Now, indicative));
        }

        // The updates of a period that waits for the close count as the close's own (rule 11.3).
        if (update.Auction == AuctionKind.Close
            && listing.Session.EarlyUpdates is [.., { Auction: AuctionKind.Close } closing])
        {
            closing.TryRecord(update);
            closing.HadOrders = listing.ClosingBook.Orders + listing.HaltBook.Orders > 0;
        }
    }

    /// <summary>When an auction is due, as far as the public may know.</summary>
    public static MarketTime? ScheduledTime(Listing listing, AuctionKind auction) => auction switch
    {
        AuctionKind.Ipo => null,
        AuctionKind.Halt when listing.Halt?.Period is { } period =>
            period.End <= listing.Context.Now ? period.NextUpdate : period.End,
        AuctionKind.Halt => null,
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
        var (expectedBuy, expectedSell) = pricing.Expected.Price is { } price
            ? pricing.Curves.SharesAt(price)
            : default;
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

    /// <summary>
    /// Sends an update before the cutoff, if this instant is on its grid and it says something new (rule 11.3).
    /// </summary>
    private static void PublishEarly(Listing listing, EarlyUpdates updates)
    {
        var now = listing.Context.Now;
        var sinceStart = now.UnixNanoseconds - updates.Start.UnixNanoseconds;
        var interval = listing.Context.Policies.Feed.Interval.Ticks * TimeSpan.NanosecondsPerTick;
        if (!updates.NeedsLook || !updates.AreOn(listing.Session) || sinceStart < 0 || sinceStart % interval != 0)
        {
            return;
        }

        updates.NeedsLook = false;
        listing.HasIdleUpdates = true;
        var hasOrders = (updates.Auction == AuctionKind.Open ? listing.OpeningBook : listing.ClosingBook).Orders > 0;
        if (listing.Halt is not null
            || listing.Session.IsSuspended(updates.Auction)
            || !(hasOrders || updates.HadOrders))
        {
            return;
        }

        var terms = listing.TermsOf(updates.Auction);
        updates.NeedsLook = terms.Source == ReferenceSource.OwnLastTrade;
        var update = Current(listing, terms);
        if (updates.TryRecord(update))
        {
            updates.HadOrders = hasOrders;
            listing.Context.Send(update);
        }
    }

    /// <summary>An auction's update as of now, worked out again only if something has changed.</summary>
    private static AuctionUpdate Current(Listing listing, in AuctionTerms terms)
    {
        // Time alone changes the reference range, when our own last trade gives way to a later one on the tape.
        var memo = listing.LastUpdate;
        if (!memo.IsCurrent
            || memo.Update.Auction != terms.Auction
            || new PriceRange(memo.Update.ReferenceLow, memo.Update.ReferenceHigh) != terms.Reference)
        {
            memo.Update = Figures(listing, terms);
            memo.IsCurrent = true;
        }

        return memo.Update with { Time = listing.Context.Now, ScheduledTime = ScheduledTime(listing, terms.Auction) };
    }
}
