using AuctionEngine.Listings;

namespace AuctionEngine.Regulation;

/// <summary>How far a market order may trade (rule 5.1).</summary>
internal static class MarketBand
{
    public static Rank Edge(Listing listing, bool isBuy)
    {
        var rules = listing.Context.Rules;
        var from = listing.NationalBest(!isBuy).AsPrice ?? listing.LastSale().Price;
        var width = Math.Max(rules.MarketBandMinimum.Units, Percent.Of(rules.MarketBandPercent, from).Units);
        return new Rank(Rank.Of(from, isBuy).Value + width);
    }
}
