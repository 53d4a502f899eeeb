using AuctionEngine.Scenarios;

namespace AuctionEngine.Analysis.Generating;

/// <summary>Makes up a day in stocks: a few busy ones and many quiet, bursts before the cutoffs, and a halt.</summary>
/// <remarks>
/// The first day has an IPO if there are two stocks or more. Under a rulebook with price bands, each has two
/// pauses.
/// </remarks>
internal sealed class StockDay
{
    private static readonly Column[] Columns =
    [
        Column.Time, Column.Action, Column.Symbol, Column.Id, Column.Member, Column.Side, Column.Type, Column.Tif, Column.Qty, Column.Price,
        Column.Display, Column.Flags, Column.Bid, Column.Ask, Column.Note,
    ];

    private readonly Script script;
    private readonly StockFlow[] stocks;
    private readonly Rulebook rules;
    private readonly DayTimes times;
    private readonly long orders;
    private readonly long earlierOrders;
    private StockFlow? stopped;
    private int percentDone;

    private StockDay(Script script, StockFlow[] stocks, Rulebook rules, DateOnly date, long orders)
    {
        this.script = script;
        this.stocks = stocks;
        this.rules = rules;
        this.orders = orders;
        times = new(rules, date);
        earlierOrders = script.Orders;
    }

    private enum Pace
    {
        Even,
        Rising,
        Falling,
    }

    private Dice Dice => script.Dice;

    /// <summary>
    /// Writes the days, each with exactly that many new orders. <paramref name="started"/> is given the script, to
    /// follow its progress.
    /// </summary>
    public static void Write(
        Stream stream, int symbols, long orders, long seed, Action<Script>? started = null, DayPlan? plan = null)
    {
        plan ??= new();
        var rules = plan.Rulebook ?? Rulebook.Bats2011;
        using var writer = new ScenarioWriter(stream, Columns, clockTimes: !plan.IsDated);
        if (plan.Rulebook is not null)
        {
            writer.WriteSettings(PlayedMarket.Seed, rules);
        }

        var dates = plan.Dates().ToList();
        var script = new Script(writer, seed, symbols)
        {
            Now = plan.IsDated ? MarketTime.At(dates[0], TimeOnly.MinValue) : default,
            Market = rules.PriceBands || dates.Count > 1 ? new(rules, dates[0]) : null,
        };
        started?.Invoke(script);
        var stocks = Enumerable.Range(0, symbols)
            .Select(number => new StockFlow(script, Script.Ticker(number), 500 + script.Dice.MostlySmall(20_000)))
            .ToArray();

        new StockDay(script, stocks, rules, dates[0], orders).WriteFirst();
        foreach (var date in dates.Skip(1))
        {
            new StockDay(script, stocks, rules, date, orders).WriteNext();
        }
    }

    private void WriteFirst()
    {
        var newcomer = stocks.Length > 1 ? stocks[stocks.Length / 2] : null;
        foreach (var (rank, stock) in stocks.Index())
        {
            var tier = rules.PriceBands && rank < stocks.Length / 5 ? ListingTraits.Tier1 : ListingTraits.None;
            stock.List(stock == newcomer ? ListingTraits.Ipo : tier);
        }

        Write(newcomer, newsmaker: stocks[stocks.Length / 4]);
    }

    private void WriteNext()
    {
        foreach (var stock in stocks)
        {
            stock.StartDay(script.Market!.PreviousClose(stock.Symbol, times.Start));
        }

        Write(newcomer: null, newsmaker: stocks[Dice.Below(stocks.Length)]);
    }

    private void Write(StockFlow? newcomer, StockFlow newsmaker)
    {
        stopped = newcomer;
        script.Now = times.Start;
        Until(times.OpeningCutoff, 5, Pace.Rising, OpeningOrder);
        Until(times.Open, 1, Pace.Rising, () => Pick().AuctionOrder(OrderType.Lloo));
        Until(times.Around(10, 30), 18, Pace.Falling, () => Trade(closingPercent: 0));
        Reopen(newcomer, CommandAction.Ipo, rules.IpoQuoteOnlyPeriod + rules.IpoRandomPeriod, 5);
        TradeWithPause(times.Around(13, 0), 20, closingPercent: 1, Side.Sell, isExtended: false);
        stopped = newsmaker;
        newsmaker.Halt();
        Until(times.Around(13, 10), 1, Pace.Even, () => Trade(closingPercent: 1));
        Reopen(newsmaker, CommandAction.Resume, rules.HaltQuoteOnlyPeriod, 3);
        TradeWithPause(times.Around(15, 0), 17, closingPercent: 3, Side.Buy, isExtended: true);
        Until(times.ClosingCutoff, 22, Pace.Rising, () => Trade(closingPercent: 30));
        Until(times.Close, 8, Pace.Rising, LateTrade);
    }

