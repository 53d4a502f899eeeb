namespace AuctionEngine;

/// <summary>Shares changed hands here.</summary>
public readonly record struct Trade : IExchangeEvent, IEvent<Trade>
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

    /// <summary>
    /// The arriving order's side, as <see cref="Side.Buy"/> or <see cref="Side.Sell"/>. An auction trade has none.
    /// </summary>
    public Side? Aggressor { get; init; }

    /// <summary>Whether a Directed Order traded with a market maker's improved price.</summary>
    public bool Directed { get; init; }

    /// <summary>The shares that the buy order has left.</summary>
    public long BuyOpenQuantity { get; init; }

    /// <summary>The shares that the sell order has left.</summary>
    public long SellOpenQuantity { get; init; }

    static Audience IEvent<Trade>.Audience => Audience.Member;

    EventKind IExchangeEvent.Kind => EventKind.Trade;

    static Trade IEvent<Trade>.Visit<TVisitor>(in Trade e, ref TVisitor fields) => new()
    {
        TradeId = fields.Number(EventField.TradeId, e.TradeId),
        Price = fields.Price(EventField.Price, e.Price),
        Quantity = fields.Number(EventField.Qty, e.Quantity),
        BuyId = fields.Id(EventField.BuyId, e.BuyId),
        SellId = fields.Id(EventField.SellId, e.SellId),
        BuyMember = fields.Name(EventField.BuyMember, e.BuyMember),
        SellMember = fields.Name(EventField.SellMember, e.SellMember),
        Auction = fields.Word(EventField.Auction, e.Auction),
        Aggressor = fields.Word(EventField.None, e.Aggressor),
        Directed = fields.Flag(EventField.Directed, e.Directed),
        BuyOpenQuantity = fields.Number(EventField.None, e.BuyOpenQuantity),
        SellOpenQuantity = fields.Number(EventField.None, e.SellOpenQuantity),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
