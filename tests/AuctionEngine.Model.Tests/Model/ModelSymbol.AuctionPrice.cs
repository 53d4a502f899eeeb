using static AuctionEngine.Model.Tests.ModelPriceRule;

namespace AuctionEngine.Model.Tests;

/// <summary>Section 3, and rules 11.4 and 11.5: an auction's price and its trades.</summary>
internal sealed partial class ModelSymbol
{
    private static Place BookOf(AuctionKind auction) => auction switch
    {
        AuctionKind.Open => Place.Opening,
        AuctionKind.Close => Place.Closing,
        _ => Place.Halt,
    };

    private static decimal Midpoint(decimal low, decimal high) => RoundDown((low + high) / 2, 0.0001m);

    private static decimal PercentAt(IReadOnlyList<PriceTier> tiers, decimal price) =>
        tiers.First(tier => tier.UpTo is not { } top || price <= top.Dollars).Percent;

    /// <summary>Rule 3.7.</summary>
    private static List<Lot> Queue(IEnumerable<Lot> lots, bool buys) =>
    [
        .. lots.Where(lot => lot.Order.Buys == buys)
            .OrderBy(lot => (lot.Price is not null, -lot.Order.Sign * lot.Price, lot.Tier, lot.Order.Stamp)),
    ];

    /// <summary>A halted symbol's Closing Auction has the halt book too (rule 13.4).</summary>
    private IEnumerable<ModelOrder> OwnBook(AuctionKind auction) => orders.Where(order =>
        order.Place == BookOf(auction) || (order.Place == Place.Halt && halt is not null));

    /// <summary>
    /// Shares are the same at every tick between two orders' prices, so only ticks at or beside a
    /// price that matters can win.
    /// </summary>
    private List<decimal> Candidates(List<Lot> lots, decimal tieBreaker, decimal low, decimal high) =>
    [
        .. lots.Select(lot => lot.Price ?? tieBreaker).Concat([low, high, tieBreaker]).Distinct()
            .SelectMany(price => new[] { StepBelow(price), StepAtOrBelow(price), StepAbove(price) })
            .Append(tieBreaker)
            .Where(price => low <= price && price <= high)
            .Distinct(),
    ];

    /// <summary>Rules 3.6 and 10.1.</summary>
    private decimal? BestPrice(
        List<Lot> lots, decimal tieBreaker, decimal low = LowestPrice, decimal high = HighestPrice)
    {
        if (lots.DistinctBy(lot => lot.Order.Buys).Count() < 2)
        {
            return null;
        }

        var hasPrices = lots.Any(lot => lot.Price is not null);
        var best = Candidates(lots, tieBreaker, low, high)
            .Where(price => hasPrices || price == tieBreaker)
            .GroupBy(price => Matched(lots, price))
            .MaxBy(prices => prices.Key);
        return best is { Key: > 0 } ? Choose(Rules.PriceRule, [.. best], lots, tieBreaker) : null;
    }

    /// <summary>Rules 3.1 and 7.5.</summary>
    private List<Lot> Lots(AuctionKind auction)
    {
        var floor = FloorAbove(halt is null || auction == AuctionKind.Ipo ? Nbb : halt.Nbb);
        var lots = new List<Lot>();
        foreach (var order in OwnBook(auction).Concat(In(Place.Continuous)))
        {
            var raised = IsRestricted(order) && !IsProtected(order) && floor > (order.Working ?? 0);
            if (!raised || (InRange(floor) && !order.Has(OrderInstructions.NoSlide)))
            {
                lots.AddRange(order.Lots(raised ? floor : order.Working));
            }
        }

        return lots;
    }

    /// <summary>Rules 3.3, 11.4 and 13.4.</summary>
    private (decimal Low, decimal High) ReferenceRange(AuctionKind auction)
    {
        if (halt is not null)
        {
            var price = awaitsIpo ? issuePrice : LastSaleAtHalt();
            return (price, price);
        }

        var quote = Rules.ValidQuoteTiers is [] ? FiledQuote(auction) : ValidQuote();
        return quote ?? (LastSale(), LastSale());
    }

