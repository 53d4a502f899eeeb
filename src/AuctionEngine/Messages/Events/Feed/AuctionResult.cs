namespace AuctionEngine;

/// <summary>An auction ran. Its trades follow.</summary>
public readonly record struct AuctionResult : IExchangeEvent, IEvent<AuctionResult>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>Which auction.</summary>
    public AuctionKind Auction { get; init; }

    /// <summary>The auction price, if any shares matched.</summary>
    public Price? Price { get; init; }

    /// <summary>The shares matched.</summary>
    public long Shares { get; init; }

    /// <summary>The price that decided among those with the most shares.</summary>
    public Price TieBreaker { get; init; }

    /// <summary>
    /// The lowest price allowed. An IPO has no collar, and a Halt Auction has one only under a rulebook like
    /// us-2026.
    /// </summary>
    public Price? CollarLow { get; init; }

    /// <summary>The highest price allowed.</summary>
    public Price? CollarHigh { get; init; }

    static Audience IEvent<AuctionResult>.Audience => Audience.Public;

    EventKind IExchangeEvent.Kind => EventKind.Auction;

    static AuctionResult IEvent<AuctionResult>.Visit<TVisitor>(in AuctionResult e, ref TVisitor fields) => new()
    {
        Auction = fields.Word(EventField.Auction, e.Auction),
        Price = fields.Price(EventField.Price, e.Price),
        Shares = fields.Number(EventField.Shares, e.Shares),
        TieBreaker = fields.Price(EventField.TieBreaker, e.TieBreaker),
        CollarLow = fields.Price(EventField.CollarLow, e.CollarLow),
        CollarHigh = fields.Price(EventField.CollarHigh, e.CollarHigh),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
