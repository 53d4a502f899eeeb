using AuctionEngine.Listings;

namespace AuctionEngine.Auctions;

/// <summary>Stops trading in a symbol, whatever the cause (rule 4.3).</summary>
internal static class Halting
{
    public static void Stop(Listing listing, string? note)
    {
        var halt = listing.Halt ?? Begin(listing);
        halt.Period = null;
        halt.Note = note;
        listing.ReportStatus();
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
        return listing.Halt;
    }
}
