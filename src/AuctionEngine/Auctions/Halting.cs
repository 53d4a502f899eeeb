using AuctionEngine.Listings;

namespace AuctionEngine.Auctions;

/// <summary>Stops trading in a symbol, whatever the cause (rule 4.3).</summary>
internal static class Halting
{
    public static void Stop(Listing listing, HaltReason reason, string? note = null)
    {
        Enter(listing, reason).Note = note;
        listing.ReportStatus();
    }

    /// <summary>
    /// A halt and a resumption in one step, so that the status goes straight to quote-only (rules 12.6 and 14.2).
    /// </summary>
    public static void StopAndResume(Listing listing, HaltReason reason, TimeSpan length, Pause? pause = null) =>
        QuoteOnlyPeriods.Start(listing, Enter(listing, reason), length, pause);

    private static Halt Enter(Listing listing, HaltReason reason)
    {
        var halt = listing.Halt ?? Begin(listing);
        halt.Period = null;
        halt.Reason = listing.AwaitsIpo && reason != HaltReason.Fault ? HaltReason.Ipo : reason;
        return halt;
    }

    /// <summary>Fixes the prices for the auction to come, and then clears the away quote.</summary>
    private static Halt Begin(Listing listing)
    {
        listing.Halt = new()
        {
            Auction = AuctionKind.Halt,
            LastSale = listing.LastSale().Price,
            Bid = listing.NationalBest(isBuy: true),
            Mark = listing.Sales.Mark(listing.Context.Now),
        };
        listing.SetAwayQuote(null, null);
        listing.Bands = null;
        return listing.Halt;
    }
}
