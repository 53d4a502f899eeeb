using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AuctionEngine.Inspection;

namespace AuctionEngine.Listings;

/// <summary>A symbol's trades and official prices, and what follows from them: the last sale (rule 1.7) and the day's low (rule 7.1).</summary>
internal sealed class Sales
{
    private static readonly Price NoLow = new(long.MaxValue);

    /// <summary>Today's own trades.</summary>
    public List<TradeRun> Runs { get; } = [];

    public SortedSet<long>? Busted { get; set; }

    public long NextTradeId { get; set; } = 1;

    /// <summary>Today's last regular-hours trade on another market.</summary>
    public TapeTrade? Tape { get; set; }

    public Price? TapeLow { get; set; }

    /// <summary>Our first trade that counts for <see cref="Low"/>, since a lift forgets those before.</summary>
    public long FirstTradeOfLow { get; set; }

    /// <summary>The lowest regular-hours trade that rule 7.1 looks at.</summary>
    public Price Low { get; private set; } = NoLow;

    public Price PreviousClose { get; set; }

    /// <summary>Our last trade on the latest earlier day that had one.</summary>
    public Price? EarlierTrade { get; set; }

    /// <summary>Today's official prices, by <see cref="AuctionKind"/>.</summary>
    public Price?[] Official { get; } = new Price?[(int)AuctionKind.Halt + 1];

    /// <summary>Notes a trade of ours, and gives its id. An auction's further trades just count <see cref="NextTradeId"/> up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Record(Listing listing, Price price, AuctionKind? auction)
    {
        var regular = listing.Session.IsRegularHours || auction is AuctionKind.Open;
        var run = new TradeRun(NextTradeId, price, listing.Venue.Now, regular, IsSale: regular || auction is not null);
        if (Runs.Count == 0 || !CollectionsMarshal.AsSpan(Runs)[^1].IsContinuedBy(run))
        {
            Runs.Add(run);
        }

        Low = regular && price < Low ? price : Low;
        return NextTradeId++;
    }

    public void RecordTape(Price price)
    {
        Tape = new(price, NextTradeId);
        TapeLow = TapeLow < price ? TapeLow : price;
        Low = price < Low ? price : Low;
    }

    public SalesMark Mark(MarketTime now) => new(now, NextTradeId, Tape);

    public (Price Price, ReferenceSource Source) LastSale(Venue venue) => LastSale(Mark(venue.Now), venue.Rules);

    /// <summary>The last sale as of a moment today, without the trades that have been broken since.</summary>
    public (Price Price, ReferenceSource Source) LastSale(SalesMark mark, Rulebook rules)
    {
        var (own, id) = LastStanding(mark.NextTradeId, salesOnly: true);
        return own is { } recent && mark.Time <= recent.Time + rules.OwnLastSaleAge ? (recent.Price, ReferenceSource.OwnLastTrade)
            : mark.Tape is { } tape && tape.NextTradeId > id ? (tape.Price, ReferenceSource.TapeLastTrade)
            : own is { } older ? (older.Price, ReferenceSource.TapeLastTrade)
            : (PreviousClose, ReferenceSource.PreviousClose);
    }

    /// <summary>Breaks one of today's trades and gives its price, or null if there is no such trade.</summary>
    public Price? Bust(long tradeId)
    {
        var index = Runs.FindLastIndex(run => run.FirstTradeId <= tradeId);
        if (index < 0 || tradeId >= NextTradeId || !(Busted ??= []).Add(tradeId))
        {
            return null;
        }

        FindLow();
        return Runs[index].Price;
    }

    public void ForgetLow() => (FirstTradeOfLow, TapeLow, Low) = (NextTradeId, null, NoLow);

    public void FindLow()
    {
        Low = TapeLow ?? NoLow;
        for (var index = 0; index < Runs.Count; index++)
        {
            var run = Runs[index];
            Low = run.IsRegularHours && run.Price < Low && LastStandingIn(index, NextTradeId) >= Math.Max(FirstTradeOfLow, 1) ? run.Price : Low;
        }
    }

    /// <summary>Starts a new day, and gives its base for the short sale trigger (rules 1.5 and 7.1).</summary>
    public Price EndDay()
    {
        var lastToday = LastStanding(NextTradeId, salesOnly: false).Run?.Price;
        PreviousClose = Official[(int)AuctionKind.Close] ?? PreviousClose;
        EarlierTrade = lastToday ?? EarlierTrade;
        Runs.Clear();
        Array.Clear(Official);
        (Busted, Tape) = (null, null);
        ForgetLow();
        return lastToday is null ? EarlierTrade ?? PreviousClose : PreviousClose;
    }

    private (TradeRun? Run, long TradeId) LastStanding(long before, bool salesOnly)
    {
        for (var index = Runs.Count - 1; index >= 0; index--)
        {
            if ((Runs[index].IsSale || !salesOnly) && LastStandingIn(index, before) is > 0 and var id)
            {
                return (Runs[index], id);
            }
        }

        return (null, 0);
    }

    /// <summary>A run's last trade before some id that was not broken, or zero.</summary>
    private long LastStandingIn(int index, long before)
    {
        var id = Math.Min(before, index + 1 < Runs.Count ? Runs[index + 1].FirstTradeId : NextTradeId) - 1;
        while (id >= Runs[index].FirstTradeId && Busted?.Contains(id) == true)
        {
            id--;
        }

        return id >= Runs[index].FirstTradeId ? id : 0;
    }
}

/// <summary>Consecutive trades at one price and instant. A sale is a trade that counts for the last sale.</summary>
internal readonly record struct TradeRun(long FirstTradeId, Price Price, MarketTime Time, bool IsRegularHours, bool IsSale)
{
    /// <summary>Whether a later trade adds nothing. Only a sale's time matters, so the others make long runs.</summary>
    public bool IsContinuedBy(in TradeRun next) =>
        Price == next.Price && IsRegularHours == next.IsRegularHours && IsSale == next.IsSale && (Time == next.Time || !IsSale);
}

/// <summary>A trade on another market, and the id of our first trade after it.</summary>
internal readonly record struct TapeTrade(Price Price, long NextTradeId);

/// <summary>A moment in a symbol's trades, from which its last sale can be found again.</summary>
internal readonly record struct SalesMark(MarketTime Time, long NextTradeId, TapeTrade? Tape);
