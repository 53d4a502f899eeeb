using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AuctionEngine.Books;

/// <summary>One member's orders in one symbol, as entries of its <see cref="IdIndex"/>, in the order of their acceptance.</summary>
/// <remarks>
/// An order that closes is not looked for, so fills and cancels pay nothing. Its entry is dropped when a reader
/// next meets it, or when the list is full.
/// </remarks>
internal sealed class MemberOrders(int member, IdIndex ids, OrderPool orders)
{
    private readonly List<int> entries = [];

    public int Member => member;

    /// <summary>Whether it surely has none. Only a read finds out that the last has closed.</summary>
    public bool IsEmpty => entries.Count == 0;

    /// <summary>Adds the newest order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int entry)
    {
        if (entries.Count == entries.Capacity)
        {
            MakeRoom();
        }

        entries.Add(entry);
    }

    /// <summary>Lists the slots of at most so many open orders, from the one with a given <see cref="OrderAccepted.Number"/> on.</summary>
    public void Collect(uint fromNumber, int most, List<int> slots)
    {
        var found = CollectionsMarshal.AsSpan(entries).BinarySearch(new NumberOf(fromNumber, ids));
        var start = found >= 0 ? found : ~found;
        var count = DropClosed(start, most);
        foreach (var entry in CollectionsMarshal.AsSpan(entries).Slice(start, count))
        {
            slots.Add(ids[entry].Slot);
        }
    }

    /// <summary>The more orders have closed, the more room is left, so that those that stay are seldom looked at again.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeRoom()
    {
        var before = entries.Count;
        var open = DropClosed(start: 0, most: int.MaxValue);
        var closed = before - open;
        entries.EnsureCapacity((2 * open) + (6 * Math.Min(open, closed)));
    }

    /// <summary>Drops closed orders from a place on, until so many open ones follow it, and gives how many do.</summary>
    private int DropClosed(int start, int most)
    {
        var rest = CollectionsMarshal.AsSpan(entries)[start..];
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

        entries.RemoveRange(start + open, read - open);
        return open;
    }

    private readonly struct NumberOf(uint number, IdIndex ids) : IComparable<int>
    {
        public int CompareTo(int entry) => number.CompareTo(ids[entry].Number);
    }
}
