namespace AuctionEngine.Analysis.Audit;

/// <summary>
/// Judges a symbol's auctions. It takes the tie breaker and the collar as published, and works out
/// the rest from the orders.
/// </summary>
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
        if (!hasLateOrders)
        {
            return;
        }

        // Rules 11.6 and 2.3.
        if (symbol.Rulebook.LateOrdersFollowNationalBest)
        {
            caps.Add(symbol.Book.National);
        }
        else if (symbol.Book.Own is { Bid: not null, Ask: not null } own)
        {
            caps.Add(own);
        }
        else if (symbol.Book.National is { Bid: not null, Ask: not null } national)
        {
            caps.Add(national);
        }
    }

    public void Begin(AuctionResult result)
    {
        running = result;
        traded = 0;
        FindWorkingPrices(result.Auction);

        // Rule 3.6: with no collar and no limit order in the halt book, the tie breaker is the only candidate.
        var onlyTieBreaker = result.CollarLow is null
            && !symbol.Book.Orders.Any(order => order is { Book: BookKind.Halt, Limit: not null });
        var allowed = onlyTieBreaker
            ? new PriceRange(result.TieBreaker, result.TieBreaker)
            : new PriceRange(result.CollarLow ?? Price.MinValue, result.CollarHigh ?? Price.MaxValue);
        var (price, shares) = PriceRuleAudit.BestPrice(
            workingPrices, symbol.Rulebook.PriceRule, result.TieBreaker, allowed);
        if ((price, shares) != (result.Price, result.Shares))
        {
            symbol.Report(
                AuditCheck.AuctionPrice,
                $"The auction matched {Describe(result.Price, result.Shares)}, but its orders match {Describe(price, shares)}.");
        }
    }

    public void Judge(in Trade trade, ShadowOrder buy, ShadowOrder sell)
    {
        traded += trade.Quantity;
        if (trade.Price != running?.Price)
        {
            symbol.Report(
                AuditCheck.AuctionPrice,
                $"Trade {trade.TradeId} is at {trade.Price}, which is not its auction's price.");
        }

        foreach (var order in (ReadOnlySpan<ShadowOrder>)[buy, sell])
        {
            if (!workingPrices.TryGetValue(order, out var working) || order.Beats(trade.Price, working))
            {
                symbol.Report(
                    symbol.Restricts(order) ? AuditCheck.ShortSale : AuditCheck.Limit,
                    $"Trade {trade.TradeId} fills {order} at {trade.Price}, where it did not work in this auction.");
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
            symbol.Report(
                AuditCheck.Shares,
                $"The auction matched {result.Shares} shares, but its trades add up to {traded}.");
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

    /// <summary>Rules 3.1, 7.5 and 13.4.</summary>
    private void FindWorkingPrices(AuctionKind auction)
    {
        var bestCapFrom = new Quote[caps.Count + 1];
        for (var index = caps.Count - 1; index >= 0; index--)
        {
            var (cap, later) = (caps[index], bestCapFrom[index + 1]);
            bestCapFrom[index] = ShadowBook.Better(cap, later);
        }

        // Rule 13.4: the Closing Auction of a halted symbol takes the halt book, and a Halt Auction's floor.
        BookKind?[] books = [BookKind.Continuous, BookOf(auction), symbol.IsStopped ? BookKind.Halt : BookOf(auction)];
        var nbb = symbol.IsStopped && auction != AuctionKind.Ipo ? symbol.NbbAtHalt : symbol.Book.National.Bid;
        Price? floor = nbb is { Units: var bid } ? new Price(bid + (bid < Price.UnitsPerDollar ? 1 : 100)) : null;
        foreach (var order in symbol.Book.Orders.Where(order => books.Contains(order.Book)))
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
}
