using AuctionEngine.Pricing;

namespace AuctionEngine.Listings;

/// <summary>How a Quote-Only Period ends: in its auction, or in an extension (rule 4.5).</summary>
internal interface IReopeningRules
{
    /// <summary>Whether a halt book with no limit order can trade only at the tie breaker (rule 3.6).</summary>
    bool NeedsLimitOrder { get; }

    /// <summary>The extension that a period would get if it were due to end now.</summary>
    Extension? ExtensionOf(QuoteOnlyPeriod period, in AuctionPricing pricing, MarketTime now);
}

/// <summary>An automatic extension of a Quote-Only Period.</summary>
internal readonly record struct Extension(ExtensionReason Reason, TimeSpan Length);
