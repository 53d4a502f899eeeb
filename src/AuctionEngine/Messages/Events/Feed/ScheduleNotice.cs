namespace AuctionEngine;

/// <summary>The desk changed an Opening or Closing Auction.</summary>
public readonly record struct ScheduleNotice : IExchangeEvent, IEvent<ScheduleNotice>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Which auction.</summary>
    public AuctionKind Auction { get; init; }

    /// <summary>What changed.</summary>
    public ScheduleChange Change { get; init; }

    /// <summary>When the auction is now due. A suspended one has no time.</summary>
    public MarketTime? ScheduledTime { get; init; }

    /// <summary>The same, as a sentence for a person.</summary>
    public string Message { get; init; }

    static Audience IEvent<ScheduleNotice>.Audience => Audience.Public;

    EventKind IExchangeEvent.Kind => EventKind.Notice;

    static ScheduleNotice IEvent<ScheduleNotice>.Visit<TVisitor>(in ScheduleNotice e, ref TVisitor fields) => new()
    {
        Auction = fields.Word(EventField.Auction, e.Auction),
        Change = fields.Word(EventField.Change, e.Change),
        ScheduledTime = fields.Time(EventField.ScheduledTime, e.ScheduledTime),
        Message = fields.Wording(EventField.Message, e.Message),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
