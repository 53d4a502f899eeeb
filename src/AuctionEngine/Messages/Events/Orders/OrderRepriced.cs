namespace AuctionEngine;

/// <summary>An order on the continuous book is ranked or displayed at a new price.</summary>
public readonly record struct OrderRepriced : IExchangeEvent, IEvent<OrderRepriced>, IReport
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

    static Audience IEvent<OrderRepriced>.Audience => Audience.Member;

    EventKind IExchangeEvent.Kind => EventKind.Repriced;

    static OrderRepriced IEvent<OrderRepriced>.Visit<TVisitor>(in OrderRepriced e, ref TVisitor fields) => new()
    {
        Id = fields.Id(EventField.Id, e.Id),
        Member = fields.Name(EventField.Member, e.Member),
        Price = fields.Price(EventField.Price, e.Price),
        DisplayPrice = fields.Price(EventField.DisplayPrice, e.DisplayPrice),
        Reason = fields.Word(EventField.Reason, e.Reason),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
