using System.Numerics;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Books;

/// <summary>
/// Sorts orders by a key and keeps equal keys as they came, in linear time. It keeps its arrays for the next use.
/// </summary>
internal sealed class StableSorter
{
    private const int MaxDigitBits = 11;
    private const int InsertionLimit = 24;

    private Item[] items = [];
    private Item[] spare = [];
    private int count;

    public Span<Item> Items => items.AsSpan(0, count);

    public void Clear() => count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long key, int slot, int shares = 0)
    {
        if (count == items.Length)
        {
            Reserve(count + 1);
        }

        items[count++] = new Item { Key = key, Slot = slot, Shares = shares };
    }

    public void Reserve(int capacity)
    {
        if (capacity > items.Length)
        {
            var larger = GC.AllocateUninitializedArray<Item>(Math.Max(capacity, Math.Max(16, 2 * items.Length)));
            Items.CopyTo(larger);
            items = larger;
        }
    }

    /// <summary>Sorts by keys that are not negative, lowest first.</summary>
    public Span<Item> Sort()
    {
        var bitsInUse = 0L;
        var previous = 0L;
        var descents = 0L;
        foreach (ref var item in Items)
        {
            bitsInUse = bitsInUse | item.Key;
            descents = descents | (item.Key - previous);
            previous = item.Key;
        }

        if (descents >= 0)
        {
            return Items;
        }

        if (count <= InsertionLimit)
        {
            SortByInsertion(Items);
            return Items;
        }

        var bits = BitOperations.Log2((ulong)bitsInUse) + 1;
        var widest = Math.Min(MaxDigitBits, BitOperations.Log2((uint)count) + 2);
        var passes = (bits + widest - 1) / widest;
        var digitBits = (bits + passes - 1) / passes;
        for (var shift = 0; shift < bits; shift += digitBits)
        {
            SortByDigit(shift, digitBits);
        }

        return Items;
    }

    private static void SortByInsertion(Span<Item> items)
    {
        for (var next = 1; next < items.Length; next++)
        {
            var item = items[next];
            var place = next;
            for (; place > 0 && items[place - 1].Key > item.Key; place--)
            {
                items[place] = items[place - 1];
            }

            items[place] = item;
        }
    }

    private void SortByDigit(int shift, int bits)
    {
        Span<int> starts = stackalloc int[1 << bits];
        var mask = starts.Length - 1;
        var source = Items;
        foreach (ref var item in source)
        {
            starts[(int)(item.Key >> shift) & mask]++;
        }

        var total = 0;
        foreach (ref var start in starts)
        {
            (start, total) = (total, total + start);
        }

        var target = spare.Length >= count ? spare : GC.AllocateUninitializedArray<Item>(items.Length);
        foreach (ref var item in source)
        {
            target[starts[(int)(item.Key >> shift) & mask]++] = item;
        }

        (items, spare) = (target, items);
    }

    public struct Item
    {
        public long Key;
        public int Slot;
        public int Shares;
    }
}
