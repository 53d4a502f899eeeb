namespace AuctionEngine.Analysis.Audit;

/// <summary>Works out an auction's price from its orders, by rules 3.6 and 10.1.</summary>
internal static class PriceRuleAudit
{
    public static (Price? Price, long Shares) BestPrice(
        IReadOnlyDictionary<ShadowOrder, Price?> workingPrices, PriceRule rule, Price tieBreaker, PriceRange allowed)
    {
        var hasPrices = workingPrices.Values.Any(price => price is not null);
        var levels = Levels(workingPrices, tieBreaker, allowed)
            .Where(level => allowed.Contains(level.Price) && (hasPrices || level.Price == tieBreaker))
            .ToList();
        var most = levels.Max(level => (long?)level.Matched) ?? 0;
        if (most == 0)
        {
            return (null, 0);
        }

        levels.RemoveAll(level => level.Matched < most);
        foreach (var step in rule.Steps)
        {
            if (levels.Count > 1 && Keep(step, levels, tieBreaker).ToList() is [_, ..] kept)
            {
                levels = kept;
            }
        }

        return (levels[0].Price, most);
    }

    /// <summary>
    /// The shares at every price where they can change and at the ticks beside it, from the lowest
    /// up.
    /// </summary>
    private static IEnumerable<Level> Levels(
        IReadOnlyDictionary<ShadowOrder, Price?> workingPrices, Price tieBreaker, PriceRange allowed)
    {
        var limits = new PriceTally();
        var prices = new SortedSet<Price> { tieBreaker, allowed.Low, allowed.High };
        foreach (var (order, working) in workingPrices)
        {
            if (working is { } price)
            {
                limits.Add(order.Buys, price, order.Open);
                prices.Add(price);
            }
        }

        prices.UnionWith([.. prices.SelectMany(price => new[] { StockTicks.Below(price), StockTicks.Above(price) })]);
        var market = workingPrices.Where(entry => entry.Value is null).Select(entry => entry.Key).ToList();
        var marketBuys = market.Where(order => order.Buys).Sum(order => order.Open);
        var marketSells = market.Where(order => !order.Buys).Sum(order => order.Open);
        var buysAbove = prices.Sum(price => limits.At(true, price));
        var sellsBelow = 0L;
        foreach (var price in prices)
        {
            buysAbove -= limits.At(true, price);
            var buys = new Interest(marketBuys, buysAbove, limits.At(true, price));
            var sells = new Interest(marketSells, sellsBelow, limits.At(false, price));
            yield return new(price, buys, sells);
            sellsBelow += sells.AtPrice;
        }
    }

    private static IEnumerable<Level> Keep(PriceStep step, List<Level> levels, Price tieBreaker) => step switch
    {
        PriceStep.EnteredPrices => levels.Where(level => level.Buys.AtPrice + level.Sells.AtPrice > 0),
        PriceStep.BetterOrdersFilled =>
            levels.Where(level => level.Buys.FillsBetter(level.Matched) && level.Sells.FillsBetter(level.Matched)),
        PriceStep.LeastImbalance => levels.GroupBy(level => Math.Abs(level.Surplus)).MinBy(group => group.Key)!,
        PriceStep.UnfilledLimit =>
            levels.Where(level => level is { Surplus: > 0, Buys.AtPrice: > 0 } or { Surplus: < 0, Sells.AtPrice: > 0 }),
        PriceStep.MarketPressure =>
            levels.Where(level => level.Surplus > 0).TakeLast(1)
                .Concat(levels.Where(level => level.Surplus < 0).Take(1)),
        PriceStep.NearestReference =>
            [levels.MinBy(level => (Math.Abs(level.Price.Units - tieBreaker.Units), -level.Price.Units))],
        PriceStep.Midpoint =>
            [levels[0] with { Price = StockTicks.Nearest((levels[0].Price.Dollars + levels[^1].Price.Dollars) / 2) }],
        _ => throw new ArgumentOutOfRangeException(nameof(step)),
    };

    /// <summary>One side's shares at a price: those with no limit, with a better one, and with that one.</summary>
    private readonly record struct Interest(long Market, long Better, long AtPrice)
    {
        public long Total => Market + Better + AtPrice;

        public bool FillsBetter(long matched) => Better == 0 || Market + Better <= matched;
    }

    private readonly record struct Level(Price Price, Interest Buys, Interest Sells)
    {
        public long Matched => Math.Min(Buys.Total, Sells.Total);

        public long Surplus => Buys.Total - Sells.Total;
    }
}
