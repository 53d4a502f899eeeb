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

    /// <summary>What stopped trading, while the symbol is halted or in a Quote-Only Period.</summary>
    public HaltReason? Reason { get; init; }

    static Audience IEvent<StatusChanged>.Audience => Audience.Public;

    EventKind IExchangeEvent.Kind => EventKind.Status;

    static StatusChanged IEvent<StatusChanged>.Visit<TVisitor>(in StatusChanged e, ref TVisitor fields) => new()
    {
        Status = fields.Word(EventField.Status, e.Status),
        Note = fields.Text(EventField.Note, e.Note),
        Reason = fields.Word(EventField.Reason, e.Reason, since: 2),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>What stopped trading in a symbol.</summary>
public enum HaltReason : byte
{
    /// <summary>The desk halted it.</summary>
    Regulatory,

    /// <summary>A Limit State lasted until it became a pause: limit up-limit down.</summary>
    Luld,

    /// <summary>A market-wide circuit breaker.</summary>
    CircuitBreaker,

    /// <summary>It awaits its IPO.</summary>
    Ipo,

    /// <summary>One of the engine's own checks failed.</summary>
    Fault,
}
