using System.Numerics;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Scenarios;

/// <summary>Remembers what each text in a column meant. So any spelling is worked out once, and a name is one string however often it comes.</summary>
/// <param name="read">Works out a text's meaning, or throws.</param>
/// <param name="limit">How many texts are remembered.</param>
internal sealed class Memo<T>(Func<string, T> read, int limit = 1 << 16)
{
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    // Unknown to whoever wrote the file, so that no choice of names makes them collide.
    private readonly ulong seed = (uint)HashCode.Combine(limit) * Multiplier;
    private Entry[] entries = new Entry[64];
    private int count;

    /// <summary>The meaning of a cell that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of(Cell cell)
    {
        var head = cell.Word(0);
        ref var entry = ref entries[Mix(seed, head) & (entries.Length - 1)];
        return entry.Head == head && entry.Length == cell.Length && cell.Length <= sizeof(ulong) ? entry.Value : Search(cell);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Mix(ulong hash, ulong word) => (int)(BitOperations.RotateLeft((hash ^ word) * Multiplier, 32) * Multiplier >> 33);

    private T Search(Cell cell)
    {
        var head = cell.Word(0);
        var hash = Mix(seed, head);
        for (var offset = sizeof(ulong); offset < cell.Length; offset += sizeof(ulong))
        {
            hash = Mix(seed + (uint)hash, cell.Word(offset));
        }

        for (var slot = hash & (entries.Length - 1); entries[slot].Length > 0; slot = (slot + 1) & (entries.Length - 1))
        {
            ref var entry = ref entries[slot];
            if (entry.Head == head && entry.Length == cell.Length && (entry.LongText is null || cell.Span.SequenceEqual(entry.LongText)))
            {
                return entry.Value;
            }
        }

        var added = new Entry { Head = head, Length = cell.Length, Hash = hash, LongText = cell.Length > sizeof(ulong) ? cell.Span.ToArray() : null };
        added.Value = read(cell.ToString());
        if (count < limit && added.Length <= OrderId.MaxLength)
        {
            Add(added);
        }

        return added.Value;
    }

    private void Add(Entry entry)
    {
        if (++count > entries.Length / 2)
        {
            var old = entries;
            entries = new Entry[2 * old.Length];
            foreach (var kept in old)
            {
                Place(kept);
            }
        }

        Place(entry);
    }

    private void Place(Entry entry)
    {
        var slot = entry.Hash & (entries.Length - 1);
        while (entry.Length > 0 && entries[slot].Length > 0)
        {
            slot = (slot + 1) & (entries.Length - 1);
        }

        if (entry.Length > 0)
        {
            entries[slot] = entry;
        }
    }

    private struct Entry
    {
        public ulong Head;
        public int Length;
        public int Hash;
        public byte[]? LongText;
        public T Value;
    }
}
