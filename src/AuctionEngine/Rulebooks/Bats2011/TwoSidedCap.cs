using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>
/// Late orders are held to our own quote, or else the national one, but only to a quote with both sides (rule 2.3).
/// </summary>
internal sealed class TwoSidedCap : ILatePriceRule
{
    public Rank CapOf(in BestQuotes quotes, bool isBuy)
    {
        if (quotes.OwnBid.IsPrice && quotes.OwnOffer.IsPrice)
        {
            return isBuy ? quotes.OwnBid : quotes.OwnOffer;
        }

        if (quotes.NationalBid.IsPrice && quotes.NationalOffer.IsPrice)
        {
            return isBuy ? quotes.NationalBid : quotes.NationalOffer;
        }

        return Rank.None;
    }
}
