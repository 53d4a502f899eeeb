namespace AuctionEngine;

/// <summary>
/// A market maker's order reached the best price just before a Directed Order traded with it. Only the desk is
/// told.
/// </summary>
public readonly record struct SurveillanceAlert : IExchangeEvent, IEvent<SurveillanceAlert>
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

    static Audience IEvent<SurveillanceAlert>.Audience => Audience.Desk;

    EventKind IExchangeEvent.Kind => EventKind.Alert;

    static SurveillanceAlert IEvent<SurveillanceAlert>.Visit<TVisitor>(
        in SurveillanceAlert e, ref TVisitor fields) => new()
        {
            MarketMaker = fields.Name(EventField.MarketMaker, e.MarketMaker),
            Member = fields.Name(EventField.Member, e.Member),
            Id = fields.Id(EventField.Id, e.Id),
            MarketMakerId = fields.Id(EventField.MarketMakerId, e.MarketMakerId),
            LeadTime = fields.Length(EventField.LeadTime, e.LeadTime),
        };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
