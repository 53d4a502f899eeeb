using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Books;

/// <summary>Values by rank. Only ranks in use take room, so a stub quote costs what any other price does.</summary>
/// <remarks>
/// Levels lie in sorted pages with the best last, where changes are most frequent and move least. A page that fills is
/// split, so a million levels cost little more each than a hundred. This is a mutable struct: never copy one.
/// </remarks>
internal struct Ladder<T>
    where T : struct
{
    private const int PageSize = 128;

    private Page top;
    private Page[]? lower;
    private int lowerCount;
    private Level[]? spare;

    public readonly bool IsEmpty => top.Count == 0;

    public readonly int PageCount => lowerCount + 1;

    public readonly Rank BestRank => IsEmpty ? Rank.None : top.Levels[top.Count - 1].Rank;

    public readonly ref T Best => ref top.Levels[top.Count - 1].Value;

    /// <summary>One page's levels, worst first. Page 0 holds the best.</summary>
    public readonly ReadOnlySpan<Level> Levels(int page) =>
        page == 0
            ? top.Levels.AsSpan(0, top.Count)
            : lower![lowerCount - page].Levels.AsSpan(0, lower[lowerCount - page].Count);

    /// <summary>
    /// The value at a rank, which starts as the default. The reference is good until the ladder next changes.
    /// </summary>
    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(Rank rank)
    {
        ref var page = ref PageOf(rank);
        return ref ValueOrNew(rank, ref page, page.IndexOf(rank));
    }

    /// <summary>The same, with no search if the level is at a given place. A wrong place is mended.</summary>
    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(Rank rank, ref byte place)
    {
        ref var page = ref PageOf(rank);
        int index = place;
        if (index < page.Count && page.Levels[index].Rank == rank)
        {
            return ref page.Levels[index].Value;
        }

        place = (byte)page.IndexOf(rank, likely: index);
        return ref ValueOrNew(rank, ref page, place);
    }

    /// <summary>Where in its page a level is, or would go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte PlaceOf(Rank rank) => (byte)PageOf(rank).IndexOf(rank);

    public T ValueAt(Rank rank)
    {
        ref var page = ref PageOf(rank);
        var index = page.IndexOf(rank);
        return index < page.Count && page.Levels[index].Rank == rank ? page.Levels[index].Value : default;
    }

    /// <summary>Takes out a level that is there.</summary>
    public void Remove(Rank rank, byte likelyPlace = 0)
    {
        ref var page = ref PageOf(rank);
        var index = page.IndexOf(rank, likelyPlace);
        page.Count--;
        page.Levels.AsSpan(index + 1, page.Count - index).CopyTo(page.Levels.AsSpan(index));
        if (page.Count == 0 && lowerCount > 0)
        {
            DropPage(ref page, rank);
        }
    }

    public void RemoveBest()
    {
        if (--top.Count == 0 && lowerCount > 0)
        {
            DropPage(ref top, Rank.Market);
        }
    }

    /// <summary>Asks for the best page, every second level of which is enough to reach all its cache lines.</summary>
    public readonly void Prefetch()
    {
        for (var index = top.Count - 1; index >= 0; index -= 2)
        {
            Prefetcher.Prefetch(in top.Levels[index]);
        }
    }

    public void Clear()
    {
        top.Count = 0;
        lower = null;
        lowerCount = 0;
    }

    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Page PageOf(Rank rank) =>
        ref lowerCount == 0 || rank >= top.Floor ? ref top : ref lower![LowerIndexOf(rank)];

    private readonly int LowerIndexOf(Rank rank)
    {
        var first = 0;
        var length = lowerCount;
        while (length > 1)
        {
            var half = length >> 1;
            first += half & (int)~((rank.Value - lower![first + half].Floor.Value) >> 63);
            length -= half;
        }

        return first;
    }

    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T ValueOrNew(Rank rank, ref Page page, int index) =>
        ref index < page.Count && page.Levels[index].Rank == rank
            ? ref page.Levels[index].Value
            : ref Insert(rank, ref page, index);

    [UnscopedRef]
    private ref T Insert(Rank rank, ref Page page, int index)
    {
        if (page.Count == PageSize)
        {
            Split(ref page, rank);
            return ref At(rank);
        }

        if (page.Count == (page.Levels?.Length ?? 0))
        {
            Array.Resize(ref page.Levels, Math.Max(4, 2 * page.Count));
        }

        var levels = page.Levels!;
        levels.AsSpan(index, page.Count++ - index).CopyTo(levels.AsSpan(index + 1));
        levels[index] = new Level { Rank = rank };
        return ref levels[index].Value;
    }

    /// <summary>Moves a page's worse half to a new page below it.</summary>
    private void Split(ref Page page, Rank within)
    {
        const int Half = PageSize / 2;
        var position = Unsafe.AreSame(ref page, ref top) ? lowerCount : LowerIndexOf(within);
        var worse = page with { Count = Half };
        var better = spare ?? new Level[PageSize];
        page.Levels.AsSpan(Half).CopyTo(better);
        page = new Page { Levels = better, Count = Half, Floor = better[0].Rank };
        spare = null;

        if (lowerCount == (lower?.Length ?? 0))
        {
            Array.Resize(ref lower, Math.Max(4, 2 * lowerCount));
        }

        Array.Copy(lower!, position, lower!, position + 1, lowerCount++ - position);
        lower![position] = worse;
    }

    private void DropPage(ref Page page, Rank within)
    {
        spare = page.Levels;
        if (Unsafe.AreSame(ref page, ref top))
        {
            top = lower![--lowerCount];
        }
        else
        {
            var position = LowerIndexOf(within);
            Array.Copy(lower!, position + 1, lower!, position, --lowerCount - position);
        }
    }

    public struct Level
    {
        public Rank Rank;
        public T Value;
    }

    private struct Page
    {
        public Level[] Levels;
        public int Count;

        /// <summary>The lowest rank that belongs here. The lowest page takes any below it too.</summary>
        public Rank Floor;

        /// <summary>The number of levels behind a rank, if that is likely to be known.</summary>
        public readonly int IndexOf(Rank rank, int likely)
        {
            var levels = Levels;
            var isRight = likely <= Count
                && (likely == Count || levels[likely].Rank >= rank)
                && (likely == 0 || levels[likely - 1].Rank < rank);
            return isRight ? likely : IndexOf(rank);
        }

        /// <summary>The number of levels behind a rank. The search has no branch to mispredict.</summary>
        public readonly int IndexOf(Rank rank)
        {
            if (Count == 0)
            {
                return 0;
            }

            // The levels near the best are mostly a cent apart, which tells where to look first.
            var levels = Levels;
            var centsBehind = (ulong)(levels[Count - 1].Rank.Value - rank.Value) / Price.UnitsPerCent;
            var guess = Count - 1 - (long)centsBehind;
            if (guess >= 0 && levels[guess].Rank == rank)
            {
                return (int)guess;
            }

            var first = 0;
            var length = Count + 1;
            while (length > 1)
            {
                var half = length >> 1;
                first += half & (int)((levels[first + half - 1].Rank.Value - rank.Value) >> 63);
                length -= half;
            }

            return first;
        }
    }
}