    private (decimal, decimal)? FiledQuote(AuctionKind auction)
    {
        if (Zbb is { } zbb && Zbo is { } zbo && IsNarrowEnough(zbb, zbo))
        {
            return (zbb, zbo);
        }

        var holdsLimit = OwnBook(auction).Concat(In(Place.Continuous)).Any(order => order.Limit is not null);
        return Nbb is { } nbb && Nbo is { } nbo && nbb <= nbo && holdsLimit && IsNarrowEnough(nbb, nbo)
            ? (nbb, nbo)
            : null;
    }

    private bool IsNarrowEnough(decimal low, decimal high) =>
        !(high - low > Midpoint(low, high) * Rules.WidestReferenceRangePercent / 100);

    private (decimal, decimal)? ValidQuote()
    {
        if (Nbb is not { } nbb || Nbo is not { } nbo || nbb > nbo)
        {
            return null;
        }

        var midpoint = Midpoint(nbb, nbo);
        return (nbo - nbb) / 2 < midpoint * PercentAt(Rules.ValidQuoteTiers, midpoint) / 100 ? (nbb, nbo) : null;
    }

    /// <summary>Rules 3.5, 11.5 and 13.1.</summary>
    private (decimal Low, decimal High)? Collar(AuctionKind auction, decimal low, decimal high)
    {
        if (BookOf(auction) == Place.Halt)
        {
            return period!.Collar is { } collar ? (collar.Low, collar.High) : null;
        }

        var tieBreaker = Midpoint(low, high);
        if (Rules.CollarTiers is [_, ..] tiers)
        {
            var reach = tieBreaker * PercentAt(tiers, tieBreaker) / 100;
            return Inward(tieBreaker - reach, tieBreaker + reach);
        }

        var margin = tieBreaker * Rules.CollarPercent / 100;
        return Inward(low - margin, high + margin);
    }

    private (decimal, decimal) Inward(decimal low, decimal high) =>
        (StepAtOrAbove(Math.Max(low, LowestPrice)), StepAtOrBelow(Math.Min(high, HighestPrice)));

    /// <summary>Rules 3.4 to 3.6.</summary>
    private Cross Work(AuctionKind auction)
    {
        var lots = Lots(auction);
        var (low, high) = ReferenceRange(auction);
        var tieBreaker = Midpoint(low, high);
        var collar = Collar(auction, low, high);
        var onlyTieBreaker = collar is null && In(Place.Halt).All(order => order.Limit is null);
        var (bottom, top) = onlyTieBreaker ? (tieBreaker, tieBreaker) : collar ?? (LowestPrice, HighestPrice);
        var price = BestPrice(lots, tieBreaker, bottom, top);
        return new(lots, low, high, tieBreaker, collar?.Low, collar?.High, price, BestPrice(lots, tieBreaker));
    }

    private void RunAuction(AuctionKind auction, Cross cross)
    {
        Emit(new AuctionResult
        {
            Time = Now,
            Symbol = Name,
            Auction = auction,
            Price = cross.Price,
            Shares = cross.Shares,
            TieBreaker = cross.TieBreaker,
            CollarLow = cross.CollarLow,
            CollarHigh = cross.CollarHigh,
        });
        var (buys, sells) = (Queue(cross.Lots, true), Queue(cross.Lots, false));
        for (var left = cross.Shares; left > 0;)
        {
            var shares = Math.Min(left, Math.Min(buys[0].Shares, sells[0].Shares));
            Trade(buys[0], sells[0], cross.Price!.Value, shares, auction, null);
            left -= shares;
            foreach (var queue in new[] { buys, sells })
            {
                queue[0] = queue[0] with { Shares = queue[0].Shares - shares };
                queue.RemoveAll(lot => lot.Shares == 0);
            }
        }
    }

    /// <summary>An auction as it would run now.</summary>
    private sealed record Cross(
        List<Lot> Lots,
        decimal Low,
        decimal High,
        decimal TieBreaker,
        decimal? CollarLow,
        decimal? CollarHigh,
        decimal? Price,
        decimal? IndicativePrice)
    {
        public long Shares => Price is { } price ? Matched(Lots, price) : 0;

        public bool LeavesMarketShares(bool buys) =>
            Lots.Where(lot => lot.Price is null && lot.Order.Buys == buys).Sum(lot => lot.Shares) > Shares;
    }
}
