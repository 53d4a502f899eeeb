namespace AuctionEngine.Auctions;

/// <summary>How a Quote-Only Period starts, is extended, and ends in its auction (rules 4.3 to 4.6).</summary>
internal static class QuoteOnlyPeriods
{
    public static void Start(Listing listing, Halt halt, TimeSpan? length)
    {
        var (now, rules) = (listing.Venue.Now, listing.Venue.Rules);
        halt.Note = null;
        halt.Period = new() { NextUpdate = now, HasRandomEnds = listing.AwaitsIpo && length is null };
        SetEnd(listing, halt.Period, length ?? (listing.AwaitsIpo ? rules.IpoQuoteOnlyPeriod : rules.HaltQuoteOnlyPeriod));
        listing.ReportStatus();
        listing.Settle();
        AuctionFeed.PublishDue(listing);
    }

    /// <summary>The period is due to end: extends it, or runs its auction.</summary>
    public static void End(Listing listing)
    {
        var (period, rules) = (listing.Halt!.Period!, listing.Venue.Rules);
        if (ReasonToExtend(listing, AuctionPricing.Of(listing, listing.Halt.Auction)) is not { } reason)
        {
            RunAuction(listing);
            return;
        }

        period.AutomaticExtensions++;
        SetEnd(listing, period, reason == ExtensionReason.PriceMove && !listing.AwaitsIpo ? rules.HaltPriceMoveExtension : rules.Extension);
        Announce(listing, reason);
    }

    public static ExtensionReason? ReasonToExtend(Listing listing, in AuctionPricing pricing)
    {
        var (now, rules) = (listing.Venue.Now, listing.Venue.Rules);
        if (listing.Halt?.Period is not { } period || period.AutomaticExtensions >= rules.MaxAutomaticExtensions)
        {
            return null;
        }

        if (pricing.Curves.UnfilledMarketShares(pricing.Expected.Shares) > 0)
        {
            return ExtensionReason.MarketOrders;
        }

        return pricing.Indicative.Price is { } price && period.Published.Any(earlier => earlier.Time >= now - rules.PriceMoveWindow && IsMove(earlier.Price, price, rules))
            ? ExtensionReason.PriceMove
            : null;
    }

    public static void RunAuction(Listing listing)
    {
        var halt = listing.Halt!;
        var slots = listing.InTimeOrder();
        var price = Uncrossing.Run(listing, halt.Auction, slots);
        if (halt.Auction == AuctionKind.Ipo)
        {
            OfficialPrices.Set(listing, AuctionKind.Ipo, price, fallback: halt.LastSale);
        }

        foreach (var slot in slots)
        {
            ref var order = ref listing.Orders[slot];
            if (order.Open > 0 && order.Book == BookKind.Halt && order.Type.IsOnOpen())
            {
                listing.Drop(slot, ref order, CancelReason.AuctionEnded);
            }
        }

        listing.HaltBook.Clear();
        listing.Halt = null;
        listing.ReportStatus();
        listing.Settle();
        listing.ReleaseLeftovers(BookKind.Halt, slots);
    }

    public static void Announce(Listing listing, ExtensionReason reason) =>
        listing.Venue.Sink.On(new AuctionExtended { Time = listing.Venue.Now, Symbol = listing.Symbol, Auction = listing.Halt!.Auction, Reason = reason });

    private static bool IsMove(Price earlier, Price now, Rulebook rules)
    {
        var move = new Price(Math.Abs(now.Units - earlier.Units));
        return move >= rules.PriceMoveMinimum && Percent.Compare(move, rules.PriceMovePercent, earlier) >= 0;
    }

    private static void SetEnd(Listing listing, QuoteOnlyPeriod period, TimeSpan length)
    {
        var (venue, session) = (listing.Venue, listing.Session);
        var longest = period.HasRandomEnds ? venue.Rules.IpoRandomPeriod : TimeSpan.Zero;
        var drawn = period.HasRandomEnds ? RandomPeriod.Draw(venue.Seed, listing.Symbol, session.Day.Date, session.Draws++, longest) : TimeSpan.Zero;
        (period.End, period.LatestEnd) = (venue.Now + length + drawn, venue.Now + length + longest);
    }
}
