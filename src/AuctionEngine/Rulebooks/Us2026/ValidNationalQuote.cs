using AuctionEngine.Listings;
using AuctionEngine.Pricing;

namespace AuctionEngine.Rulebooks;

/// <summary>The reference range is the national quote, if that is narrow enough for its price (rule 11.4).</summary>
internal sealed class ValidNationalQuote(PriceTier[] tiers) : IReferenceRule
{
    public (PriceRange Range, ReferenceSource Source)? RangeOf(in BestQuotes quotes, bool hasLimitOrder) =>
        quotes.NationalRange is { } range && IsValid(range) ? (range, ReferenceSource.NationalQuote) : null;

    // The percentage bounds half the width.
    private bool IsValid(PriceRange range) =>
        Percent.Compare(range.High - range.Low, 2 * PriceTier.PercentAt(tiers, range.Midpoint), range.Midpoint) < 0;
}
