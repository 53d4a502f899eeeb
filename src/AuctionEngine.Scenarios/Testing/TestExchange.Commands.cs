namespace AuctionEngine.Scenarios;

// The commands that tests send most. Each is stamped with the clock's time, and is for the chosen symbol and member.
public sealed partial class TestExchange
{
    /// <summary>Sends any command as it is, but for its time, which becomes the clock's.</summary>
    public TestExchange Send(Command command)
    {
        playback.Send(command);
        return this;
    }

    /// <summary>Lists a symbol at its previous close, or with <see cref="ListingTraits.Ipo"/> at its issue price, and chooses it.</summary>
    public TestExchange List(string symbol, Price price, ListingTraits traits = ListingTraits.None) => In(symbol).Send(Command.List(Now, symbol, price, traits));

    /// <summary>Enters an order to buy. With a <paramref name="display"/> of 0 it is hidden, and with more it is a reserve order.</summary>
    public TestExchange Buy(string id, long quantity, OrderType type, Price? price = null, TimeInForce timeInForce = TimeInForce.Day, long? display = null) =>
        Order(id, Side.Buy, quantity, type, price, timeInForce, display);

    /// <summary>Enters an order to sell, as <see cref="Buy"/> does.</summary>
    public TestExchange Sell(string id, long quantity, OrderType type, Price? price = null, TimeInForce timeInForce = TimeInForce.Day, long? display = null) =>
        Order(id, Side.Sell, quantity, type, price, timeInForce, display);

    /// <summary>Enters an order to sell short, as <see cref="Buy"/> does.</summary>
    public TestExchange Short(string id, long quantity, OrderType type, Price? price = null, TimeInForce timeInForce = TimeInForce.Day, long? display = null) =>
        Order(id, Side.Short, quantity, type, price, timeInForce, display);

    /// <summary>Cancels an order.</summary>
    public TestExchange Cancel(string id) => Send(Command.Cancel(Now, Symbol(), id) with { Member = member });

    /// <summary>
    /// Cancels some of an order's shares, and the rest keep their place. As many as it has, or more, cancel the
    /// order.
    /// </summary>
    public TestExchange Cancel(string id, long quantity) =>
        Send(Command.Cancel(Now, Symbol(), id) with { Member = member, Quantity = quantity });

    /// <summary>Gives an order a new number of open shares, a new limit, or both.</summary>
    public TestExchange Modify(string id, long? quantity = null, Price? price = null) => Send(Command.Modify(Now, Symbol(), id, quantity, price) with { Member = member });

    /// <summary>Replaces the best bid and offer of the other markets.</summary>
    public TestExchange Quote(Price? bid, Price? ask) => Send(Command.Quote(Now, Symbol(), bid, ask));

    /// <summary>Reports a trade on another market.</summary>
    public TestExchange Tape(long quantity, Price price) => Send(Command.Tape(Now, Symbol(), price, quantity));

    /// <summary>Stops trading.</summary>
    public TestExchange Halt(string? reason = null) => Send(Desk(CommandAction.Halt) with { Note = reason });

    /// <summary>Starts the Quote-Only Period of a Halt Auction, by default as long as the rulebook says.</summary>
    public TestExchange Resume(TimeSpan? period = null) => Send(Desk(CommandAction.Resume) with { Duration = period });

    /// <summary>Starts the Quote-Only Period of an IPO Auction, by default as long as the rulebook says plus a random part.</summary>
    public TestExchange StartIpo(TimeSpan? period = null) => Send(Desk(CommandAction.Ipo) with { Duration = period });

    /// <summary>Ends a Quote-Only Period with its auction, now.</summary>
    public TestExchange Release() => Send(Desk(CommandAction.Release));

    private TestExchange Order(string id, Side side, long quantity, OrderType type, Price? price, TimeInForce timeInForce, long? display) =>
        Send(Command.New(Now, Symbol(), id, side, type, quantity, price) with
        {
            Member = member,
            TimeInForce = timeInForce,
            Display = display,
            SelfTradePrevention = type.IsAuctionOnly() ? null : selfTradePrevention,
        });

    private Command Desk(CommandAction action) => new() { Action = action, Symbol = Symbol() };
}
