using System.Runtime.InteropServices;

namespace AuctionEngine.Books;

/// <summary>Puts orders in time order on the few occasions that need it, so that no list of them all has to be kept up.</summary>
internal sealed class TimeOrder
{
    private readonly StableSorter all = new();
    private readonly StableSorter some = new();
    private int[] slots = [];

    public ReadOnlySpan<int> OfAll(OrderPool orders)
    {
        all.Clear();
        var pool = orders.Slots;
        for (var slot = 0; slot < pool.Length; slot++)
        {
            if (pool[slot].Open > 0)
            {
                all.Add(pool[slot].Stamp, slot);
            }
        }

        var sorted = all.Sort();
        if (slots.Length < sorted.Length)
        {
            slots = GC.AllocateUninitializedArray<int>(Math.Max(sorted.Length, 2 * slots.Length));
        }

        Copy(sorted, slots);
        return slots.AsSpan(0, sorted.Length);
    }

    /// <summary>Sorts a list's slots from one index on.</summary>
    public void Sort(List<int> list, OrderPool orders, int start = 0)
    {
        var span = CollectionsMarshal.AsSpan(list)[start..];
        some.Clear();
        foreach (var slot in span)
        {
            some.Add(orders[slot].Stamp, slot);
        }

        Copy(some.Sort(), span);
    }

    private static void Copy(ReadOnlySpan<StableSorter.Item> items, Span<int> slots)
    {
        for (var index = 0; index < items.Length; index++)
        {
            slots[index] = items[index].Slot;
        }
    }
}
