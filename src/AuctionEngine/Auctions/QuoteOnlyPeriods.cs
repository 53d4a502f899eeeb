using AuctionEngine.Listings;
using AuctionEngine.Pricing;
using AuctionEngine.Regulation;
using AuctionEngine.Trading;

namespace AuctionEngine.Auctions;

/// <summary>How a Quote-Only Period starts, is extended, and ends in its auction (rules 4.3 to 4.6, and 13).</summary>
internal static class QuoteOnlyPeriods
{
    /// <summary>Starts a period. Its first update is due at once, and is left to the caller.</summary>
    public static void Start(Listing listing, Halt halt, TimeSpan? length, Pause? pause = null)
    {
        var context = listing.Context;
        halt.Note = null;
        halt.EndsWithDay = false;
        halt.Period = new()
        {
            NextUpdate = context.Now,
            HasRandomEnds = listing.AwaitsIpo && length is null,
            BandHit = pause?.BandHit,
            Collar = context.Policies.Reopening(halt.Auction).FirstCollar(halt.LastSale, pause),
        };
        var usual = listing.AwaitsIpo ? context.Rules.IpoQuoteOnlyPeriod : context.Rules.HaltQuoteOnlyPeriod;
        SetEnd(listing, halt.Period, length ?? usual);
        listing.ReportStatus();
        listing.Settle();
    }

    /// <summary>Extends a period or runs its auction, if either is due now.</summary>
    public static void RunTimer(Listing listing, Halt halt, QuoteOnlyPeriod period)
    {
        // An end that passed while the period waited for the close is due at an update (rule 13.4).
        var now = listing.Context.Now;
        var isUpdateDue = period.NextUpdate <= now;
        var isEndDue = period.End == now || (period.End < now && isUpdateDue);
        var mayEndEarly = isUpdateDue && listing.Context.Policies.Reopening(halt.Auction).MayEndEarly(period);
        if (!(isEndDue || mayEndEarly) || listing.WaitsForClose)
        {
            return;
        }

        var pricing = AuctionCurves.Price(listing, halt.Auction);
        if (ExtensionDue(listing, pricing) is not { } extension)
        {
            RunAuction(listing);
        }
        else if (isEndDue)
        {
            listing.Context.ExtensionAnalyst?.Invoke(
                listing.Symbol, ExtensionAnalysis.Of(pricing, extension.Collar?.Prices));
            Extend(listing, period, extension);
        }
    }

    /// <summary>The extension that the symbol's period would get, if it has one and it were due to end now.</summary>
    public static Extension? ExtensionDue(
        Listing listing, in AuctionPricing pricing) => listing.Halt is { Period: { } period } halt
        ? listing.Context.Policies.Reopening(halt.Auction).ExtensionOf(period, pricing, listing.Context.Now)
        : null;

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
        LimitUpLimitDown.Begin(listing, price ?? halt.Period?.BandHit ?? halt.LastSale);
        listing.Settle();
        listing.ReleaseLeftovers(BookKind.Halt, slots);
    }

    public static void Announce(Listing listing, ExtensionReason reason) =>
        listing.Context.Send(new AuctionExtended
        {
            Time = listing.Context.Now,
            Symbol = listing.Symbol,
            Auction = listing.Halt!.Auction,
            Reason = reason,
        });

    private static void Extend(Listing listing, QuoteOnlyPeriod period, Extension extension)
    {
        period.AutomaticExtensions++;
        period.Collar = extension.Collar;
        listing.LastUpdate.IsCurrent = false;
        SetEnd(listing, period, extension.Length);
        Announce(listing, extension.Reason);
    }

    private static void SetEnd(Listing listing, QuoteOnlyPeriod period, TimeSpan length)
    {
        var context = listing.Context;
        var session = listing.Session;
        var longest = period.HasRandomEnds ? context.Rules.IpoRandomPeriod : TimeSpan.Zero;
        var drawn = period.HasRandomEnds
            ? RandomPeriod.Draw(context.Seed, listing.Symbol, session.Day.Date, session.Draws++, longest)
            : TimeSpan.Zero;
        period.End = context.Now + length + drawn;
        period.LatestEnd = context.Now + length + longest;
    }
}
