namespace AuctionEngine;

/// <summary>
/// A command or a timer changed a symbol's best displayed bid or offer, or the shares displayed there.
/// </summary>
/// <remarks>It is sent only while <see cref="Exchange.SendsTopOfBook"/> is set.</remarks>
public readonly record struct TopOfBook : IExchangeEvent, IEvent<TopOfBook>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The highest price at which a buy order is displayed, if any is.</summary>
    public Price? Bid { get; init; }

    /// <summary>The shares displayed at the bid. Hidden and reserve shares do not count.</summary>
    public long BidShares { get; init; }

    /// <summary>The lowest price at which a sell order is displayed, if any is.</summary>
    public Price? Ask { get; init; }

    /// <summary>The shares displayed at the ask.</summary>
    public long AskShares { get; init; }

    static Audience IEvent<TopOfBook>.Audience => Audience.OnRequest;

    static int IEvent<TopOfBook>.Since => 2;

    EventKind IExchangeEvent.Kind => EventKind.Top;

    static TopOfBook IEvent<TopOfBook>.Visit<TVisitor>(in TopOfBook e, ref TVisitor fields) => new()
    {
        Bid = fields.Price(EventField.Bid, e.Bid),
        BidShares = fields.Number(EventField.BidShares, e.BidShares),
        Ask = fields.Price(EventField.Ask, e.Ask),
        AskShares = fields.Number(EventField.AskShares, e.AskShares),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
