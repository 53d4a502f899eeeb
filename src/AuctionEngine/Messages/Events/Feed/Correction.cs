namespace AuctionEngine;

/// <summary>The desk mended a mistake.</summary>
public readonly record struct Correction : IExchangeEvent, IEvent<Correction>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>What was corrected.</summary>
    public CorrectionKind What { get; init; }

    /// <summary>The trade that was broken.</summary>
    public long? TradeId { get; init; }

    /// <summary>The official price that was replaced.</summary>
    public AuctionKind? Auction { get; init; }

    /// <summary>The broken trade's price, or the new price.</summary>
    public Price Price { get; init; }

    static Audience IEvent<Correction>.Audience => Audience.Public;

    EventKind IExchangeEvent.Kind => EventKind.Correction;

    static Correction IEvent<Correction>.Visit<TVisitor>(in Correction e, ref TVisitor fields) => new()
    {
        What = fields.Word(EventField.What, e.What),
        TradeId = fields.Number(EventField.TradeId, e.TradeId),
        Auction = fields.Word(EventField.Auction, e.Auction),
        Price = fields.Price(EventField.Price, e.Price),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
