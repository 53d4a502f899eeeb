using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>
/// The collar reaches past each end of the reference range by a percentage of the tie breaker (rule 3.5).
/// </summary>
internal sealed class CollarPriceRange(decimal percent) : ICollarRule
{
    public static PriceRange Widen(PriceRange range, Price margin)
    {
        var low = PriceRange.All.Clamp(range.Low - margin);
        var high = PriceRange.All.Clamp(range.High + margin);

        // Rounded inward, so that no print falls outside the percentage.
        return new(PriceGrid.Ticks.AtOrAbove(low), PriceGrid.Ticks.AtOrBelow(high));
    }

    public PriceRange Around(PriceRange reference) => Widen(reference, Percent.Of(percent, reference.Midpoint));
}
