using AuctionEngine.Pricing;

namespace AuctionEngine.Listings;

/// <summary>Which quote is the reference range of an Opening or Closing Auction (rule 3.3).</summary>
internal interface IReferenceRule
{
    /// <summary>The quote that serves, or null if the last sale must.</summary>
    /// <param name="quotes">The symbol's quotes.</param>
    /// <param name="hasLimitOrder">
    /// Whether the continuous book or the auction's own holds an order with a limit.
    /// </param>
    (PriceRange Range, ReferenceSource Source)? RangeOf(in BestQuotes quotes, bool hasLimitOrder);
}
