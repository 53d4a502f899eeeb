namespace AuctionEngine.Analysis.Audit;

/// <summary>
/// Judges continuous trading: each arriving order's trades, and each price at which an order is
/// displayed.
/// </summary>
internal sealed class TradingAudit(
    ShadowSymbol symbol, IReadOnlySet<(string MarketMaker, string? Sender)> permissions, MemberAudit members)
{
    private Quote nationalAtArrival;
    private bool sweeps;

    /// <summary>The order that is arriving, if there is one.</summary>
    public ShadowOrder? Arriving { get; private set; }

    private ShadowBook Book => symbol.Book;

    public void BeginArrival(ShadowOrder order, bool iso)
    {
        Book.Lift(order);
        Arriving = order;
        sweeps = iso;
        nationalAtArrival = Book.National;
    }

    /// <summary>An arriving order that no event has placed rests at its limit.</summary>
    public void EndArrival()
    {
        if (Arriving is { Open: > 0, Book: null, Limit: { } limit } order)
        {
            Place(order, limit, order.IsHidden ? null : limit);
        }

        Arriving = null;
    }

    public void Place(ShadowOrder order, Price ranked, Price? displayed, RepriceReason? reason = null)
    {
        if (order.Beats(ranked, order.Limit))
        {
            symbol.Report(
                AuditCheck.Limit, $"The price {ranked} given to {order} is beyond its limit of {order.Limit}.");
        }

        // Rule 12.5 only draws a resting order back, which may leave it across a quote that had crossed it.
        var drawnBack = reason == RepriceReason.PriceBand
            && order.Book == BookKind.Continuous
            && order.Beats(order.Ranked, ranked);
        if (!drawnBack && displayed is { } price && (order.Book != BookKind.Continuous || displayed != order.Displayed))
        {
            JudgeDisplay(order, price);
        }

        members.JudgeActive(order);
        order.RestedAt = order.Book == BookKind.Continuous ? order.RestedAt : symbol.Now;
        Book.Rest(order, ranked, displayed);
    }

    public void Judge(in Trade trade, ShadowOrder taker, ShadowOrder maker)
    {
        var (price, best) = (trade.Price, Facing(Book.Ranked, taker));
        var isBest = trade.Directed ? maker.Beats(price, best) : price == best && price == maker.Ranked;
        if (!symbol.IsTrading || taker != Arriving || maker.Book != BookKind.Continuous || !isBest)
        {
            symbol.Report(
                AuditCheck.BestPrice,
                $"Trade {trade.TradeId} at {price} is not between an arriving order and the best price of an open book.");
        }

        // Rule 5.1: of resting orders, only a displayed one may stay where the away quote has crossed it.
        if ((!sweeps && taker.Beats(price, Facing(Book.Away, taker))) || (maker.IsHidden && maker.Beats(price, Facing(Book.Away, maker))))
        {
            symbol.Report(
                AuditCheck.TradeThrough,
                $"Trade {trade.TradeId} at {price} is through the away quote of {Book.Away.Bid} x {Book.Away.Ask}.");
        }

        var seller = taker.Buys ? maker : taker;
        if (symbol.Restricts(seller) && !seller.IsProtected && price <= nationalAtArrival.Bid)
        {
            symbol.Report(
                AuditCheck.ShortSale,
                $"Trade {trade.TradeId} fills {seller}, a restricted short, at {price} while the national best bid is {nationalAtArrival.Bid}.");
        }

        if (trade.Directed && !IsEligible(maker, taker, price))
        {
            symbol.Report(
                AuditCheck.DirectedOrder,
                $"Trade {trade.TradeId} gives {taker} an improved price of {price} that {maker} did not owe it.");
        }

        if (taker.Entry.Member == maker.Entry.Member && taker.Entry.Capacity is { } one && maker.Entry.Capacity is { } other && one != other
            && symbol.Now < maker.RestedAt + symbol.Rulebook.ExposureTime)
        {
            symbol.Report(
                AuditCheck.Exposure,
                $"Trade {trade.TradeId} is with {maker}, which its own member took before it had been exposed.");
        }
    }

    /// <summary>The side of a quote that an order would trade with.</summary>
    private static Price? Facing(Quote quote, ShadowOrder order) => order.Buys ? quote.Ask : quote.Bid;

    /// <summary>Options rule 3.3.</summary>
    private bool IsEligible(ShadowOrder maker, ShadowOrder taker, Price price) =>
        price == maker.Entry.ImprovePrice
        && taker.Entry.DirectedTo == maker.Entry.Member
        && taker.RestedAt is null
        && permissions.Contains((maker.Entry.Member, taker.Entry.Member))
        && maker.Displayed == Facing(nationalAtArrival, taker);

    private void JudgeDisplay(ShadowOrder order, Price price)
    {
        if (!(sweeps && order == Arriving) && Facing(Book.Away, order) is { } away && !order.Beats(away, price))
        {
            symbol.Report(
                AuditCheck.LockedQuote,
                $"The price {price} displayed for {order} locks or crosses the away quote of {away}.");
        }

        if (symbol.Restricts(order) && price <= Book.National.Bid)
        {
            symbol.Report(
                AuditCheck.ShortSale,
                $"The price {price} displayed for {order}, a restricted short, is not above the national best bid of {Book.National.Bid}.");
        }

        var step = (symbol.IsPenny, price.Dollars < 3) switch { (true, true) => 0.01m, (false, false) => 0.10m, _ => 0.05m };
        if (symbol.IsOption && price.Dollars % step != 0)
        {
            symbol.Report(AuditCheck.PriceStep, $"The price {price} displayed for {order} is not on a price step.");
        }
    }
}
