using System.Runtime.CompilerServices;

namespace AuctionEngine.Books;

/// <summary>Every id that a symbol has accepted today, open or not, by member (rule 1.2).</summary>
/// <remarks>
/// A busy symbol has millions, so the table is kept small enough for the processor's cache. A bucket chains its ids
/// through the arena, newest first, where a cancel mostly finds its order at once. Each id also sets three of its
/// bucket's 32 marks, so a new id almost always shows that it is new without a look at the others.
/// </remarks>
internal sealed class IdIndex
{
    public const int NoEntry = -1;

    private const int MostIdsPerBucket = 2;

    /// <summary>The table grows fourfold, since growing reads every id again.</summary>
    private const int GrowthBits = 2;

    private IdArena arena = new();
    private Bucket[] buckets = EmptyBuckets(2);

    /// <summary>Leaves a hash's highest bits, which number its bucket.</summary>
    private int shift = 63;

    public int Count { get; private set; }

    public bool IsFull => arena.IsFull;

    public ref IdEntry this[int entry] => ref arena[entry];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OrderId Text(int entry, int length) => arena.Text(entry, length);

    /// <inheritdoc cref="IdArena.Entries"/>
    public IEnumerable<int> Entries() => arena.Entries();

    /// <summary>The entry of a member's id, or <see cref="NoEntry"/>.</summary>
    public int Find(ReadOnlySpan<byte> id, int member) => Find(id, IdKey.Of(id, member));

    /// <inheritdoc cref="Find(ReadOnlySpan{byte}, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<byte> id, IdKey key)
    {
        var entry = BucketOf(key.Hash).Newest;
        while (entry != NoEntry && !arena.Holds(entry, id, key.Member))
        {
            entry = arena[entry].Older;
        }

        return entry;
    }

    /// <summary>Asks for the memory that an id will need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(IdKey key) => Prefetcher.Prefetch(in BucketOf(key.Hash));

    /// <summary>Gives a new entry for an id, or <see cref="NoEntry"/> if the member has used it.</summary>
    public int TryAdd(ReadOnlySpan<byte> id, int member, int slot, uint number) =>
        TryAdd(id, IdKey.Of(id, member), slot, number);

    /// <inheritdoc cref="TryAdd(ReadOnlySpan{byte}, int, int, uint)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TryAdd(ReadOnlySpan<byte> id, IdKey key, int slot, uint number)
    {
        if (Count == MostIdsPerBucket * buckets.Length)
        {
            Grow();
        }

        var marks = MarksOf(key.Hash);
        ref var bucket = ref BucketOf(key.Hash);
        if ((bucket.Marks & marks) == marks && IsUsed(id, key))
        {
            return NoEntry;
        }

        bucket.Marks |= marks;
        bucket.Newest = arena.Add(id, key.Member, slot, number, older: bucket.Newest);
        Count++;
        return bucket.Newest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint MarksOf(ulong hash) =>
        (1u << (int)(hash >> 20)) | (1u << (int)(hash >> 25)) | (1u << (int)(hash >> 30));

    private static Bucket[] EmptyBuckets(int length)
    {
        // A loop, because Array.Fill would have to be compiled at every start.
        var empty = GC.AllocateUninitializedArray<Bucket>(length);
        foreach (ref var bucket in empty.AsSpan())
        {
            bucket = new() { Newest = NoEntry };
        }

        return empty;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Bucket BucketOf(ulong hash) => ref buckets[(int)(hash >> shift)];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsUsed(ReadOnlySpan<byte> id, IdKey key) => Find(id, key) != NoEntry;

    private void Grow()
    {
        buckets = EmptyBuckets(buckets.Length << GrowthBits);
        shift -= GrowthBits;

        // The buckets of several ids are asked for together, so that their waits for memory overlap.
        Span<(int Entry, ulong Hash)> some = stackalloc (int, ulong)[16];
        for (var entry = IdArena.First; entry != NoEntry;)
        {
            var taken = 0;
            for (; taken < some.Length && entry != NoEntry; entry = arena.After(entry))
            {
                ref var header = ref arena[entry];
                var key = IdKey.Of(arena.Text(entry, header.Length).Utf8, header.Member);
                Prefetch(key);
                some[taken++] = (entry, key.Hash);
            }

            Link(some[..taken]);
        }
    }

    private void Link(ReadOnlySpan<(int Entry, ulong Hash)> ids)
    {
        foreach (var (entry, hash) in ids)
        {
            ref var bucket = ref BucketOf(hash);
            arena[entry].Older = bucket.Newest;
            bucket.Marks |= MarksOf(hash);
            bucket.Newest = entry;
        }
    }

    private struct Bucket
    {
        public uint Marks;
        public int Newest;
    }
}
