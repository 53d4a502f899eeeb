namespace AuctionEngine;

/// <summary>Another market filled shares of a routed order.</summary>
public readonly record struct RouteFilled : IExchangeEvent, IEvent<RouteFilled>, IReport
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

    static Audience IEvent<RouteFilled>.Audience => Audience.Member;

    EventKind IExchangeEvent.Kind => EventKind.RouteFilled;

    static RouteFilled IEvent<RouteFilled>.Visit<TVisitor>(in RouteFilled e, ref TVisitor fields) => new()
    {
        Id = fields.Id(EventField.Id, e.Id),
        Member = fields.Name(EventField.Member, e.Member),
        Quantity = fields.Number(EventField.Qty, e.Quantity),
        Price = fields.Price(EventField.Price, e.Price),
        OpenQuantity = fields.Number(EventField.None, e.OpenQuantity),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
