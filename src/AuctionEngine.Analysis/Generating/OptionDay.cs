using System.Globalization;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Analysis.Generating;

/// <summary>Makes up a day in option series, in which market makers quote with improved prices and members direct orders to them.</summary>
internal sealed class OptionDay(Script script)
{
    private const int SeriesPerStock = 20;
    private const int QuoteSize = 200;

    private static readonly string[] MarketMakers = ["MMA", "MMB", "MMC"];
    private static readonly string[] Brokers = ["ALDR", "BRCH", "CEDR", "DOGW"];

    private static readonly Column[] Columns =
    [
        Column.Time, Column.Action, Column.Symbol, Column.Id, Column.Member, Column.Side, Column.Type, Column.Tif, Column.Qty, Column.Price,
        Column.Flags, Column.Bid, Column.Ask, Column.ImprovePrice, Column.DirectedTo, Column.Counterparty, Column.Capacity,
    ];

    private Dice Dice => script.Dice;

    /// <summary>
    /// Writes the day, with that many new orders. <paramref name="started"/> is given the script, to follow its
    /// progress.
    /// </summary>
    public static void Write(Stream stream, int symbols, long orders, long seed, Action<Script>? started = null)
    {
        using var writer = new ScenarioWriter(stream, Columns, clockTimes: true);
        var script = new Script(writer, seed, symbols);
        started?.Invoke(script);
        new OptionDay(script).Write(symbols, orders, Rulebook.Bats2011);
    }

    private void Write(int symbols, long orders, Rulebook rules)
    {
        var all = Enumerable.Range(0, symbols).Select(List).ToArray();
        foreach (var marketMaker in MarketMakers)
        {
            script.Write(new() { Action = CommandAction.Register, Member = marketMaker });

            // The last broker has no permission, so its Directed Orders are ordinary ones.
            foreach (var broker in Brokers[..^1])
            {
                script.Write(new() { Action = CommandAction.Permit, Member = marketMaker, Counterparty = broker });
            }
        }

        var (open, close) = (Script.At(rules.OptionOpen), Script.At(rules.OptionClose));
        while (script.Orders < orders)
        {
            script.Now = Script.Between(open, close, (script.Orders + Dice.Fraction()) / orders);
            WriteOrder(all[script.PickSymbol()]);
        }
    }

    private Series List(int number)
    {
        var strike = (20 + (5 * (number % SeriesPerStock / 2))) * 1000;
        var symbol = string.Create(CultureInfo.InvariantCulture, $"{Script.Ticker(number / SeriesPerStock)}120421{(number % 2 == 0 ? 'C' : 'P')}{strike:00000000}");

        // A series stays on one side of $3.00, where the price step changes.
        var (step, anchor) = Dice.Percent(60) ? (5, 60 + (5 * Dice.Below(36))) : (10, 380 + (10 * Dice.Below(60)));
        script.Write(Command.List(script.Now, symbol, Script.Cents(anchor), ListingTraits.Option));
        return new(symbol, step, anchor, MarketMakers[number % MarketMakers.Length]);
    }

    private void WriteOrder(Series series)
    {
        if (series.Bid == 0 || Dice.Percent(4))
        {
            MoveQuote(series);
        }

        var side = Dice.Side();
        var other = side == Side.Buy ? Side.Sell : Side.Buy;
        if (series.Quotes[(int)other] is null || series.Taken > QuoteSize / 2)
        {
            MakeMarket(series, other);
            return;
        }

        var contracts = 1 + Dice.MostlySmall(20);
        series.Taken += contracts;
        var broker = Brokers[Dice.Below(Brokers.Length)];
        script.Write(Dice.Percent(15)
            ? script.Order(series.Symbol, side, OrderType.Limit, contracts, series.Inside(side, 1 + Dice.Below(series.Step - 1))) with { Capacity = Capacity.Principal }
            : script.Order(series.Symbol, side, OrderType.Limit, contracts, series.Inside(other, 0)) with
            {
                Member = broker,
                TimeInForce = TimeInForce.Ioc,
                Capacity = Capacity.Agency,
                DirectedTo = Dice.Percent(70) ? series.MarketMaker : null,
            });
    }

    private void MoveQuote(Series series)
    {
        Withdraw(series);
        series.Bid = series.Anchor + (series.Step * (Dice.Below(3) - 1));
        script.Write(Command.Quote(script.Now, series.Symbol, Script.Cents(series.Inside(Side.Buy, 0)), Script.Cents(series.Inside(Side.Sell, 0))));
    }

    private void MakeMarket(Series series, Side side)
    {
        if (series.Taken > QuoteSize / 2)
        {
            Withdraw(series);
        }

        var order = script.Order(series.Symbol, side, OrderType.Mmpi, QuoteSize, series.Inside(side, 0));
        order = order with { Member = series.MarketMaker, Capacity = Capacity.Principal, ImprovePrice = Script.Cents(series.Inside(side, 1 + Dice.Below(series.Step - 1))) };
        series.Quotes[(int)side] = order;
        script.Write(order);
    }

    private void Withdraw(Series series)
    {
        foreach (var quote in series.Quotes)
        {
            if (quote is { } order)
            {
                script.Cancel(order);
            }
        }

        Array.Clear(series.Quotes);
        series.Taken = 0;
    }

    /// <summary>Prices are in cents.</summary>
    private sealed record Series(string Symbol, int Step, int Anchor, string MarketMaker)
    {
        public int Bid { get; set; }

        /// <summary>The market maker's bid and offer.</summary>
        public Command?[] Quotes { get; } = new Command?[2];

        /// <summary>The most contracts that can have traded with them.</summary>
        public int Taken { get; set; }

        /// <summary>A price some cents better than the away quote, which is two steps wide.</summary>
        public int Inside(Side side, int cents) => side == Side.Buy ? Bid + cents : Bid + (2 * Step) - cents;
    }
}
