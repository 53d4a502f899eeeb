using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>The margins of the limit up-limit down bands, by previous close and tier (rule 12.1).</summary>
internal sealed class TieredBands(Rulebook rules) : IBandRule
{
    public PriceRange Around(Price reference, Price previousClose, bool isTier1, bool isNearClose)
    {
        var widens = isNearClose && (isTier1 || previousClose <= rules.BandLowPrice);
        var margin = Margin(reference, previousClose, isTier1) * (widens ? rules.BandWideningFactor : 1);
        return new(
            PriceGrid.Ticks.Nearest(reference.Units - margin), PriceGrid.Ticks.Nearest(reference.Units + margin));
    }

    /// <summary>The margin in $0.0001, not rounded.</summary>
    private decimal Margin(Price reference, Price previousClose, bool isTier1)
    {
        var onePercent = reference.Units / 100m;
        if (previousClose > rules.BandLowPrice)
        {
            return onePercent * (isTier1 ? rules.BandTier1Percent : rules.BandTier2Percent);
        }

        return previousClose >= rules.BandLowestPrice
            ? onePercent * rules.BandLowPricePercent
            : Math.Min(rules.BandLowestPriceMargin.Units, onePercent * rules.BandLowestPricePercent);
    }
}
