namespace AuctionEngine;

/// <summary>A Quote-Only Period goes on.</summary>
public readonly record struct AuctionExtended : IExchangeEvent, IEvent<AuctionExtended>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Which auction.</summary>
    public AuctionKind Auction { get; init; }

    /// <summary>Why.</summary>
    public ExtensionReason Reason { get; init; }

    static Audience IEvent<AuctionExtended>.Audience => Audience.Public;

    EventKind IExchangeEvent.Kind => EventKind.Extended;

    static AuctionExtended IEvent<AuctionExtended>.Visit<TVisitor>(in AuctionExtended e, ref TVisitor fields) => new()
    {
        Auction = fields.Word(EventField.Auction, e.Auction),
        Reason = fields.Word(EventField.Reason, e.Reason),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
