namespace AuctionEngine;

/// <summary>
/// The desk broke a trade of this order. Its shares no longer count as filled, and do not return to the book.
/// </summary>
/// <remarks>
/// The buyer's and then the seller's follow the public <see cref="Correction"/>. Neither names the other side.
/// </remarks>
public readonly record struct FillBusted : IExchangeEvent, IEvent<FillBusted>, IReport
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>The member whose order it is. It may be empty.</summary>
    public string Member { get; init; }

    /// <summary>The trade that was broken.</summary>
    public long TradeId { get; init; }

    /// <summary><see cref="Side.Buy"/>, or <see cref="Side.Sell"/> for a sell of any marking.</summary>
    public Side Side { get; init; }

    /// <summary>The trade's shares.</summary>
    public long Quantity { get; init; }

    /// <summary>The trade's price.</summary>
    public Price Price { get; init; }

    static Audience IEvent<FillBusted>.Audience => Audience.Member;

    static int IEvent<FillBusted>.Since => 2;

    EventKind IExchangeEvent.Kind => EventKind.Busted;

    static FillBusted IEvent<FillBusted>.Visit<TVisitor>(in FillBusted e, ref TVisitor fields) => new()
    {
        Id = fields.Id(EventField.Id, e.Id),
        Member = fields.Name(EventField.Member, e.Member),
        TradeId = fields.Number(EventField.TradeId, e.TradeId),
        Side = fields.Word(EventField.Side, e.Side),
        Quantity = fields.Number(EventField.Qty, e.Quantity),
        Price = fields.Price(EventField.Price, e.Price),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
