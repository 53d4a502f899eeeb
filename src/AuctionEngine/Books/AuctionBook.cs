namespace AuctionEngine.Books;

/// <summary>
/// The opening, closing or halt book: shares summed by working price. The orders are only queued when the auction
/// runs.
/// </summary>
/// <remarks>
/// Shorts are summed apart, with and without <c>no_slide</c>, so that rule 7.5 can be applied when the book is
/// read.
/// </remarks>
internal sealed class AuctionBook
{
    public Interest Buys, Sells, Shorts, NoSlideShorts;

    public int Orders { get; private set; }

    /// <summary>The orders that were entered with a limit (rules 3.3 and 3.6).</summary>
    public int LimitOrders { get; private set; }

    public bool HasCappedOrders { get; private set; }

    /// <summary>Adds an order that works at its limit or at a cap, whichever is less aggressive.</summary>
    public void Add(ref Order order, Rank cap)
    {
        ref var interest = ref InterestOf(order);
        Orders++;
        LimitOrders += order.IsMarket ? 0 : 1;
        order.Mark(OrderMarks.Capped, order.Limit > cap);
        if (order.Limit > cap)
        {
            (interest.Late ??= new()).Add(order, cap);
            HasCappedOrders = true;
        }
        else
        {
            interest.Levels.At(order.Limit) += order.Open;
        }
    }

    /// <inheritdoc cref="BookSide.Take"/>
    public void Take(in Order order, int shares)
    {
        ref var interest = ref InterestOf(order);
        if (shares == order.Open)
        {
            Orders--;
            LimitOrders -= order.IsMarket ? 0 : 1;
        }

        if (WorkingRank(order) < order.Limit)
        {
            interest.Late!.Take(order, shares);
        }
        else
        {
            interest.Levels.Subtract(order.Limit, shares);
        }
    }

    public Rank WorkingRank(in Order order) =>
        order.Is(OrderMarks.Capped) ? Rank.Min(order.Limit, InterestOf(order).Late!.CapOf(order)) : order.Limit;

    /// <summary>Lets one side's late orders follow a cap that may have become more aggressive (rule 2.3).</summary>
    public void Raise(bool isBuy, Rank cap)
    {
        if (isBuy)
        {
            Buys.Raise(cap);
        }
        else
        {
            Sells.Raise(cap);
            Shorts.Raise(cap);
            NoSlideShorts.Raise(cap);
        }
    }

    public void Clear()
    {
        Buys = default;
        Sells = default;
        Shorts = default;
        NoSlideShorts = default;
        Orders = 0;
        LimitOrders = 0;
        HasCappedOrders = false;
    }

    private ref Interest InterestOf(in Order order)
    {
        if (order.Side == Side.Short)
        {
            return ref order.Has(OrderInstructions.NoSlide) ? ref NoSlideShorts : ref Shorts;
        }

        return ref order.IsBuy ? ref Buys : ref Sells;
    }
}

/// <summary>
/// One class of an auction book's shares: those that work at their limits, and those that a cap holds back.
/// </summary>
internal struct Interest
{
    public Ladder<long> Levels;
    public LateOrders? Late;

    public readonly bool IsEmpty => Levels.IsEmpty && Late is null;

    public void Raise(Rank cap) => Late?.Raise(cap, ref Levels);
}

/// <summary>Ladders that sum shares.</summary>
internal static class ShareLadders
{
    public static void Subtract(this ref Ladder<long> ladder, Rank rank, long shares)
    {
        var left = ladder.At(rank) -= shares;
        Invariant.Check(left >= 0, "A price level has fewer shares than an order on it.");
        if (left == 0)
        {
            ladder.Remove(rank);
        }
    }
}
