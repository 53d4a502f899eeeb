namespace AuctionEngine.Regulation;

/// <summary>How far a market order may trade (rule 5.1).</summary>
internal static class MarketBand
{
    public static Rank Edge(Listing listing, bool isBuy)
    {
        var rules = listing.Venue.Rules;
        var from = listing.NationalBest(!isBuy).AsPrice ?? listing.Sales.LastSale(listing.Venue).Price;
        var width = Math.Max(rules.MarketBandMinimum.Units, Percent.Of(rules.MarketBandPercent, from).Units);
        return new Rank(Rank.Of(from, isBuy).Value + width);
    }
}
