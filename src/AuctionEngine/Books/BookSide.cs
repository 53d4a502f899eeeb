using System.Runtime.CompilerServices;

namespace AuctionEngine.Books;

/// <summary>The orders at one ranked price, oldest first, and all their open shares.</summary>
internal struct OrderQueue
{
    public long Shares;
    public int First, Last;
}

/// <summary>The bids or the offers of the continuous book.</summary>
/// <remarks>
/// Only hidden and slid orders react to a quote, so each kind has a ladder of its own and no quote scans the book.
/// </remarks>
internal sealed class BookSide(OrderPool orders)
{
    public Ladder<OrderQueue> Displayed;
    public Ladder<OrderQueue> Hidden;
    public Ladder<OrderQueue> Slid;

    public bool IsEmpty => Displayed.IsEmpty && IsPlain;

    /// <summary>Whether no order is hidden or slid.</summary>
    public bool IsPlain => Hidden.IsEmpty && Slid.IsEmpty;

    public Rank BestRank
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsPlain ? Displayed.BestRank : Rank.Max(Displayed.BestRank, Rank.Max(Hidden.BestRank, Slid.BestRank));
    }

    public long SharesAt(Rank rank) =>
        Displayed.ValueAt(rank).Shares + Hidden.ValueAt(rank).Shares + Slid.ValueAt(rank).Shares;

    /// <summary>Puts an order at the back of its queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int slot, ref Order order)
    {
        ref var queue = ref LadderOf(order).At(order.Ranked, ref order.LevelPlace);
        order.Next = OrderPool.NoSlot;
        if (queue.Shares == 0)
        {
            order.Previous = OrderPool.NoSlot;
            queue.First = slot;
        }
        else
        {
            order.Previous = queue.Last;
            orders[queue.Last].Next = slot;
        }

        queue.Last = slot;
        queue.Shares += order.Open;
    }

    /// <summary>
    /// Takes some of an order's shares off its level, and the order too if they are all it has. The order itself is
    /// left to the caller.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(in Order order, int shares)
    {
        ref var ladder = ref LadderOf(order);
        var place = order.LevelPlace;
        ref var queue = ref ladder.At(order.Ranked, ref place);
        queue.Shares -= shares;
        if (shares < order.Open)
        {
            return;
        }

        (order.Previous == OrderPool.NoSlot ? ref queue.First : ref orders[order.Previous].Next) = order.Next;
        (order.Next == OrderPool.NoSlot ? ref queue.Last : ref orders[order.Next].Previous) = order.Previous;
        if (queue.Shares <= 0 || queue.First == OrderPool.NoSlot)
        {
            Invariant.Check(
                queue.Shares == 0 && queue.First == OrderPool.NoSlot,
                "A price level's shares are not those of its orders.");
            ladder.Remove(order.Ranked, place);
        }
    }

    /// <summary>Lists all the orders that are ranked ahead of a bound.</summary>
    public void CollectAhead(Rank bound, List<int> slots)
    {
        CollectAhead(Displayed, bound, slots);
        CollectAhead(Hidden, bound, slots);
        CollectAhead(Slid, bound, slots);
    }

    /// <summary>Lists the orders of a ladder's best levels, down to but not including a rank.</summary>
    public void CollectAhead(in Ladder<OrderQueue> ladder, Rank bound, List<int> slots)
    {
        for (var page = 0; page < ladder.PageCount; page++)
        {
            var levels = ladder.Levels(page);
            for (var index = levels.Length - 1; index >= 0; index--)
            {
                if (levels[index].Rank <= bound)
                {
                    return;
                }

                for (var slot = levels[index].Value.First; slot != OrderPool.NoSlot; slot = orders[slot].Next)
                {
                    slots.Add(slot);
                }
            }
        }
    }

    public void Clear()
    {
        Displayed.Clear();
        Hidden.Clear();
        Slid.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Ladder<OrderQueue> LadderOf(in Order order) =>
        ref order.IsHidden ? ref Hidden : ref order.IsSlid ? ref Slid : ref Displayed;
}
