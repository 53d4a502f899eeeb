using System.Runtime.CompilerServices;
using AuctionEngine.Pricing;

namespace AuctionEngine.Listings;

/// <summary>
/// A symbol's trades and official prices, and what follows from them: the last sale (rule 1.7) and the day's low
/// (rule 7.1).
/// </summary>
internal sealed class Sales
{
    private static readonly Price NoLow = new(long.MaxValue);
    private static readonly int AuctionKinds = Enum.GetValues<AuctionKind>().Length;

    private StandingPrices? standing;

    /// <summary>Today's own trades.</summary>
    public TradeLog Trades { get; set; } = new(firstId: 1);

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
    public Price?[] Official { get; } = new Price?[AuctionKinds];

    /// <summary>
    /// Notes the price of one or more trades of ours, which the caller then adds to <see cref="Trades"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginTrade(MarketTime now, Price price, AuctionKind? auction, bool isRegularHours)
    {
        var regular = isRegularHours || auction is AuctionKind.Open;
        Trades.Begin(new(Trades.NextId, price, now, auction, regular, IsSale: regular || auction is not null));
        if (regular && price < Low)
        {
            Low = price;
        }
    }

    public void RecordTape(Price price)
    {
        Tape = new(price, Trades.NextId);
        TapeLow = TapeLow < price ? TapeLow : price;
        Low = price < Low ? price : Low;
    }

    public SalesMark Mark(MarketTime now) => new(now, Trades.NextId, Tape);

    /// <summary>The last sale as of a moment today, without the trades that have been broken since.</summary>
    public (Price Price, ReferenceSource Source) LastSale(SalesMark mark, Rulebook rules)
    {
        var id = Trades.LastStandingSale(before: mark.NextTradeId);
        TradeRun? own = id == TradeLog.NoTrade ? null : Trades.RunOf(id);
        if (own is { } recent && mark.Time <= recent.Time + rules.OwnLastSaleAge)
        {
            return (recent.Price, ReferenceSource.OwnLastTrade);
        }

        if (mark.Tape is { } tape && tape.NextTradeId > id)
        {
            return (tape.Price, ReferenceSource.TapeLastTrade);
        }

        return own is { } older
            ? (older.Price, ReferenceSource.TapeLastTrade)
            : (PreviousClose, ReferenceSource.PreviousClose);
    }

    /// <summary>Breaks a trade that stands.</summary>
    public void Bust(long tradeId)
    {
        var prices = CountStanding();
        prices.Remove(tradeId);
        Trades.Break(tradeId);
        SetLow(prices);
    }

    /// <summary>
    /// What <see cref="Low"/> would be, if anything, without a trade that stands. It takes
    /// <see cref="TradeLog.NoTrade"/> too.
    /// </summary>
    public Price? LowWithout(long tradeId)
    {
        var low = Low;
        if (tradeId != TradeLog.NoTrade && Trades.RunOf(tradeId).Price == Low)
        {
            low = LowOf(CountStanding().LowestWithout(tradeId));
        }

        return low == NoLow ? null : low;
    }

    public void ForgetLow()
    {
        FirstTradeOfLow = Trades.NextId;
        TapeLow = null;
        Low = NoLow;
        standing = null;
    }

    /// <summary>Works out <see cref="Low"/> from the trades, as after loading them.</summary>
    public void FindLow() => SetLow(CountStanding());

    /// <summary>Starts a new day, and gives its base for the short sale trigger (rules 1.5 and 7.1).</summary>
    public Price EndDay()
    {
        var last = Trades.LastStanding(before: Trades.NextId);
        var tradedToday = last != TradeLog.NoTrade;
        if (tradedToday)
        {
            EarlierTrade = Trades.RunOf(last).Price;
        }

        PreviousClose = Official[(int)AuctionKind.Close] ?? PreviousClose;
        Trades = new(Trades.NextId);
        Tape = null;
        Array.Clear(Official);
        ForgetLow();
        return tradedToday ? PreviousClose : EarlierTrade ?? PreviousClose;
    }

    private StandingPrices CountStanding()
    {
        standing ??= new(Trades, FirstTradeOfLow);
        standing.CatchUp();
        return standing;
    }

    private void SetLow(StandingPrices prices) => Low = LowOf(prices.Lowest);

    private Price LowOf(Price? ownLowest)
    {
        var own = ownLowest ?? NoLow;
        return TapeLow < own ? TapeLow.Value : own;
    }
}

/// <summary>A trade on another market, and the id of our first trade after it.</summary>
internal readonly record struct TapeTrade(Price Price, long NextTradeId);

/// <summary>A moment in a symbol's trades, from which its last sale can be found again.</summary>
internal readonly record struct SalesMark(MarketTime Time, long NextTradeId, TapeTrade? Tape);
