using AuctionEngine.Listings;
using AuctionEngine.Pricing;

namespace AuctionEngine.Rulebooks;

/// <summary>
/// A Halt Auction extends for as long as orders press on its collar, which widens each time (rule 13).
/// </summary>
internal sealed class WideningCollar(Rulebook rules) : IReopeningRules
{
    public bool NeedsLimitOrder => false;

    public TimeSpan? CloseWindow => rules.ReopeningCloseWindow;

    public ReopeningCollar? FirstCollar(Price tieBreaker, Pause? pause)
    {
        var anchor = pause?.BandHit ?? tieBreaker;
        var step = anchor <= rules.ReopeningLowPrice
            ? rules.ReopeningLowPriceStep.Units
            : anchor.Units * rules.ReopeningStepPercent / 100;

        // After a pause the collar reaches back to the other band.
        var low = pause is { Direction: LimitState.Up } up ? up.Bands.Low.Units : anchor.Units - step;
        var high = pause is { Direction: LimitState.Down } down ? down.Bands.High.Units : anchor.Units + step;
        return new(low, high, step);
    }

    public Extension? ExtensionOf(QuoteOnlyPeriod period, in AuctionPricing pricing, MarketTime now)
    {
        var collar = period.Collar!;
        var buysUnfilled = pricing.Curves.Buys.MarketShares > pricing.Expected.Shares;
        var sellsUnfilled = pricing.Curves.Sells.MarketShares > pricing.Expected.Shares;
        var isPressedUp = buysUnfilled || pricing.Indicative.Price > collar.Prices.High;
        var isPressedDown = sellsUnfilled || pricing.Indicative.Price < collar.Prices.Low;
        if (!isPressedUp && !isPressedDown)
        {
            return null;
        }

        var reason = buysUnfilled || sellsUnfilled ? ExtensionReason.MarketOrders : ExtensionReason.Collar;
        return new(reason, rules.Extension, collar.Widened(isPressedDown, isPressedUp));
    }

    public bool MayEndEarly(QuoteOnlyPeriod period) =>
        period.AutomaticExtensions >= rules.ReopeningEarlyExtensions && !period.IsTimedByDesk;
}
