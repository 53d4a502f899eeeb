using AuctionEngine.Listings;
using AuctionEngine.Pricing;

namespace AuctionEngine.Rulebooks;

/// <summary>The reference range is our own quote, or else the national one (rule 3.3).</summary>
/// <param name="widestPercent">The widest quote that serves, as a percentage of its midpoint.</param>
internal sealed class OwnThenNationalQuote(decimal? widestPercent) : IReferenceRule
{
    public (PriceRange Range, ReferenceSource Source)? RangeOf(in BestQuotes quotes, bool hasLimitOrder)
    {
        if (quotes.OwnRange is { } own && IsNarrowEnough(own))
        {
            return (own, ReferenceSource.OwnQuote);
        }

        if (hasLimitOrder && quotes.NationalRange is { } national && IsNarrowEnough(national))
        {
            return (national, ReferenceSource.NationalQuote);
        }

        return null;
    }

    private bool IsNarrowEnough(PriceRange range) =>
        widestPercent is not { } widest || Percent.Compare(range.High - range.Low, widest, range.Midpoint) <= 0;
}
