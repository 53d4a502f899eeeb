namespace AuctionEngine;

/// <summary>What was left of an order was sent to another market.</summary>
public readonly record struct OrderRouted : IExchangeEvent, IEvent<OrderRouted>, IReport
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

    static Audience IEvent<OrderRouted>.Audience => Audience.Member;

    EventKind IExchangeEvent.Kind => EventKind.Routed;

    static OrderRouted IEvent<OrderRouted>.Visit<TVisitor>(in OrderRouted e, ref TVisitor fields) => new()
    {
        Id = fields.Id(EventField.Id, e.Id),
        Member = fields.Name(EventField.Member, e.Member),
        Side = fields.Word(EventField.None, e.Side),
        Quantity = fields.Number(EventField.Qty, e.Quantity),
        Price = fields.Price(EventField.Price, e.Price),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
