using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Orders;

/// <summary>Every id that a symbol has accepted today, open or not, by member (rule 1.2).</summary>
/// <remarks>
/// Ids mostly end in a counter. The last four bits of an id only choose a neighbouring bucket, and a collision moves
/// neighbours alike, so a run of ids shares its cache lines however large the table is.
/// </remarks>
internal sealed class IdIndex
{
    public const int NoEntry = -1;

    private const int Stride = 17;

    // It differs in each process, so that nobody can choose ids that collide. No result depends on it.
    private static readonly ulong Salt = (ulong)Random.Shared.NextInt64();

    private Bucket[] buckets = new Bucket[4];
    private IdArena arena = new();
    private int count;

    public bool IsFull => arena.IsFull;

    public ref IdEntry this[int entry] => ref arena[entry];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OrderId Text(int entry, int length) => arena.Text(entry, length);

    /// <summary>Every entry, oldest first.</summary>
    public IEnumerable<int> Entries() => buckets.Where(bucket => bucket.Hash != 0).Select(bucket => bucket.Entry).Order();

    public int Find(ReadOnlySpan<byte> id, int member)
    {
        if (id.IsEmpty)
        {
            return NoEntry;
        }

        ref var bucket = ref Probe(Hash(id, member), id, member);
        return bucket.Hash == 0 ? NoEntry : bucket.Entry;
    }

    /// <summary>Gives a new entry for an id, or <see cref="NoEntry"/> if the member has used it.</summary>
    public int TryAdd(ReadOnlySpan<byte> id, int member, int slot, uint number)
    {
        var hash = Hash(id, member);
        ref var bucket = ref Probe(hash, id, member);
        if (bucket.Hash != 0)
        {
            return NoEntry;
        }

        var entry = arena.Add(id, member, slot, number);
        bucket = new(hash, entry);
        if (++count > buckets.Length - (buckets.Length >> 2) - 1)
        {
            Grow();
        }

        return entry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hash(ReadOnlySpan<byte> id, int member)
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
            ? ((ulong)BinaryPrimitives.ReadUInt32BigEndian(rest) << 32) | BinaryPrimitives.ReadUInt32BigEndian(rest[^4..])
            : ShortTail(rest);
        var group = (uint)Mix(state, tail >> 4);
        return 0x8000_0000 | (group & ~15u) | ((group + (uint)tail) & 15);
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
    private static ulong Mix(ulong state, ulong word) => Math.BigMul(word ^ Salt ^ 0xA0761D6478BD642F, state ^ 0x9E3779B97F4A7C15, out var low) ^ low;

    /// <summary>The id's bucket, or the empty one where it would go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Bucket Probe(uint hash, ReadOnlySpan<byte> id, int member)
    {
        var table = buckets;
        for (uint index = hash, step = Stride; ; index += step, step += Stride)
        {
            ref var bucket = ref table[index & (uint)(table.Length - 1)];
            if (bucket.Hash == 0 || (bucket.Hash == hash && Matches(bucket.Entry, id, member)))
            {
                return ref bucket;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Matches(int entry, ReadOnlySpan<byte> id, int member)
    {
        ref var header = ref arena[entry];
        return header.Member == member && arena.Text(entry, header.Length).Utf8.SequenceEqual(id);
    }

    private void Grow()
    {
        var larger = new Bucket[2 * buckets.Length];
        var mask = (uint)larger.Length - 1;
        foreach (var bucket in buckets)
        {
            if (bucket.Hash != 0)
            {
                var index = bucket.Hash;
                for (uint step = Stride; larger[index & mask].Hash != 0; step += Stride)
                {
                    index += step;
                }

                larger[index & mask] = bucket;
            }
        }

        buckets = larger;
    }

    private readonly record struct Bucket(uint Hash, int Entry);
}
