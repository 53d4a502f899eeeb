namespace AuctionEngine;

/// <summary>
/// One of the engine's own checks failed in a symbol, which is halted. This is a bug: please report it.
/// </summary>
public readonly record struct EngineFault : IExchangeEvent, IEvent<EngineFault>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>What failed.</summary>
    public string Message { get; init; }

    static Audience IEvent<EngineFault>.Audience => Audience.Desk;

    EventKind IExchangeEvent.Kind => EventKind.Fault;

    static EngineFault IEvent<EngineFault>.Visit<TVisitor>(in EngineFault e, ref TVisitor fields) => new()
    {
        Message = fields.Wording(EventField.Message, e.Message),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
