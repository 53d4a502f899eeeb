using AuctionEngine.Listings;
using AuctionEngine.Pricing;

namespace AuctionEngine.Rulebooks;

/// <summary>
/// A Quote-Only Period extends a few times, for unfilled market orders or a late move in price (rule 4.5).
/// </summary>
/// <param name="rules">Gives the numbers.</param>
/// <param name="priceMoveExtension">The length of an extension for a move in price.</param>
internal sealed class FiledExtensions(Rulebook rules, TimeSpan priceMoveExtension) : IReopeningRules
{
    public bool NeedsLimitOrder => true;

    public TimeSpan? CloseWindow => null;

    public ReopeningCollar? FirstCollar(Price tieBreaker, Pause? pause) => null;

    public bool MayEndEarly(QuoteOnlyPeriod period) => false;

    public Extension? ExtensionOf(QuoteOnlyPeriod period, in AuctionPricing pricing, MarketTime now)
    {
        if (period.AutomaticExtensions >= rules.MaxAutomaticExtensions)
        {
            return null;
        }

        if (pricing.Curves.UnfilledMarketShares(pricing.Expected.Shares) > 0)
        {
            return new(ExtensionReason.MarketOrders, rules.Extension);
        }

        var recent = period.Published.Where(earlier => earlier.Time >= now - rules.PriceMoveWindow);
        if (pricing.Indicative.Price is { } price && recent.Any(earlier => IsMove(earlier.Price, price)))
        {
            return new(ExtensionReason.PriceMove, priceMoveExtension);
        }

        return null;
    }

    private bool IsMove(Price earlier, Price now)
    {
        var move = new Price(Math.Abs(now.Units - earlier.Units));
        return move >= rules.PriceMoveMinimum && Percent.Compare(move, rules.PriceMovePercent, earlier) >= 0;
    }
}
