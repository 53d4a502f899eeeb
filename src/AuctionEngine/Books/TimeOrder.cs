using System.Runtime.InteropServices;

namespace AuctionEngine.Books;

/// <summary>
/// Puts orders in time order on the few occasions that need it, so that no list of them all has to be kept up.
/// </summary>
internal sealed class TimeOrder
{
    private readonly StableSorter sorter = new();
    private int[] slots = [];

    public ReadOnlySpan<int> OfAll(OrderPool orders)
    {
        var pool = orders.Slots;
        if (slots.Length < pool.Length)
        {
            slots = GC.AllocateUninitializedArray<int>(Math.Max(pool.Length, 2 * slots.Length));
        }

        var found = slots.AsSpan();
        var count = 0;
        var previous = 0L;
        var descents = 0L;
        for (var slot = 0; slot < pool.Length; slot++)
        {
            if (pool[slot].Open > 0)
            {
                found[count++] = slot;
                descents = descents | (pool[slot].Stamp - previous);
                previous = pool[slot].Stamp;
            }
        }

        // Until a slot is used again, the pool is in time order as it is.
        if (descents < 0)
        {
            Sort(found[..count], orders);
        }

        return found[..count];
    }

    /// <summary>Sorts a list's slots from one index on.</summary>
    public void Sort(List<int> list, OrderPool orders, int start = 0) =>
        Sort(CollectionsMarshal.AsSpan(list)[start..], orders);

    private void Sort(Span<int> some, OrderPool orders)
    {
        sorter.Clear();
        sorter.Reserve(some.Length);
        foreach (var slot in some)
        {
            sorter.Add(orders[slot].Stamp, slot);
        }

        var sorted = sorter.Sort();
        for (var index = 0; index < sorted.Length; index++)
        {
            some[index] = sorted[index].Slot;
        }
    }
}
