namespace AuctionEngine.Server.Sequencing;

/// <summary>Finds the places that were stored under a hash. A look-up touches one cache line, and an entry takes eight bytes.</summary>
/// <remarks>A slot has the place in its low bits and as much of the hash as fits above them, which is enough to move it when its table grows.</remarks>
internal sealed class RequestIndex
{
    private const int PlaceBits = 39;
    private const ulong PlaceMask = (1ul << PlaceBits) - 1;
    private const ulong Taken = 1ul << 63;

    // Many small tables, so that none takes long to grow.
    private const int Shards = 1024;
    private const int SmallestTable = 8;
    private const int SmallestPinnedTable = 128;

    private readonly (ulong[]? Slots, int Count)[] shards = new (ulong[]?, int)[Shards];

    // New entries wait to be put in together, so that their places too are fetched side by side.
    private readonly (ulong Hash, ulong Place)[] arrivals = new (ulong, ulong)[64];
    private int arrived;

    /// <summary>The next place that may be this hash's, or -1. Start with <paramref name="probe"/> at 0.</summary>
    public long Next(ulong hash, ref int probe)
    {
        if (arrived > 0)
        {
            PutArrivals();
        }

        var (slots, tag) = (shards[hash % Shards].Slots, TagOf(hash));
        while (slots?[Home(tag, probe++, slots)] is { } slot and not 0)
        {
            if ((slot & ~PlaceMask) == tag)
            {
                return (long)(slot & PlaceMask);
            }
        }

        return -1;
    }

    /// <summary>Asks for where some keys will be looked for, so that memory fetches those places side by side, and not one after another.</summary>
    public void Prefetch(ReadOnlySpan<RequestKey> keys)
    {
        foreach (ref readonly var key in keys)
        {
            PrefetchHome(key.Hash);
        }
    }

    public void Add(ulong hash, long place)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)place, PlaceMask);
        arrivals[arrived++] = (hash, (ulong)place);
        if (arrived == arrivals.Length)
        {
            PutArrivals();
        }
    }

    public void Clear()
    {
        Array.Clear(shards);
        arrived = 0;
    }

    private static ulong TagOf(ulong hash) => (hash & ~PlaceMask) | Taken;

    private static int Home(ulong slot, int probe, ulong[] slots) => ((int)(slot >> PlaceBits) + probe) & (slots.Length - 1);

    private static ulong[] Grown(ulong[] slots)
    {
        // A table lasts long, and one that is pinned is never copied by the collector.
        var grown = GC.AllocateArray<ulong>(Math.Max(SmallestTable, 2 * slots.Length), pinned: slots.Length >= SmallestPinnedTable);
        foreach (var slot in slots)
        {
            if (slot != 0)
            {
                Put(grown, slot);
            }
        }

        return grown;
    }

    private static void Put(ulong[] slots, ulong slot)
    {
        var probe = 0;
        while (slots[Home(slot, probe, slots)] != 0)
        {
            probe++;
        }

        slots[Home(slot, probe, slots)] = slot;
    }

    private void PrefetchHome(ulong hash)
    {
        if (shards[hash % Shards].Slots is { } slots)
        {
            Prefetcher.Prefetch(in slots[Home(TagOf(hash), 0, slots)]);
        }
    }

    private void PutArrivals()
    {
        var entries = arrivals.AsSpan(0, arrived);
        arrived = 0;
        foreach (var (hash, _) in entries)
        {
            PrefetchHome(hash);
        }

        foreach (var (hash, place) in entries)
        {
            var number = (int)(hash % Shards);
            ref var shard = ref shards[number];

            // Tables fill at the same pace, so each has its own limit, from a half to three quarters, or all would grow at once.
            shard.Count++;
            if (shard.Slots is null || shard.Count > shard.Slots.Length * ((2L * Shards) + number) / (4 * Shards))
            {
                shard.Slots = Grown(shard.Slots ?? []);
            }

            Put(shard.Slots, TagOf(hash) | place);
        }
    }
}
