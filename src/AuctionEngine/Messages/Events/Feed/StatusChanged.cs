namespace AuctionEngine;

/// <summary>A symbol was listed, or its status changed.</summary>
public readonly record struct StatusChanged : IExchangeEvent, IEvent<StatusChanged>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The status now.</summary>
    public TradingStatus Status { get; init; }

    /// <summary>A halt's reason, if the desk gave one.</summary>
    public string? Note { get; init; }

    static Audience IEvent<StatusChanged>.Audience => Audience.Public;

    EventKind IExchangeEvent.Kind => EventKind.Status;

    static StatusChanged IEvent<StatusChanged>.Visit<TVisitor>(in StatusChanged e, ref TVisitor fields) => new()
    {
        Status = fields.Word(EventField.Status, e.Status),
        Note = fields.Text(EventField.Note, e.Note),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
