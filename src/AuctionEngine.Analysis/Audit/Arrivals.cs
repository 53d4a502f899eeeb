namespace AuctionEngine.Analysis.Audit;

/// <summary>
/// Works out which order is arriving. An auction's leftovers arrive one by one, and one that simply
/// rests has no event.
/// </summary>
internal sealed class Arrivals(ShadowBook book, TradingAudit trading, AuctionAudit auctions)
{
    private readonly Queue<ShadowOrder> leftovers = [];

    /// <summary>An arriving order whose own event of rule 15.1 must follow the resting order's.</summary>
    private ShadowOrder? owesSelfTradeEvent;

    public void Expect(ShadowOrder leftover)
    {
        book.Lift(leftover);
        leftovers.Enqueue(leftover);
    }

    /// <summary>
    /// An event about an order shows that all before it have finished arriving. With no order, all
    /// have.
    /// </summary>
    public void TurnTo(ShadowOrder? order)
    {
        if (order is not null && order == trading.Arriving && order.Book is null)
        {
            return;
        }

        if (order?.Book is null)
        {
            ArriveUpTo(order, settle: order is not null);
        }
        else
        {
            trading.EndArrival();
            book.Refill();
        }
    }

    /// <summary>
    /// An event of rule 15.1 may name the resting order, so the arriving one is the first that
    /// meets the book.
    /// </summary>
    public void TurnToSelfTrade(ShadowOrder order)
    {
        while (order != owesSelfTradeEvent && leftovers.Count > 0 && !MeetsBook(trading.Arriving))
        {
            Next();
        }

        var arriving = trading.Arriving;
        var alsoChanges = arriving?.Entry.SelfTradePrevention switch
        {
            SelfTradePrevention.Both or SelfTradePrevention.Decrement => true,
            SelfTradePrevention.Smallest => arriving.Open == order.Open,
            _ => false,
        };
        owesSelfTradeEvent = alsoChanges && order != arriving ? arriving : null;
    }

    /// <summary>Lets the leftovers arrive as far as an order, or all of them.</summary>
    public void ArriveUpTo(ShadowOrder? order, bool settle = true)
    {
        while (settle || leftovers.Count > 0 || trading.Arriving is not null)
        {
            if (Next() is not { } next || next == order)
            {
                return;
            }
        }
    }

    private bool MeetsBook(ShadowOrder? order) =>
        order is { Book: null, Open: > 0 }
        && (order.Buys ? book.Ranked.Ask : book.Ranked.Bid) is { } best
        && !order.Beats(best, order.Limit);

    /// <summary>Ends the present arrival, settles, and begins that of the next leftover.</summary>
    private ShadowOrder? Next()
    {
        trading.EndArrival();
        book.Refill();
        auctions.NoteCap();
        if (leftovers.TryDequeue(out var next))
        {
            trading.BeginArrival(next, iso: false);
        }

        return next;
    }
}
