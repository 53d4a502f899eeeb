namespace AuctionEngine.Pricing;

/// <summary>
/// An order as an auction sees it: where it would count by itself, where it does count, and how it queues.
/// </summary>
internal readonly record struct Participant(AuctionEntry Entry, Rank Own, Rank Working, int Shown, bool QueuesAsHidden);

/// <summary>Sets out an auction's working, from the same price search and the same queues that run it.</summary>
internal static class Analyses
{
    /// <summary>
    /// With <paramref name="rowsEachSide"/>, the depth has only so many rows on each side of the price, or else of
    /// the tie breaker.
    /// </summary>
    public static AuctionAnalysis Of(in AuctionPricing pricing, List<Participant> inTimeOrder, int? rowsEachSide = null)
    {
        var (terms, curves, indicative, expected) = pricing;
        var steps = curves.StepsTo(expected, terms);
        return new()
        {
            Auction = terms.Auction,
            ReferenceRange = terms.Reference,
            ReferenceSource = terms.Source,
            TieBreaker = terms.TieBreaker,
            Collar = terms.Collar,
            ShortSaleFloor = terms.Floor.AsPrice,
            Price = expected.Price,
            Shares = expected.Shares,
            MostShares = expected.Price is null ? null : expected.Prices,
            IndicativePrice = indicative.Price,
            Decision = Decision(pricing, steps),
            Rule = terms.Rule,
            Steps = steps,
            MarketBuyShares = curves.Buys.MarketShares,
            MarketSellShares = curves.Sells.MarketShares,
            UnfilledMarketShares = curves.UnfilledMarketShares(expected.Shares),
            Depth = Depth(pricing, rowsEachSide),
            Orders = [.. Entries(pricing, inTimeOrder, isBuy: true), .. Entries(pricing, inTimeOrder, isBuy: false)],
        };
    }

    private static PriceDecision Decision(in AuctionPricing pricing, List<StepResult> steps) => pricing switch
    {
        { Indicative.Price: null } => PriceDecision.NoMatch,
        { Terms.TieBreakerOnly: true } => PriceDecision.OnlyCandidate,
        { Expected.Price: null } => PriceDecision.NoMatchInsideCollar,
        { Curves.HasWorkingPrice: false } => PriceDecision.NoWorkingPrice,
        _ when steps.Count == 0 => PriceDecision.MostShares,
        _ when steps[^1].Step != PriceStep.NearestReference => PriceDecision.Step,
        _ => pricing.Expected.Price == pricing.Terms.TieBreaker
            ? PriceDecision.TieBreaker
            : PriceDecision.ClosestToTieBreaker,
    };

    private static List<DepthRow> Depth(in AuctionPricing pricing, int? rowsEachSide)
    {
        var curves = pricing.Curves;
        var centre = pricing.Expected.Price ?? pricing.Terms.TieBreaker;
        List<Price> prices = [pricing.Terms.TieBreaker, centre];
        curves.Buys.CollectPrices(PriceRange.All, prices);
        curves.Sells.CollectPrices(PriceRange.All, prices);
        return
        [
            .. from price in (rowsEachSide is { } rows ? Nearest(prices, centre, rows) : prices).Distinct().Order()
               let shares = curves.SharesAt(price)
               select new DepthRow(price, shares.Buy, shares.Sell),
        ];
    }

    private static List<Price> Nearest(List<Price> prices, Price centre, int eachSide)
    {
        // A price is in the list at most twice, and the tie breaker once more. Taking the first few of a sort is
        // linear.
        var enough = (2 * eachSide) + 1;
        var below = prices.Where(price => price < centre).OrderDescending().Take(enough);
        var above = prices.Where(price => price > centre).Order().Take(enough);
        return [.. below.Distinct().Take(eachSide), centre, .. above.Distinct().Take(eachSide)];
    }

    private static List<AuctionEntry> Entries(AuctionPricing pricing, List<Participant> inTimeOrder, bool isBuy)
    {
        var side = inTimeOrder.FindAll(order => order.Entry.Side == Side.Buy == isBuy);
        var queue = new AllocationQueue();
        foreach (var (index, order) in side.Index().Where(order => order.Item.Working != Rank.None))
        {
            queue.Add(index, order.Working, (int)order.Entry.Shares, order.Shown, order.QueuesAsHidden);
        }

        // Orders that are left out keep these first values, and so come last.
        var standing = side.ConvertAll(_ => (Ahead: queue.Shares, Filled: 0L, Unbounded: 0L));
        var ahead = 0L;
        foreach (var portion in queue.Sort())
        {
            var (first, filled, unbounded) = standing[portion.Slot];
            standing[portion.Slot] = (
                Math.Min(first, ahead),
                filled + Math.Clamp(pricing.Expected.Shares - ahead, 0, portion.Shares),
                unbounded + Math.Clamp(pricing.Indicative.Shares - ahead, 0, portion.Shares));
            ahead += portion.Shares;
        }

        return [.. side.Zip(standing, (order, own) => order.Entry with
        {
            WorkingPrice = order.Working.AsPrice,
            Basis = Basis(order),
            UndisplayedShares = order.QueuesAsHidden ? order.Entry.Shares : order.Entry.Shares - order.Shown,
            SharesAhead = own.Ahead,
            Filled = own.Filled,
            Outcome = Outcome(pricing, order, own.Filled, own.Unbounded),
        }).OrderBy(entry => entry.SharesAhead)];
    }

    private static WorkingPriceBasis Basis(in Participant order) => order switch
    {
        _ when order.Working == Rank.None => WorkingPriceBasis.LeftOut,
        _ when order.Working != order.Own => WorkingPriceBasis.ShortSaleFloor,
        _ when order.Working == Rank.Market => WorkingPriceBasis.Market,
        _ when order.Working.Price == order.Entry.Limit => WorkingPriceBasis.Limit,
        { Entry.Book: BookKind.Continuous } => WorkingPriceBasis.Ranked,
        _ => WorkingPriceBasis.LateCap,
    };

    private static EntryOutcome Outcome(
        in AuctionPricing pricing, in Participant order, long filled, long withoutCollar)
    {
        var hasPrice = pricing.Expected.Price is not null;
        var needed = Rank.OfLimit(pricing.Expected.Price, order.Entry.Side == Side.Buy);
        if (filled == order.Entry.Shares)
        {
            return EntryOutcome.Filled;
        }

        if (order.Working == Rank.None || (hasPrice && order.Working < needed && order.Own >= needed))
        {
            return EntryOutcome.ShortSaleFloor;
        }

        if (pricing.Terms.Collar is not null && withoutCollar > filled)
        {
            return EntryOutcome.Collar;
        }

        if (!hasPrice)
        {
            return EntryOutcome.NoMatch;
        }

        return order.Working >= needed ? EntryOutcome.BehindInQueue : EntryOutcome.PricedAway;
    }
}
