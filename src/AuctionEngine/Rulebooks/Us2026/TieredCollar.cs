using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>
/// The collar is the tie breaker less and plus a percentage of it, which falls as the price rises (rule 11.5).
/// </summary>
internal sealed class TieredCollar(PriceTier[] tiers) : ICollarRule
{
    public PriceRange Around(PriceRange reference)
    {
        var tieBreaker = reference.Midpoint;
        var margin = Percent.Of(PriceTier.PercentAt(tiers, tieBreaker), tieBreaker);
        return CollarPriceRange.Widen(new(tieBreaker, tieBreaker), margin);
    }
}
