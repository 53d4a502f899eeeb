using AuctionEngine.Listings;
using AuctionEngine.Pricing;
using AuctionEngine.Trading;

namespace AuctionEngine.Auctions;

/// <summary>How a Quote-Only Period starts, is extended, and ends in its auction (rules 4.3 to 4.6).</summary>
internal static class QuoteOnlyPeriods
{
    public static void Start(Listing listing, Halt halt, TimeSpan? length)
    {
        var now = listing.Context.Now;
        var rules = listing.Context.Rules;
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
        var period = listing.Halt!.Period!;
        if (ExtensionDue(listing, AuctionCurves.Price(listing, listing.Halt.Auction)) is not { } extension)
        {
            RunAuction(listing);
            return;
        }

        period.AutomaticExtensions++;
        SetEnd(listing, period, extension.Length);
        Announce(listing, extension.Reason);
    }

    /// <summary>The extension that the symbol's period would get, if it has one and it were due to end now.</summary>
    public static Extension? ExtensionDue(Listing listing, in AuctionPricing pricing) => listing.Halt is { Period: { } period } halt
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
        listing.Settle();
        listing.ReleaseLeftovers(BookKind.Halt, slots);
    }

    public static void Announce(Listing listing, ExtensionReason reason) =>
        listing.Context.Send(new AuctionExtended { Time = listing.Context.Now, Symbol = listing.Symbol, Auction = listing.Halt!.Auction, Reason = reason });

    private static void SetEnd(Listing listing, QuoteOnlyPeriod period, TimeSpan length)
    {
        var context = listing.Context;
        var session = listing.Session;
        var longest = period.HasRandomEnds ? context.Rules.IpoRandomPeriod : TimeSpan.Zero;
        var drawn = period.HasRandomEnds ? RandomPeriod.Draw(context.Seed, listing.Symbol, session.Day.Date, session.Draws++, longest) : TimeSpan.Zero;
        period.End = context.Now + length + drawn;
        period.LatestEnd = context.Now + length + longest;
    }
}
