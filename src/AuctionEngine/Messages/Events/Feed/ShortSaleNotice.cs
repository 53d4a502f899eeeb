namespace AuctionEngine;

/// <summary>The short sale restriction was triggered or changed: what a plan processor would be sent.</summary>
public readonly record struct ShortSaleNotice : IExchangeEvent, IEvent<ShortSaleNotice>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Whether the restriction is on now.</summary>
    public bool Restricted { get; init; }

    /// <summary>Why.</summary>
    public ShortSaleReason Reason { get; init; }

    static Audience IEvent<ShortSaleNotice>.Audience => Audience.Public;

    EventKind IExchangeEvent.Kind => EventKind.ShortSale;

    static ShortSaleNotice IEvent<ShortSaleNotice>.Visit<TVisitor>(in ShortSaleNotice e, ref TVisitor fields) => new()
    {
        Restricted = fields.Flag(EventField.Restricted, e.Restricted),
        Reason = fields.Word(EventField.Reason, e.Reason),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
