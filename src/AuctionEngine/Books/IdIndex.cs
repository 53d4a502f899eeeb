using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AuctionEngine.Books;

/// <summary>Every id that a symbol has accepted today, open or not, by member (rule 1.2).</summary>
/// <remarks>
/// A busy symbol has far more closed orders than open ones, and a table of them all would outgrow the processor's
/// cache. But an id that is higher than all of its member's is surely new. So while ids keep rising the table is
/// thinned to the open orders, and the first id that does not rise brings the rest back from the arena for the day.
/// </remarks>
/// <param name="orders">Says which entries are open. Without it the table is never thinned.</param>
internal sealed class IdIndex(OrderPool? orders)
{
    public const int NoEntry = -1;

    private const int SmallestToThin = 1024;

    /// <summary>
    /// Thinning costs a step for each slot of the pool, so it must make room for several times as many ids.
    /// </summary>
    private const int BucketsPerSlot = 6;

    private IdArena arena = new();
    private IdTable table = new();
    private OrderPool? thinTo = orders;

    /// <summary>While the table is thinned, the entry of each member's highest id.</summary>
    private Dictionary<int, int>? highest;

    public bool IsFull => arena.IsFull;

    public ref IdEntry this[int entry] => ref arena[entry];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OrderId Text(int entry, int length) => arena.Text(entry, length);

    /// <inheritdoc cref="IdArena.Entries"/>
    public IEnumerable<int> Entries() => arena.Entries();

    /// <summary>The entry of an open order's id. A closed order's may or may not be found.</summary>
    public int FindOpen(ReadOnlySpan<byte> id, int member) => table.Find(IdTable.Hash(id, member), id, member, arena);

    public void Prefetch(ReadOnlySpan<byte> id, int member) => table.Prefetch(IdTable.Hash(id, member));

    public bool IsUsed(ReadOnlySpan<byte> id, int member)
    {
        if (highest is not null && highest.TryGetValue(member, out var top) && !IsAbove(id, top))
        {
            StopThinning();
        }

        return FindOpen(id, member) != NoEntry;
    }

    /// <summary>
    /// Gives a new entry for an id, or <see cref="NoEntry"/> if the member has used it. Its order must be in the
    /// pool by the next call.
    /// </summary>
    public int TryAdd(ReadOnlySpan<byte> id, int member, int slot, uint number)
    {
        if (highest is null ? table.IsFull : table.IsCrowded)
        {
            MakeRoom();
        }

        var hash = IdTable.Hash(id, member);
        if (highest is not null)
        {
            ref var top = ref CollectionsMarshal.GetValueRefOrAddDefault(highest, member, out var known);
            if (!known || IsAbove(id, top))
            {
                table.Add(hash, top = arena.Add(id, member, slot, number));
                return top;
            }

            StopThinning();
        }

        if (table.Find(hash, id, member, arena) != NoEntry)
        {
            return NoEntry;
        }

        var entry = arena.Add(id, member, slot, number);
        table.Add(hash, entry);
        return entry;
    }

    /// <summary>Longer ids are higher, so that 10 comes after 9.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAbove(ReadOnlySpan<byte> id, int entry) =>
        arena.Utf8(entry) is var other && id.Length == other.Length
            ? id.SequenceCompareTo(other) > 0
            : id.Length > other.Length;

    private void MakeRoom()
    {
        if (thinTo is null || table.Size < Math.Max(SmallestToThin, (long)BucketsPerSlot * thinTo.Slots.Length))
        {
            table.Grow();
            return;
        }

        highest ??= FindHighest();
        table.Clear();
        foreach (ref var order in thinTo.Slots)
        {
            if (order.Open > 0)
            {
                Index(order.IdEntry);
            }
        }
    }

    private Dictionary<int, int> FindHighest()
    {
        var found = new Dictionary<int, int>();
        foreach (var entry in arena.Entries())
        {
            ref var top = ref CollectionsMarshal.GetValueRefOrAddDefault(found, arena[entry].Member, out var known);
            top = !known || IsAbove(arena.Utf8(entry), top) ? entry : top;
        }

        return found;
    }

    private void StopThinning()
    {
        thinTo = null;
        highest = null;
        table.Clear();
        foreach (var entry in arena.Entries())
        {
            if (table.IsFull)
            {
                table.Grow();
            }

            Index(entry);
        }
    }

    private void Index(int entry) => table.Add(IdTable.Hash(arena.Utf8(entry), arena[entry].Member), entry);
}
