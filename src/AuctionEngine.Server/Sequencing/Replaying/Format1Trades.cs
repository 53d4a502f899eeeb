using AuctionEngine.Journal;
using AuctionEngine.Listings;
using AuctionEngine.Server.Publishing;

namespace AuctionEngine.Server.Sequencing;

/// <summary>
/// Release 1's snapshots do not say whose orders made the day's trades, which a bust must know. The members'
/// reports do.
/// </summary>
internal static class Format1Trades
{
    public static void FindParties(Exchange exchange, ReportLog reports)
    {
        foreach (var trade in reports.Fills().GroupBy(fill => (fill.Symbol, fill.TradeId)))
        {
            var listing = exchange.FindListing(trade.Key.Symbol)!;
            var trades = listing.Sales.Trades;
            if (trades.Stands(trade.Key.TradeId)
                && trade.OrderByDescending(fill => fill.IsBuy).ToArray() is [var buy, var sell])
            {
                trades.PartiesOf(buy.TradeId) = new(EntryOf(listing, buy), EntryOf(listing, sell), (int)buy.Quantity);
            }
        }
    }

    /// <summary>An index that has just been loaded has the closed orders too.</summary>
    private static int EntryOf(Listing listing, in Fill fill) =>
        listing.Ids.Find(fill.Id.Utf8, listing.Context.Members.Find(fill.Member));
}
