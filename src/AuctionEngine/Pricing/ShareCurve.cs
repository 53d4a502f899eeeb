using System.Runtime.CompilerServices;
using AuctionEngine.Books;

namespace AuctionEngine.Pricing;

/// <summary>
/// One side's supply or demand: for each working price, best first, the shares at that price or better.
/// </summary>
internal sealed class ShareCurve
{
    private Point[] points = new Point[16];
    private Point[] spare = [];

    public int Count { get; private set; }

    public ReadOnlySpan<Point> Points => points.AsSpan(0, Count);

    public long MarketShares => Count > 0 && points[0].Rank == Rank.Market ? points[0].Total : 0;

    public bool HasWorkingPrice => TotalOf(Count) > MarketShares;

    public void Clear() => Count = 0;

    /// <summary>Adds shares at a rank that is not ahead of any so far.</summary>
    public void Append(Rank rank, long shares)
    {
        var total = TotalOf(Count) + shares;
        Count -= Count > 0 && points[Count - 1].Rank == rank ? 1 : 0;
        Reserve(Count + 1);
        points[Count++] = new(rank, total);
    }

    /// <summary>Makes this the curve of a ladder's levels.</summary>
    public void Load<T>(in Ladder<T> ladder)
        where T : struct
    {
        Count = 0;
        var total = 0L;
        for (var page = 0; page < ladder.PageCount; page++)
        {
            var levels = ladder.Levels(page);
            Reserve(Count + levels.Length);
            var target = points.AsSpan(Count, levels.Length);
            for (var index = 0; index < target.Length; index++)
            {
                ref readonly var level = ref levels[levels.Length - 1 - index];
                total += level.Value is long shares ? shares : ((OrderQueue)(object)level.Value).Shares;
                target[index] = new(level.Rank, total);
            }

            Count += levels.Length;
        }
    }

    /// <summary>Adds another curve's shares to these.</summary>
    public void Add(ShareCurve other)
    {
        if (other.Count == 0)
        {
            return;
        }

        if (spare.Length < Count + other.Count)
        {
            spare = new Point[2 * (Count + other.Count)];
        }

        Count = Merge(Points, other.Points, spare);
        (points, spare) = (spare, points);
    }

    /// <summary>The number of points at or ahead of a rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountAt(Rank rank)
    {
        var all = points;
        var first = 0;
        var length = Count + 1;
        while (length > 1)
        {
            var half = length >> 1;
            first += half & (int)~((all[first + half - 1].Rank.Value - rank.Value) >> 63);
            length -= half;
        }

        return first;
    }

    public long SharesAt(Rank rank) => TotalOf(CountAt(rank));

    /// <summary>The shares that are ahead of a rank, and those with the ones at it.</summary>
    public (long Ahead, long AtOrAhead) Around(Rank rank)
    {
        var count = CountAt(rank);
        return (TotalOf(RankOf(count - 1) == rank ? count - 1 : count), TotalOf(count));
    }

    /// <summary>Lists the working prices in a range.</summary>
    public void CollectPrices(PriceRange range, List<Price> prices)
    {
        for (var index = 0; index < Count; index++)
        {
            if (RankOf(index).AsPrice is { } price && range.Contains(price) && TotalOf(index + 1) > TotalOf(index))
            {
                prices.Add(price);
            }
        }
    }

    /// <summary>The shares of the first so many points.</summary>
    public long TotalOf(int count) => count == 0 ? 0 : points[count - 1].Total;

    /// <summary>
    /// A point's rank: ahead of every price before the first point, and behind every price after the last.
    /// </summary>
    public Rank RankOf(int index) => index < 0 ? Rank.Market : index < Count ? points[index].Rank : Rank.None;

    /// <summary>The best rank at which there are so many shares, or <see cref="Rank.None"/>.</summary>
    public Rank RankFor(long shares)
    {
        var first = 0;
        var length = Count + 1;
        while (length > 1)
        {
            var half = length >> 1;
            first += half & (int)((points[first + half - 1].Total - shares) >> 63);
            length -= half;
        }

        return RankOf(first);
    }

    private static int Merge(ReadOnlySpan<Point> left, ReadOnlySpan<Point> right, Span<Point> sum)
    {
        var inLeft = 0;
        var inRight = 0;
        var count = 0;
        var leftTotal = 0L;
        var rightTotal = 0L;
        while (inLeft < left.Length && inRight < right.Length)
        {
            var one = left[inLeft];
            var other = right[inRight];
            if (one.Rank >= other.Rank)
            {
                leftTotal = one.Total;
                inLeft = inLeft + 1;
            }

            if (other.Rank >= one.Rank)
            {
                rightTotal = other.Total;
                inRight = inRight + 1;
            }

            sum[count++] = new(Rank.Max(one.Rank, other.Rank), leftTotal + rightTotal);
        }

        var ended = inLeft < left.Length ? rightTotal : leftTotal;
        foreach (var point in inLeft < left.Length ? left[inLeft..] : right[inRight..])
        {
            sum[count++] = new(point.Rank, point.Total + ended);
        }

        return count;
    }

    private void Reserve(int capacity)
    {
        if (capacity > points.Length)
        {
            Array.Resize(ref points, 2 * capacity);
        }
    }

    public readonly record struct Point(Rank Rank, long Total);
}
