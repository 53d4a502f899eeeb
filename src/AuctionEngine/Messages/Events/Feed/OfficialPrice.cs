namespace AuctionEngine;

/// <summary>A symbol has its official opening, closing or IPO price.</summary>
public readonly record struct OfficialPrice : IExchangeEvent, IEvent<OfficialPrice>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Which official price.</summary>
    public AuctionKind Auction { get; init; }

    /// <summary>The price.</summary>
    public Price Price { get; init; }

    /// <summary>Where it came from.</summary>
    public OfficialSource Source { get; init; }

    static Audience IEvent<OfficialPrice>.Audience => Audience.Public;

    EventKind IExchangeEvent.Kind => EventKind.Official;

    static OfficialPrice IEvent<OfficialPrice>.Visit<TVisitor>(in OfficialPrice e, ref TVisitor fields) => new()
    {
        Auction = fields.Word(EventField.Kind, e.Auction),
        Price = fields.Price(EventField.Price, e.Price),
        Source = fields.Word(EventField.Source, e.Source),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
