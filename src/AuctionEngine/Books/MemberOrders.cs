using System.Runtime.CompilerServices;

namespace AuctionEngine.Books;

/// <summary>
/// One member's orders in one symbol, as entries of its <see cref="IdIndex"/>, which rise with each order accepted.
/// </summary>
/// <remarks>
/// An order that closes is not looked for, so fills and cancels pay nothing. Its entry is dropped when a reader
/// next meets it, or when the list is full.
/// </remarks>
internal sealed class MemberOrders(int member, IdIndex ids, OrderPool orders)
{
    private const int SmallestList = 4;

    private int[] entries = [];
    private int count;
    private bool isSorted = true;
    private int closedAtLastLook;

    public int Member => member;

    /// <summary>Whether it surely has none. Only a read finds out that the last has closed.</summary>
    public bool IsEmpty => count == 0;

    /// <summary>How many of anyone's orders have closed today. While few do, the list is not worth searching.</summary>
    private int ClosedInSymbol => ids.Count - orders.Count;

    /// <summary>Adds the newest order, before that is put in the pool.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int entry)
    {
        if (count == entries.Length)
        {
            MakeRoom();
        }

        entries[count++] = entry;
    }

    /// <summary>
    /// Lists the slots of at most so many open orders, from the one with a given <see cref="OrderAccepted.Number"/>
    /// on.
    /// </summary>
    public void Collect(uint fromNumber, int most, List<int> slots)
    {
        if (!isSorted)
        {
            entries.AsSpan(0, count).Sort();
            isSorted = true;
        }

        var found = entries.AsSpan(0, count).BinarySearch(new NumberOf(fromNumber, ids));
        var start = found >= 0 ? found : ~found;
        var open = DropClosed(start, most);
        foreach (var entry in entries.AsSpan(start, open))
        {
            slots.Add(ids[entry].Slot);
        }
    }

    /// <summary>
    /// The more orders have closed, the more room is left, so that those that stay are seldom looked at again.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeRoom()
    {
        var before = count;
        if (count > 2L * orders.Slots.Length)
        {
            FindInPool();
        }
        else if (ClosedInSymbol - closedAtLastLook > count / 8)
        {
            DropClosed(start: 0, most: int.MaxValue);
            closedAtLastLook = ClosedInSymbol;
        }

        var closed = before - count;
        var wanted = Math.Max(SmallestList, (2 * count) + (6 * Math.Min(count, closed)));
        if (wanted > entries.Length)
        {
            Array.Resize(ref entries, Math.Max(wanted, 2 * entries.Length));
        }
    }

    /// <summary>
    /// The list has outgrown the whole book, so that is the quicker to read. Sorting is left to the next reader.
    /// </summary>
    private void FindInPool()
    {
        count = 0;
        isSorted = false;
        foreach (ref var order in orders.Slots)
        {
            if (order.Open > 0 && order.Member == member)
            {
                entries[count++] = order.IdEntry;
            }
        }
    }

    /// <summary>
    /// Drops closed orders from a place on, until so many open ones follow it, and gives how many do.
    /// </summary>
    private int DropClosed(int start, int most)
    {
        var rest = entries.AsSpan(start..count);
        var open = 0;
        var read = 0;
        while (read < rest.Length && open < most)
        {
            var entry = rest[read++];
            ref var order = ref orders[ids[entry].Slot];

            // Whether an order is open is as good as random, so this has no branch to mispredict.
            rest[open] = entry;
            open += (order.IdEntry == entry) & (order.Open > 0) ? 1 : 0;
        }

        if (open < read)
        {
            rest[read..].CopyTo(rest[open..]);
            count -= read - open;
        }

        return open;
    }

    private readonly struct NumberOf(uint number, IdIndex ids) : IComparable<int>
    {
        public int CompareTo(int entry) => number.CompareTo(ids[entry].Number);
    }
}
