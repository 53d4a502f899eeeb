namespace AuctionEngine;

/// <summary>An order's open shares or limit changed.</summary>
public readonly record struct OrderModified : IExchangeEvent, IEvent<OrderModified>, IReport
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

    static Audience IEvent<OrderModified>.Audience => Audience.Member;

    EventKind IExchangeEvent.Kind => EventKind.Modified;

    static OrderModified IEvent<OrderModified>.Visit<TVisitor>(in OrderModified e, ref TVisitor fields) => new()
    {
        Id = fields.Id(EventField.Id, e.Id),
        Member = fields.Name(EventField.Member, e.Member),
        Quantity = fields.Number(EventField.Qty, e.Quantity),
        Price = fields.Price(EventField.Price, e.Price),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
