using AuctionEngine.Scenarios;

namespace AuctionEngine.Analysis.Generating;

/// <summary>Makes up a day in stocks: a few busy ones and many quiet, bursts before the cutoffs, a halt, and with two stocks or more an IPO.</summary>
internal sealed class StockDay
{
    private static readonly Column[] Columns =
    [
        Column.Time, Column.Action, Column.Symbol, Column.Id, Column.Member, Column.Side, Column.Type, Column.Tif, Column.Qty, Column.Price,
        Column.Display, Column.Flags, Column.Bid, Column.Ask, Column.Note,
    ];

    private readonly Script script;
    private readonly StockFlow[] stocks;
    private readonly StockFlow? newcomer;
    private readonly StockFlow newsmaker;
    private readonly long orders;
    private StockFlow? stopped;
    private int percentDone;

    private StockDay(Script script, int symbols, long orders)
    {
        (this.script, this.orders) = (script, orders);
        stocks = [.. Enumerable.Range(0, symbols).Select(number => new StockFlow(script, Script.Ticker(number), 500 + script.Dice.MostlySmall(20_000)))];
        (stopped, newsmaker) = (newcomer = symbols > 1 ? stocks[symbols / 2] : null, stocks[symbols / 4]);
    }

    private enum Pace
    {
        Even,
        Rising,
        Falling,
    }

    private Dice Dice => script.Dice;

    /// <summary>Writes the day, with exactly that many new orders. <paramref name="started"/> is given the script, to follow its progress.</summary>
    public static void Write(Stream stream, int symbols, long orders, long seed, Action<Script>? started = null)
    {
        using var writer = new ScenarioWriter(stream, Columns, clockTimes: true);
        var script = new Script(writer, seed, symbols);
        started?.Invoke(script);
        new StockDay(script, symbols, orders).Write(Rulebook.Bats2011);
    }

    private void Write(Rulebook rules)
    {
        foreach (var stock in stocks)
        {
            stock.List(stock == newcomer ? ListingTraits.Ipo : ListingTraits.None);
        }

        script.Now = Script.At(rules.DayStart);
        Until(rules.OpeningCutoff, 5, Pace.Rising, OpeningOrder);
        Until(rules.Open, 1, Pace.Rising, () => Pick().AuctionOrder(OrderType.Lloo));
        Until(new(10, 30), 18, Pace.Falling, () => Trade(closingPercent: 0));
        Reopen(newcomer, CommandAction.Ipo, new TimeOnly(10, 30).Add(rules.IpoQuoteOnlyPeriod + rules.IpoRandomPeriod), 5);
        Until(new(13, 0), 20, Pace.Even, () => Trade(closingPercent: 1));
        (stopped = newsmaker).Halt();
        Until(new(13, 10), 1, Pace.Even, () => Trade(closingPercent: 1));
        Reopen(newsmaker, CommandAction.Resume, new TimeOnly(13, 10).Add(rules.HaltQuoteOnlyPeriod), 3);
        Until(new(15, 0), 17, Pace.Even, () => Trade(closingPercent: 3));
        Until(rules.ClosingCutoff, 22, Pace.Rising, () => Trade(closingPercent: 30));
        Until(rules.Close, 8, Pace.Rising, LateTrade);
    }

    /// <summary>Fills the time up to <paramref name="end"/> with a percentage of the day's orders.</summary>
    private void Until(TimeOnly end, int percent, Pace pace, Action writeOrder)
    {
        var (from, to) = (script.Now, Script.At(end));
        var count = (orders * (percentDone += percent) / 100) - script.Orders;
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

    /// <summary>Starts a Quote-Only Period, which draws a good part of the market's orders.</summary>
    private void Reopen(StockFlow? stock, CommandAction action, TimeOnly end, int percent)
    {
        if (stock is not null)
        {
            script.Write(new() { Action = action, Symbol = stock.Symbol });
        }

        Until(end, percent, Pace.Rising, () =>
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
