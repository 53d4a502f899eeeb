using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AuctionEngine.Books;

namespace AuctionEngine.Listings;

/// <summary>A symbol's own trades of one day, and which of them the desk has broken (rule 4.10).</summary>
internal sealed class TradeLog(long firstId)
{
    /// <summary>The id that no trade has.</summary>
    public const long NoTrade = 0;

    private readonly List<TradeRun> runs = [];
    private readonly List<TradeParties> parties = [];

    /// <summary>For each broken trade, a lower id from which to go on looking for one that stands.</summary>
    private Dictionary<long, long>? broken;

    public long FirstId { get; } = firstId;

    public long NextId => FirstId + parties.Count;

    public ReadOnlySpan<TradeRun> Runs => CollectionsMarshal.AsSpan(runs);

    public IEnumerable<long> Broken => broken?.Keys.Order() ?? Enumerable.Empty<long>();

    /// <summary>Gives the price and the moment of the trades that are added next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(TradeRun run)
    {
        if (runs.Count > 0 && Runs[^1].IsContinuedBy(run))
        {
            return;
        }

        var lastSaleRun = runs.Count > 0 ? Runs[^1].LastSaleRun : -1;
        runs.Add(run with { LastSaleRun = run.IsSale ? runs.Count : lastSaleRun });
    }

    /// <summary>Adds a trade to the last run, and gives its id.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Add(TradeParties trade)
    {
        parties.Add(trade);
        return NextId - 1;
    }

    /// <summary>Makes room for one run of so many trades.</summary>
    public void Reserve(int trades)
    {
        parties.EnsureCapacity(parties.Count + trades);
        runs.EnsureCapacity(runs.Count + Math.Min(trades, 1));
    }

    public ref TradeParties PartiesOf(long id) => ref CollectionsMarshal.AsSpan(parties)[(int)(id - FirstId)];

    public TradeRun RunOf(long id) => runs[IndexOfRun(id)];

    /// <summary>The id of the first trade at or after a time, or <see cref="NextId"/>.</summary>
    public long FirstIdFrom(MarketTime time)
    {
        var index = ~Runs.BinarySearch(new JustBefore(time));
        return index < runs.Count ? runs[index].FirstTradeId : NextId;
    }

    /// <summary>Whether it is a trade of today that has not been broken.</summary>
    public bool Stands(long id) => id >= FirstId && id < NextId && broken?.ContainsKey(id) != true;

    public void Break(long id) => (broken ??= []).Add(id, id - 1);

    /// <summary>The last trade before an id that stands, or <see cref="NoTrade"/>.</summary>
    public long LastStanding(long before)
    {
        var found = before - 1;
        while (broken is not null && broken.TryGetValue(found, out var earlier))
        {
            found = earlier;
        }

        // Each broken trade on the way now points straight there, so that breaking a long stretch stays linear.
        for (var id = before - 1; id > found;)
        {
            var next = broken![id];
            broken[id] = found;
            id = next;
        }

        return found >= FirstId ? found : NoTrade;
    }

    /// <summary>The same among the trades that count for the last sale.</summary>
    public long LastStandingSale(long before)
    {
        for (var id = LastStanding(before); id != NoTrade;)
        {
            var run = RunOf(id);
            if (run.IsSale)
            {
                return id;
            }

            id = LastStanding(before: runs[run.LastSaleRun + 1].FirstTradeId);
        }

        return NoTrade;
    }

    private int IndexOfRun(long id)
    {
        var all = Runs;
        if (all[^1].FirstTradeId <= id)
        {
            return all.Length - 1;
        }

        var index = all.BinarySearch(new FirstIdOf(id));
        return index >= 0 ? index : ~index - 1;
    }

    /// <summary>It equals no run, so a search finds where it would go.</summary>
    private readonly struct JustBefore(MarketTime time) : IComparable<TradeRun>
    {
        public int CompareTo(TradeRun other) => time <= other.Time ? -1 : 1;
    }

    private readonly struct FirstIdOf(long id) : IComparable<TradeRun>
    {
        public int CompareTo(TradeRun other) => id.CompareTo(other.FirstTradeId);
    }
}

/// <summary>Consecutive trades at one price and instant. A sale is a trade that counts for the last sale.</summary>
internal readonly record struct TradeRun(
    long FirstTradeId, Price Price, MarketTime Time, AuctionKind? Auction, bool IsRegularHours, bool IsSale)
{
    /// <summary>The place of the latest run of sales, this one included, or -1.</summary>
    public int LastSaleRun { get; init; }

    public bool IsContinuedBy(in TradeRun next) =>
        Price == next.Price && Time == next.Time && Auction == next.Auction
        && IsRegularHours == next.IsRegularHours && IsSale == next.IsSale;
}

/// <summary>The two orders of a trade, as entries of the symbol's <see cref="IdIndex"/>, and its shares.</summary>
internal readonly record struct TradeParties(int BuyEntry, int SellEntry, int Shares)
{
    /// <summary>Whether they are known. A snapshot of format 1 does not hold them.</summary>
    public bool AreKnown => Shares > 0;
}