    /// <summary>
    /// Even trading up to <paramref name="end"/>. Where there are price bands, one stock runs into one on the way.
    /// </summary>
    private void TradeWithPause(MarketTime end, int percent, int closingPercent, Side eager, bool isExtended)
    {
        const int PausePercent = 2;
        if (rules.PriceBands)
        {
            Until(Script.Between(script.Now, end, 0.5), percent / 2, Pace.Even, () => Trade(closingPercent));
            Pause(stocks[script.PickSymbol()], eager, isExtended, PausePercent);
            percent -= (percent / 2) + PausePercent;
        }

        Until(end, percent, Pace.Even, () => Trade(closingPercent));
    }

    /// <summary>
    /// A Limit State and its pause. Orders more than a step beyond the band press on the collar, and so extend it.
    /// </summary>
    private void Pause(StockFlow stock, Side eager, bool isExtended, int percent)
    {
        if (script.Market!.BandsOf(stock.Symbol, script.Now) is { } bands)
        {
            stock.RunToBand(bands, eager, percentBeyond: isExtended ? 7 : 2);
        }

        stopped = stock;
        Until(times.After(script.Now, rules.LimitStateLength), 0, Pace.Even, () => Trade(closingPercent: 1));
        QuoteOnly(stock, rules.PauseLength + (isExtended ? rules.Extension : TimeSpan.Zero), percent);
    }

    /// <summary>Fills the time up to <paramref name="end"/> with a percentage of the day's orders.</summary>
    private void Until(MarketTime end, int percent, Pace pace, Action writeOrder)
    {
        var from = script.Now;
        var to = end > from ? end : from;
        percentDone += percent;
        var count = earlierOrders + (orders * percentDone / 100) - script.Orders;
        for (var done = 0L; done < count; done++)
        {
            var part = (done + Dice.Fraction()) / count;
            script.Now = Script.Between(from, to, pace switch
            {
                Pace.Rising => 1 - ((1 - part) * (1 - (0.9 * part))),
                Pace.Falling => part * (0.3 + (0.7 * part)),
                _ => part,
            });
            writeOrder();
        }

        script.Now = to;
    }

    private void Reopen(StockFlow? stock, CommandAction action, TimeSpan length, int percent)
    {
        if (stock is not null)
        {
            script.Write(new() { Action = action, Symbol = stock.Symbol });
        }

        QuoteOnly(stock, length, percent);
    }

    /// <summary>A Quote-Only Period, which draws a good part of the market's orders.</summary>
    private void QuoteOnly(StockFlow? stock, TimeSpan length, int percent)
    {
        Until(times.After(script.Now, length), percent, Pace.Rising, () =>
        {
            if (stock is not null && Dice.Percent(40))
            {
                stock.AuctionOrder(OrderType.Limit, TimeInForce.Ioc);
            }
            else
            {
                Trade(closingPercent: 1);
            }
        });
        stopped = null;
    }

    private void OpeningOrder()
    {
        var kind = Dice.Below(100);
        Pick().AuctionOrder(kind < 30 ? OrderType.Moo : kind < 90 ? OrderType.Loo : OrderType.Limit, kind < 90 ? TimeInForce.Day : TimeInForce.Rho);
    }

    private void Trade(int closingPercent)
    {
        // A stock that is stopped still takes orders for the close.
        if (Pick() is var stock && (stock == stopped || Dice.Percent(closingPercent)))
        {
            stock.AuctionOrder(Dice.Percent(45) ? OrderType.Moc : OrderType.Loc);
        }
        else
        {
            stock.ContinuousOrder();
        }
    }

    private void LateTrade()
    {
        if (Dice.Percent(35))
        {
            Pick().AuctionOrder(OrderType.Lloc);
        }
        else
        {
            Pick().ContinuousOrder();
        }
    }

    /// <summary>A stock by its popularity, and one that is trading if there is any.</summary>
    private StockFlow Pick() => script.PickSymbol() is var rank && stocks[rank] == stopped ? stocks[(rank + 1) % stocks.Length] : stocks[rank];
}
