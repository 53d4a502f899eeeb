namespace AuctionEngine;

/// <summary>A market maker's order reached the best price just before a Directed Order traded with it. Only the desk is told.</summary>
public readonly record struct SurveillanceAlert : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The market maker.</summary>
    public string MarketMaker { get; init; }

    /// <summary>The member that sent the Directed Order.</summary>
    public string Member { get; init; }

    /// <summary>The Directed Order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>The id of the market maker's order.</summary>
    public OrderId MarketMakerId { get; init; }

    /// <summary>How long before the trade the market maker's order was entered or modified.</summary>
    public TimeSpan LeadTime { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Alert;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>One of the engine's own checks failed in a symbol, which is halted. This is a bug: please report it.</summary>
public readonly record struct EngineFault : IExchangeEvent
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>What failed.</summary>
    public string Message { get; init; }

    EventKind IExchangeEvent.Kind => EventKind.Fault;

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
