namespace AuctionEngine;

/// <summary>A new order passed the entry checks.</summary>
public readonly record struct OrderAccepted : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>The member whose order it is. It may be empty.</summary>
    public string Member { get; init; }

    /// <summary>The order's side.</summary>
    public Side Side { get; init; }

    /// <summary>The order's type.</summary>
    public OrderType Type { get; init; }

    /// <summary>The time in force. On-open and on-close orders have none.</summary>
    public TimeInForce? TimeInForce { get; init; }

    /// <summary>The shares ordered.</summary>
    public long Quantity { get; init; }

    /// <summary>The limit. A market order has none.</summary>
    public Price? Price { get; init; }

    /// <summary>The price that a late order starts to work at. Other orders have none.</summary>
    public Price? WorkingPrice { get; init; }

    /// <summary>Counts the symbol's orders and refills through the day, from 1.</summary>
    internal uint Number { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Accepted;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>A command broke a rule, and changed nothing.</summary>
public readonly record struct CommandRejected : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>What the command asked for.</summary>
    public CommandAction Action { get; init; }

    /// <summary>The command's id, if it had one.</summary>
    public OrderId Id { get; init; }

    /// <summary>The command's member. It may be empty.</summary>
    public string Member { get; init; }

    /// <summary>The rule that it broke.</summary>
    public RejectReason Reason { get; init; }

    /// <summary>The same, as a sentence for a person.</summary>
    public string Message { get; init; }

    /// <summary>The command's line in its file, if it came from one.</summary>
    public int? Line { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Rejected;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>What was left of an order was cancelled.</summary>
public readonly record struct OrderCancelled : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>The member whose order it is. It may be empty.</summary>
    public string Member { get; init; }

    /// <summary>The shares cancelled.</summary>
    public long Quantity { get; init; }

    /// <summary>Why.</summary>
    public CancelReason Reason { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Cancelled;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>An order's open shares or limit changed.</summary>
public readonly record struct OrderModified : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>The member whose order it is. It may be empty.</summary>
    public string Member { get; init; }

    /// <summary>The open shares now.</summary>
    public long Quantity { get; init; }

    /// <summary>The limit now. A market order has none.</summary>
    public Price? Price { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Modified;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>An order on the continuous book is ranked or displayed at a new price.</summary>
public readonly record struct OrderRepriced : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>The member whose order it is. It may be empty.</summary>
    public string Member { get; init; }

    /// <summary>The ranked price, at which it trades.</summary>
    public Price Price { get; init; }

    /// <summary>The displayed price. A hidden order has none.</summary>
    public Price? DisplayPrice { get; init; }

    /// <summary>Why.</summary>
    public RepriceReason Reason { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Repriced;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>Shares changed hands here.</summary>
public readonly record struct Trade : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Counts the symbol's trades from 1, across days.</summary>
    public long TradeId { get; init; }

    /// <summary>The price.</summary>
    public Price Price { get; init; }

    /// <summary>The shares.</summary>
    public long Quantity { get; init; }

    /// <summary>The buy order's id.</summary>
    public OrderId BuyId { get; init; }

    /// <summary>The sell order's id.</summary>
    public OrderId SellId { get; init; }

    /// <summary>The buyer.</summary>
    public string BuyMember { get; init; }

    /// <summary>The seller.</summary>
    public string SellMember { get; init; }

    /// <summary>The auction that made the trade. A continuous trade has none.</summary>
    public AuctionKind? Auction { get; init; }

    /// <summary>The arriving order's side, as <see cref="Side.Buy"/> or <see cref="Side.Sell"/>. An auction trade has none.</summary>
    public Side? Aggressor { get; init; }

    /// <summary>Whether a Directed Order traded with a market maker's improved price.</summary>
    public bool Directed { get; init; }

    /// <summary>The shares that the buy order has left.</summary>
    public long BuyOpenQuantity { get; init; }

    /// <summary>The shares that the sell order has left.</summary>
    public long SellOpenQuantity { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Trade;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>What was left of an order was sent to another market.</summary>
public readonly record struct OrderRouted : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>The member whose order it is. It may be empty.</summary>
    public string Member { get; init; }

    /// <summary>The order's side.</summary>
    public Side Side { get; init; }

    /// <summary>The shares sent.</summary>
    public long Quantity { get; init; }

    /// <summary>The away quote that they were sent at.</summary>
    public Price Price { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Routed;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>Another market filled shares of a routed order.</summary>
public readonly record struct RouteFilled : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>The member whose order it is. It may be empty.</summary>
    public string Member { get; init; }

    /// <summary>The shares filled.</summary>
    public long Quantity { get; init; }

    /// <summary>Their price.</summary>
    public Price Price { get; init; }

    /// <summary>The shares that the order has left.</summary>
    public long OpenQuantity { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.RouteFilled;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
