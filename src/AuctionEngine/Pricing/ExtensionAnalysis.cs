namespace AuctionEngine.Pricing;

/// <summary>The figures on which a Quote-Only Period was extended by itself (rules 4.5 and 13.2).</summary>
internal sealed record ExtensionAnalysis(
    PriceRange? Collar, PriceRange? NextCollar, Price? IndicativePrice, long UnfilledMarketBuys,
    long UnfilledMarketSells)
{
    public static ExtensionAnalysis Of(in AuctionPricing pricing, PriceRange? nextCollar) => new(
        pricing.Terms.Collar,
        nextCollar,
        pricing.Indicative.Price,
        Math.Max(0, pricing.Curves.Buys.MarketShares - pricing.Expected.Shares),
        Math.Max(0, pricing.Curves.Sells.MarketShares - pricing.Expected.Shares));
}
