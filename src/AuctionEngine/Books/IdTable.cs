using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Books;

/// <summary>A hash table of an arena's entries. This is a mutable struct: never copy one.</summary>
/// <remarks>
/// Ids mostly end in a counter. The last four bits of an id only choose a neighbouring bucket, and a collision moves
/// neighbours alike, so a run of ids shares its cache lines however large the table is.
/// </remarks>
internal struct IdTable()
{
    private const int Stride = 17;

    // It differs in each process, so that nobody can choose ids that collide. No result depends on it.
    private static readonly ulong Salt = (ulong)Random.Shared.NextInt64();

    private Bucket[] buckets = new Bucket[4];

    public int Count { get; private set; }

    public readonly int Size => buckets.Length;

    public readonly bool IsFull => Count >= buckets.Length - (buckets.Length >> 2);

    /// <summary>Whether it is half way to full, from where collisions cost more than thinning does.</summary>
    public readonly bool IsCrowded => Count >= (buckets.Length >> 3) * 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Hash(ReadOnlySpan<byte> id, int member)
    {
        var state = Salt + ((ulong)member << 16) + (ulong)id.Length;
        var rest = id;
        while (rest.Length > 8)
        {
            state = Mix(state, BinaryPrimitives.ReadUInt64LittleEndian(rest));
            rest = rest[8..];
        }

        // The first and last bytes overlap as needed, and the id's very last byte comes lowest.
        var tail = rest.Length > 4
            ? ((ulong)BinaryPrimitives.ReadUInt32BigEndian(rest) << 32)
                | BinaryPrimitives.ReadUInt32BigEndian(rest[^4..])
            : ShortTail(rest);
        var group = (uint)Mix(state, tail >> 4);
        return 0x8000_0000 | (group & ~15u) | ((group + (uint)tail) & 15);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Find(uint hash, ReadOnlySpan<byte> id, int member, in IdArena arena)
    {
        var table = buckets;
        for (uint index = hash, step = Stride; ; index += step, step += Stride)
        {
            var bucket = table[index & (uint)(table.Length - 1)];
            if (bucket.Hash == hash && arena.Holds(bucket.Entry, id, member))
            {
                return bucket.Entry;
            }

            if (bucket.Hash == 0)
            {
                return IdIndex.NoEntry;
            }
        }
    }

    /// <summary>Adds an entry that is not here, to a table that is not full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(uint hash, int entry)
    {
        var table = buckets;
        var index = hash;
        for (uint step = Stride; table[index & (uint)(table.Length - 1)].Hash != 0; step += Stride)
        {
            index += step;
        }

        table[index & (uint)(table.Length - 1)] = new(hash, entry);
        Count++;
    }

    public readonly void Prefetch(uint hash) => Prefetcher.Prefetch(in buckets[hash & (uint)(buckets.Length - 1)]);

    public void Grow()
    {
        var smaller = buckets;
        buckets = new Bucket[2 * buckets.Length];
        Count = 0;
        foreach (var bucket in smaller)
        {
            if (bucket.Hash != 0)
            {
                Add(bucket.Hash, bucket.Entry);
            }
        }
    }

    public void Clear()
    {
        Array.Clear(buckets);
        Count = 0;
    }

    private static ulong ShortTail(ReadOnlySpan<byte> bytes)
    {
        var tail = 0UL;
        foreach (var value in bytes)
        {
            tail = (tail << 8) | value;
        }

        return tail;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong state, ulong word) =>
        Math.BigMul(word ^ Salt ^ 0xA0761D6478BD642F, state ^ 0x9E3779B97F4A7C15, out var low) ^ low;

    private readonly record struct Bucket(uint Hash, int Entry);
}
