using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>
/// A late order is held to the national best price on its own side, whatever the other side has (rule 11.6).
/// </summary>
internal sealed class NationalBestCap : ILatePriceRule
{
    public Rank CapOf(in BestQuotes quotes, bool isBuy) => isBuy ? quotes.NationalBid : quotes.NationalOffer;
}
