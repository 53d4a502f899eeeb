namespace AuctionEngine.Model.Tests;

/// <summary>Sections 3 and 8: an auction's price, and the feed's figures.</summary>
internal sealed partial class ModelSymbol
{
    private static Place BookOf(AuctionKind auction) => auction switch { AuctionKind.Open => Place.Opening, AuctionKind.Close => Place.Closing, _ => Place.Halt };

    private static long SharesAt(List<Lot> lots, bool buys, decimal price) =>
        lots.Sum(lot => lot.Order.Buys == buys && (lot.Price is null || lot.Order.AtOrPast(lot.Price, price)) ? lot.Shares : 0);

    private static decimal Midpoint(decimal low, decimal high) => RoundDown((low + high) / 2, 0.0001m);

    /// <summary>Rule 3.2.</summary>
    private static long Matched(List<Lot> lots, decimal price) => Math.Min(SharesAt(lots, true, price), SharesAt(lots, false, price));

    /// <summary>Rule 3.7.</summary>
    private static List<Lot> Queue(IEnumerable<Lot> lots, bool buys) =>
        [.. lots.Where(lot => lot.Order.Buys == buys).OrderBy(lot => (lot.Price is not null, -lot.Order.Sign * lot.Price, lot.Tier, lot.Order.Stamp))];

    /// <summary>The price with the most matched shares, and then the closest to the tie breaker. Shares change only at an order's price.</summary>
    private static decimal? BestPrice(List<Lot> lots, decimal tieBreaker, decimal low = LowestPrice, decimal high = HighestPrice)
    {
        var best = lots.Select(lot => lot.Price ?? tieBreaker).Concat([tieBreaker, low, high]).Distinct()
            .Where(price => low <= price && price <= high)
            .MinBy(price => (-Matched(lots, price), Math.Abs(price - tieBreaker)));
        return Matched(lots, best) > 0 ? best : null;
    }

    /// <summary>Rules 3.1 and 7.5.</summary>
    private List<Lot> Lots(AuctionKind auction)
    {
        var floor = FloorAbove(auction == AuctionKind.Halt ? halt!.Nbb : Nbb);
        var lots = new List<Lot>();
        foreach (var order in In(BookOf(auction)).Concat(In(Place.Continuous)))
        {
            var raised = IsRestricted(order) && !IsProtected(order) && floor > (order.Working ?? 0);
            if (!raised || (InRange(floor) && !order.Has(OrderInstructions.NoSlide)))
            {
                lots.AddRange(order.Lots(raised ? floor : order.Working));
            }
        }

        return lots;
    }

    /// <summary>Rule 3.3.</summary>
    private (decimal Low, decimal High) ReferenceRange(AuctionKind auction)
    {
        if (auction is AuctionKind.Ipo or AuctionKind.Halt)
        {
            return auction == AuctionKind.Ipo ? (issuePrice, issuePrice) : (LastSaleAtHalt(), LastSaleAtHalt());
        }

        if (Zbb is { } zbb && Zbo is { } zbo && IsNarrowEnough(zbb, zbo))
        {
            return (zbb, zbo);
        }

        var holdsLimit = In(BookOf(auction)).Concat(In(Place.Continuous)).Any(order => order.Limit is not null);
        return Nbb is { } nbb && Nbo is { } nbo && nbb <= nbo && holdsLimit && IsNarrowEnough(nbb, nbo) ? (nbb, nbo) : (LastSale(), LastSale());
    }

    private bool IsNarrowEnough(decimal low, decimal high) => !(high - low > Midpoint(low, high) * Rules.WidestReferenceRangePercent / 100);

    /// <summary>Rules 3.4 to 3.6.</summary>
    private Cross Work(AuctionKind auction)
    {
        var (lots, (low, high)) = (Lots(auction), ReferenceRange(auction));
        var tieBreaker = Midpoint(low, high);
        if (auction is AuctionKind.Ipo or AuctionKind.Halt)
        {
            var price = In(Place.Halt).Any(order => order.Limit is not null) ? BestPrice(lots, tieBreaker) : BestPrice(lots, tieBreaker, tieBreaker, tieBreaker);
            return new(lots, low, high, tieBreaker, null, null, price);
        }

        var margin = tieBreaker * Rules.CollarPercent / 100;
        var (bottom, top) = (StepAtOrAbove(Math.Max(low - margin, LowestPrice)), StepAtOrBelow(Math.Min(high + margin, HighestPrice)));
        return new(lots, low, high, tieBreaker, bottom, top, BestPrice(lots, tieBreaker, bottom, top));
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

    /// <summary>Rules 8.2 and 9.4.</summary>
    private void PublishUpdate(AuctionKind auction, MarketTime? scheduled)
    {
        var cross = Work(auction);
        var own = cross.Lots.FindAll(lot => lot.Order.Place != Place.Continuous);

        // Shares are the same at every tick between two orders' prices, so only ticks at or beside a price that matters can win.
        var reference = own.Select(lot => lot.Price ?? cross.TieBreaker).Concat([cross.Low, cross.High, cross.TieBreaker]).Distinct()
            .SelectMany(price => new[] { StepBelow(price), StepAtOrBelow(price), StepAbove(price) })
            .Where(price => cross.Low <= price && price <= cross.High).Append(cross.TieBreaker).Distinct()
            .MinBy(price => (-Matched(own, price), Math.Abs(SharesAt(own, true, price) - SharesAt(own, false, price)), Math.Abs(price - cross.TieBreaker)));
        var hidden = Rules.HideQuoteOnlyImbalance && BookOf(auction) == Place.Halt;
        var (buys, sells) = hidden ? (Matched(own, reference), Matched(own, reference)) : (SharesAt(own, true, reference), SharesAt(own, false, reference));
        period?.Published.Add((Now, cross.IndicativePrice));
        Emit(new AuctionUpdate
        {
            Time = Now,
            Symbol = Name,
            Auction = auction,
            ReferenceLow = cross.Low,
            ReferenceHigh = cross.High,
            ReferencePrice = reference,
            BuyShares = buys,
            SellShares = sells,
            IndicativePrice = cross.IndicativePrice,
            AuctionOnlyPrice = BestPrice(own, cross.TieBreaker),
            CollarLow = cross.CollarLow,
            CollarHigh = cross.CollarHigh,
            ExpectedPrice = cross.Price,
            ExpectedShares = cross.Shares,
            PairedShares = Math.Min(buys, sells),
            ImbalanceShares = Math.Abs(buys - sells),
            ImbalanceSide = buys == sells ? null : buys > sells ? Side.Buy : Side.Sell,
            ExpectedImbalance = cross.Price is { } price && !hidden ? SharesAt(cross.Lots, true, price) - SharesAt(cross.Lots, false, price) : null,
            ScheduledTime = scheduled,
        });
    }

    /// <summary>An auction as it would run now.</summary>
    private sealed record Cross(List<Lot> Lots, decimal Low, decimal High, decimal TieBreaker, decimal? CollarLow, decimal? CollarHigh, decimal? Price)
    {
        public long Shares => Price is { } price ? Matched(Lots, price) : 0;

        public decimal? IndicativePrice => BestPrice(Lots, TieBreaker);
    }
}
