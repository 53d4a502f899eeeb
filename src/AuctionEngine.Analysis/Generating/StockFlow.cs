namespace AuctionEngine.Analysis.Generating;

/// <summary>Makes up one stock's orders around a wandering away quote. It remembers a few resting orders, so that its cancels nearly always find theirs.</summary>
internal sealed class StockFlow(Script script, string symbol, long cents)
{
    private const int MostResting = 24;
    private const long LowestCents = 100;

    private readonly List<Command> resting = [];
    private readonly long listedAt = cents;
    private readonly long spread = 1 + (cents / 5_000);
    private readonly int buyPercent = 42 + script.Dice.Below(17);
    private long anchor = cents;
    private long bid = cents;
    private bool quoted;

    public string Symbol => symbol;

    private Dice Dice => script.Dice;

    public void List(ListingTraits traits) => script.Write(Command.List(script.Now, symbol, Script.Cents(bid), traits));

    /// <summary>An order for an auction. Each stock leans to one side, so that an imbalance builds.</summary>
    public void AuctionOrder(OrderType type, TimeInForce timeInForce = TimeInForce.Day)
    {
        var side = Dice.Percent(buyPercent) ? Side.Buy : Side.Sell;
        var reach = (int)Math.Max(4, bid / 200);
        long? limit = type is OrderType.Moo or OrderType.Moc ? null : Behind(side, Dice.Below(reach) - Dice.Below(2 * reach));
        script.Write(script.Order(symbol, Marked(side), type, Shares(40), limit) with { TimeInForce = timeInForce });
    }

    /// <summary>One order for the continuous book, and the quotes, prints and cancels that come before it.</summary>
    public void ContinuousOrder()
    {
        if (!quoted || Dice.Percent(12))
        {
            MoveQuote();
        }

        if (Dice.Percent(4))
        {
            script.Write(Command.Tape(script.Now, symbol, Script.Cents(Behind(Dice.Side(), 0)), Shares(5)));
        }

        if (resting.Count > 0 && (resting.Count == MostResting || Dice.Percent(resting.Count < 4 ? 55 : 80)))
        {
            CancelOrShrink(Dice.MostlySmall(resting.Count));
        }

        var side = Dice.Side();
        if (!Dice.Percent(10) || !TryTake(side))
        {
            Rest(side);
        }
    }

    /// <summary>Halts the stock on news that moves its price.</summary>
    public void Halt()
    {
        CancelResting();
        script.Write(new() { Action = CommandAction.Halt, Symbol = symbol, Note = "news pending" });
        bid += Tamed(Side.Buy) == Side.Buy ? bid / 50 : -bid / 50;
        quoted = false;
    }

    /// <summary>
    /// Takes the away quote to a band, which starts a Limit State. The orders that follow are some percent beyond
    /// it.
    /// </summary>
    public void RunToBand(PriceBands bands, Side eager, int percentBeyond)
    {
        CancelResting();
        var rises = Tamed(eager) == Side.Buy;
        bid = rises
            ? (bands.High.Units + Price.UnitsPerCent - 1) / Price.UnitsPerCent
            : (bands.Low.Units / Price.UnitsPerCent) - spread;
        bid = Math.Max(1, bid);
        script.Write(Command.Quote(script.Now, symbol, Script.Cents(bid), Script.Cents(bid + spread)));
        MoveTo(bid + (bid * (rises ? percentBeyond : -percentBeyond) / 100));
    }

    /// <summary>Starts a day where the last one closed. No order has lived through the night.</summary>
    public void StartDay(Price previousClose)
    {
        resting.Clear();
        MoveTo(previousClose.Units / Price.UnitsPerCent);
    }

    private void MoveTo(long price)
    {
        anchor = Math.Max(LowestCents, price);
        bid = anchor;
        quoted = false;
    }

    /// <summary>
    /// The side that news favours. A price that has strayed far is sent back, so that many days stay believable.
    /// </summary>
    private Side Tamed(Side eager)
    {
        if (bid > 2 * listedAt)
        {
            return Side.Sell;
        }

        return bid < listedAt / 2 ? Side.Buy : eager;
    }

    private void CancelResting()
    {
        resting.ForEach(order => script.Cancel(order));
        resting.Clear();
    }

    private long Behind(Side side, long ticks) => side == Side.Buy ? bid - ticks : bid + spread + ticks;

    private long Shares(int mostLots) => Dice.Percent(6) ? 1 + Dice.Below(99) : 100 * (1 + Dice.MostlySmall(mostLots));

    private Side Marked(Side side) => side == Side.Sell && Dice.Percent(30) ? Side.Short : side;

    /// <summary>A step of a tick, with a pull that keeps the price within a few percent of where it began.</summary>
    private void MoveQuote()
    {
        bid += Dice.Fraction() < 0.5 - (2.0 * (bid - anchor) / anchor) ? 1 : -1;
        for (var index = resting.Count - 1; index >= 0; index--)
        {
            if (resting[index].Side == Side.Buy ? resting[index].Price > Script.Cents(bid) : resting[index].Price < Script.Cents(bid + spread))
            {
                script.Cancel(resting[index]);
                resting.RemoveAt(index);
            }
        }

        script.Write(Command.Quote(script.Now, symbol, Script.Cents(bid), Script.Cents(bid + spread)));
        quoted = true;
    }

    private void CancelOrShrink(int index)
    {
        var order = resting[index];
        if (order.Quantity > 200 && resting.Count < MostResting && Dice.Percent(8))
        {
            resting[index] = order with { Quantity = order.Quantity - 100 };
            script.Write(Command.Modify(script.Now, symbol, order.Id, order.Quantity - 100, null) with { Member = order.Member });
        }
        else
        {
            script.Cancel(order);
            resting.RemoveAt(index);
        }
    }

    /// <summary>Trades with all that rests at the quote on one side, if anything does.</summary>
    private bool TryTake(Side from)
    {
        var price = Script.Cents(Behind(from, 0));
        var shares = resting.Sum(order => order.Price == price ? order.Quantity : 0) ?? 0;
        if (shares > 0)
        {
            resting.RemoveAll(order => order.Price == price);
            var (side, atMarket) = (from == Side.Buy ? Marked(Side.Sell) : Side.Buy, Dice.Percent(20));
            script.Write(atMarket
                ? script.Order(symbol, side, OrderType.Market, shares, null)
                : script.Order(symbol, side, OrderType.Limit, shares, Behind(from, 0)) with { TimeInForce = TimeInForce.Ioc });
        }

        return shares > 0;
    }

    private void Rest(Side side)
    {
        var order = script.Order(symbol, Marked(side), OrderType.Limit, Shares(10), Behind(side, Dice.MostlySmall(10)));
        resting.Add(order = Dice.Below(100) switch
        {
            < 5 => order with { Display = 0 },
            < 12 when order.Quantity > 200 => order with { Display = 100 },
            >= 85 => order with { Instructions = OrderInstructions.PostOnly },
            _ => order,
        });
        script.Write(order);
    }
}
