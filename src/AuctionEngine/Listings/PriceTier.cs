namespace AuctionEngine;

/// <summary>
/// A percentage that applies to the prices up to some price. A list of tiers rises, and its last has no end.
/// </summary>
/// <param name="UpTo">The highest price of the tier, or null for the last.</param>
/// <param name="Percent">The percentage.</param>
public readonly record struct PriceTier(Price? UpTo, decimal Percent)
{
    /// <summary>The percentage of the first tier that holds a price.</summary>
    internal static decimal PercentAt(ReadOnlySpan<PriceTier> tiers, Price price)
    {
        var index = 0;
        while (price > tiers[index].UpTo)
        {
            index++;
        }

        return tiers[index].Percent;
    }
}
