using AuctionEngine.Scenarios;

namespace AuctionEngine.Analysis.Audit;

/// <summary>Judges a symbol's auctions. It takes the tie breaker and the collar as published, and works out the rest from the orders.</summary>
internal sealed class AuctionAudit(ShadowSymbol symbol)
{
    // Rule 2.3: no event gives a late order's working price as it rises, so keep the caps that it rose to.
    private readonly List<Quote> caps = [];
    private readonly Dictionary<ShadowOrder, Price?> workingPrices = [];
    private AuctionResult? running;
    private long traded;
    private bool hasLateOrders;

    /// <summary>Gives what a late order needs to find the caps that come after it.</summary>
    public int NoteLateOrder()
    {
        hasLateOrders = true;
        return caps.Count;
    }

    public void NoteCap()
    {
        if (hasLateOrders && (symbol.Book.Own is { Bid: not null, Ask: not null } own ? own : symbol.Book.National) is { Bid: not null, Ask: not null } cap)
        {
            caps.Add(cap);
        }
    }

    public void Begin(AuctionResult result)
    {
        (running, traded) = (result, 0);
        FindWorkingPrices(result.Auction);
        if (result.Price < result.CollarLow || result.Price > result.CollarHigh)
        {
            symbol.Report(AuditCheck.Collar, $"The auction printed {result.Price}, outside its collar of {result.CollarLow} to {result.CollarHigh}.");
        }

        // Rule 3.6: with no limit order in the halt book, the tie breaker is the only candidate.
        var onlyTieBreaker = BookOf(result.Auction) == BookKind.Halt && !symbol.Book.Orders.Any(order => order is { Book: BookKind.Halt, Limit: not null });
        var (price, shares) = BestPrice(result.TieBreaker, onlyTieBreaker ? new(result.TieBreaker, result.TieBreaker) : new(result.CollarLow ?? Price.MinValue, result.CollarHigh ?? Price.MaxValue));
        if ((price, shares) != (result.Price, result.Shares))
        {
            symbol.Report(AuditCheck.AuctionPrice, $"The auction matched {Describe(result.Price, result.Shares)}, but its orders match {Describe(price, shares)}.");
        }
    }

    public void Judge(in Trade trade, ShadowOrder buy, ShadowOrder sell)
    {
        traded += trade.Quantity;
        if (trade.Price != running?.Price)
        {
            symbol.Report(AuditCheck.AuctionPrice, $"Trade {trade.TradeId} is at {trade.Price}, which is not its auction's price.");
        }

        foreach (var order in (ReadOnlySpan<ShadowOrder>)[buy, sell])
        {
            if (!workingPrices.TryGetValue(order, out var working) || order.Beats(trade.Price, working))
            {
                symbol.Report(symbol.Restricts(order) ? AuditCheck.ShortSale : AuditCheck.Limit, $"Trade {trade.TradeId} fills {order} at {trade.Price}, where it did not work in this auction.");
            }
        }
    }

    /// <summary>Called with anything that is not one of the auction's trades.</summary>
    public void End()
    {
        if (running is not { } result)
        {
            return;
        }

        if (traded != result.Shares)
        {
            symbol.Report(AuditCheck.Shares, $"The auction matched {result.Shares} shares, but its trades add up to {traded}.");
        }

        running = null;
        workingPrices.Clear();
        if (result.Auction is AuctionKind.Open or AuctionKind.Close)
        {
            caps.Clear();
            hasLateOrders = false;
        }
    }

    private static BookKind BookOf(AuctionKind auction) => auction switch { AuctionKind.Open => BookKind.Opening, AuctionKind.Close => BookKind.Closing, _ => BookKind.Halt };

    private static string Describe(Price? price, long shares) => price is null ? "nothing" : $"{shares} shares at {price}";

    /// <summary>Rules 3.1 and 7.5.</summary>
    private void FindWorkingPrices(AuctionKind auction)
    {
        var bestCapFrom = new Quote[caps.Count + 1];
        for (var index = caps.Count - 1; index >= 0; index--)
        {
            var (cap, later) = (caps[index], bestCapFrom[index + 1]);
            bestCapFrom[index] = new(later.Bid > cap.Bid ? later.Bid : cap.Bid, later.Ask < cap.Ask ? later.Ask : cap.Ask);
        }

        var nbb = auction == AuctionKind.Halt ? symbol.NbbAtHalt : symbol.Book.National.Bid;
        Price? floor = nbb is { Units: var bid } ? new Price(bid + (bid < Price.UnitsPerDollar ? 1 : 100)) : null;
        foreach (var order in symbol.Book.Orders.Where(order => order.Book == BookKind.Continuous || order.Book == BookOf(auction)))
        {
            var price = order.Book == BookKind.Continuous ? order.Ranked : order.Limit;
            if (order.Late is var (start, firstCap))
            {
                var caps = bestCapFrom[Math.Min(firstCap, bestCapFrom.Length - 1)];
                var cap = order.Buys ? caps.Bid : caps.Ask;
                price = !order.Beats(cap, start) ? start : order.Beats(cap, order.Limit) ? order.Limit : cap;
            }

            var raised = symbol.Restricts(order) && !order.IsProtected && floor > price.GetValueOrDefault();
            if (!raised || (floor <= Price.MaxValue && !order.Entry.Instructions.HasFlag(OrderInstructions.NoSlide)))
            {
                workingPrices[order] = raised ? floor : price;
            }
        }
    }

    /// <summary>Scores every price at which the matched shares can change, from the lowest up.</summary>
    private (Price? Price, long Shares) BestPrice(Price tieBreaker, PriceRange allowed)
    {
        var levels = new PriceTally();
        var prices = new SortedSet<Price> { tieBreaker, allowed.Low, allowed.High, Price.MinValue };
        var (buys, sells) = (0L, 0L);
        foreach (var (order, working) in workingPrices)
        {
            var price = working ?? (order.Buys ? Price.MaxValue : Price.MinValue);
            levels.Add(order.Buys, price, order.Open);
            prices.Add(price);
            buys += order.Buys ? order.Open : 0;
        }

        (Price? Price, long Shares) best = (null, 0);
        foreach (var price in prices)
        {
            sells += levels.At(false, price);
            var matched = Math.Min(buys, sells);
            if (allowed.Contains(price) && (matched > best.Shares || (matched == best.Shares && Distance(price) < Distance(best.Price))))
            {
                best = (price, matched);
            }

            buys -= levels.At(true, price);
        }

        return best;

        long Distance(Price? price) => Math.Abs((price ?? tieBreaker).Units - tieBreaker.Units);
    }
}
