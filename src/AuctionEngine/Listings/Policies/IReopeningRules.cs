using AuctionEngine.Pricing;

namespace AuctionEngine.Listings;

/// <summary>How a Quote-Only Period ends: in its auction, or in an extension (rules 4.5 and 13).</summary>
internal interface IReopeningRules
{
    /// <summary>Whether a halt book with no limit order can trade only at the tie breaker (rule 3.6).</summary>
    bool NeedsLimitOrder { get; }

    /// <summary>How long before the close a period starts to wait for the Closing Auction, if it ever does.</summary>
    TimeSpan? CloseWindow { get; }

    /// <summary>The collar that a period starts with, if it has one.</summary>
    ReopeningCollar? FirstCollar(Price tieBreaker, Pause? pause);

    /// <summary>The extension that a period would get if it were due to end now.</summary>
    Extension? ExtensionOf(QuoteOnlyPeriod period, in AuctionPricing pricing, MarketTime now);

    /// <summary>Whether a period ends at any update that finds no reason to extend it.</summary>
    bool MayEndEarly(QuoteOnlyPeriod period);
}

/// <summary>An automatic extension of a Quote-Only Period, and the collar that the period then has.</summary>
internal readonly record struct Extension(ExtensionReason Reason, TimeSpan Length, ReopeningCollar? Collar = null);

/// <summary>The Limit State that became a pause, and the bands that it had.</summary>
internal readonly record struct Pause(LimitState Direction, PriceRange Bands)
{
    public Price BandHit => Direction == LimitState.Up ? Bands.High : Bands.Low;
}
