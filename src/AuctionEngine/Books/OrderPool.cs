using System.Runtime.CompilerServices;

namespace AuctionEngine.Books;

/// <summary>A symbol's open orders, in one array. A slot's number names an order until it is freed.</summary>
internal sealed class OrderPool
{
    public const int NoSlot = -1;

    /// <summary>The most open orders in one symbol.</summary>
    public const int Capacity = 100_000_000;

    private Order[] orders = [];
    private int used;
    private int firstFree = NoSlot;
    private uint lastStamp;

    public int Count { get; private set; }

    /// <summary>Every slot that has been used, free ones too.</summary>
    public Span<Order> Slots => orders.AsSpan(0, used);

    /// <summary>The slot that <see cref="Add"/> gives next.</summary>
    public int NextSlot => firstFree == NoSlot ? used : firstFree;

    /// <summary>A reference that is good until the next <see cref="Add"/>.</summary>
    public ref Order this[int slot] => ref orders[slot];

    /// <summary>Takes <see cref="NextSlot"/>, whose fields the caller must all set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Order Add()
    {
        Count++;
        if (firstFree != NoSlot)
        {
            ref var order = ref orders[firstFree];
            firstFree = order.Next;
            return ref order;
        }

        if (used == orders.Length)
        {
            Grow();
        }

        return ref orders[used++];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Free(int slot, ref Order order)
    {
        order.Open = 0;
        order.Next = firstFree;
        firstFree = slot;
        Count--;
    }

    public void Free(ReadOnlySpan<int> slots)
    {
        var all = Slots;
        var first = firstFree;
        foreach (var slot in slots)
        {
            all[slot].Open = 0;
            all[slot].Next = first;
            first = slot;
        }

        firstFree = first;
        Count -= slots.Length;
    }

    public uint NextStamp() => checked(++lastStamp);

    /// <summary>Stamps every order anew from 1, in the order given.</summary>
    public void Renumber(ReadOnlySpan<int> slots)
    {
        lastStamp = 0;
        Count = slots.Length;
        foreach (var slot in slots)
        {
            orders[slot].Stamp = NextStamp();
        }
    }

    /// <summary>Starts a new day, once every order is gone.</summary>
    public void Clear()
    {
        used = 0;
        firstFree = NoSlot;
        lastStamp = 0;
        Count = 0;
    }

    // By three eighths, not doubling, so that spare room never takes an order past 128 bytes.
    private void Grow()
    {
        var larger = GC.AllocateUninitializedArray<Order>(used + Math.Max(8, used / 8 * 3));
        orders.AsSpan().CopyTo(larger);
        orders = larger;
    }
}
