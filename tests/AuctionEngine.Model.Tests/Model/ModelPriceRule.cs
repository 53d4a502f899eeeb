namespace AuctionEngine.Model.Tests;

/// <summary>Section 10: the steps that choose among the prices with the most matched shares.</summary>
internal static class ModelPriceRule
{
    public static long SharesAt(List<Lot> lots, bool buys, decimal price) => lots
        .Where(lot => lot.Order.Buys == buys && (lot.Price is null || lot.Order.AtOrPast(lot.Price, price)))
        .Sum(lot => lot.Shares);

    /// <summary>Rule 3.2.</summary>
    public static long Matched(List<Lot> lots, decimal price) =>
        Math.Min(SharesAt(lots, true, price), SharesAt(lots, false, price));

    public static long Surplus(List<Lot> lots, decimal price) =>
        SharesAt(lots, true, price) - SharesAt(lots, false, price);

    /// <summary>Rule 10.1.</summary>
    public static decimal Choose(PriceRule rule, List<decimal> candidates, List<Lot> lots, decimal tieBreaker)
    {
        foreach (var step in rule.Steps)
        {
            if (candidates.Count > 1 && Keep(step, candidates, lots, tieBreaker).ToList() is [_, ..] kept)
            {
                candidates = kept;
            }
        }

        return candidates.Single();
    }

    private static IEnumerable<decimal> Keep(PriceStep step, List<decimal> prices, List<Lot> lots, decimal tieBreaker)
    {
        switch (step)
        {
            case PriceStep.EnteredPrices:
                return prices.Where(price => lots.Any(lot => lot.Price == price));
            case PriceStep.BetterOrdersFilled:
                return prices.Where(price => FillsBetterOrders(lots, true, price)
                    && FillsBetterOrders(lots, false, price));
            case PriceStep.LeastImbalance:
                var least = prices.Min(price => Math.Abs(Surplus(lots, price)));
                return prices.Where(price => Math.Abs(Surplus(lots, price)) == least);
            case PriceStep.UnfilledLimit:
                return prices.Where(price =>
                    lots.Any(lot => lot.Price == price && lot.Order.Sign == Math.Sign(Surplus(lots, price))));
            case PriceStep.MarketPressure:
                var highest = prices.Where(price => Surplus(lots, price) > 0).OrderDescending().Take(1);
                var lowest = prices.Where(price => Surplus(lots, price) < 0).Order().Take(1);
                return highest.Concat(lowest);
            case PriceStep.NearestReference:
                return [prices.MinBy(price => (Math.Abs(price - tieBreaker), -price))];
            case PriceStep.Midpoint:
                return [ModelSymbol.NearestTick((prices.Min() + prices.Max()) / 2)];
            default:
                throw new ArgumentOutOfRangeException(nameof(step));
        }
    }

    /// <summary>Market orders fill first (rule 3.7), so they use up shares though they are not tested.</summary>
    private static bool FillsBetterOrders(List<Lot> lots, bool buys, decimal price)
    {
        var side = lots.FindAll(lot => lot.Order.Buys == buys);
        var better = side.Where(lot => lot.Order.Past(lot.Price, price)).Sum(lot => lot.Shares);
        var market = side.Where(lot => lot.Price is null).Sum(lot => lot.Shares);
        return better == 0 || market + better <= Matched(lots, price);
    }
}
