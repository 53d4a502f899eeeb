using System.Runtime.CompilerServices;

namespace AuctionEngine.Journal;

/// <summary>One member's side of a trade. It has no room for the other side, so a report cannot name it.</summary>
internal readonly record struct Fill : IEvent<Fill>, IReport
{
    public MarketTime Time { get; init; }

    public string Symbol { get; init; }

    public OrderId Id { get; init; }

    public string Member { get; init; }

    public bool IsBuy { get; init; }

    public long TradeId { get; init; }

    public Price Price { get; init; }

    public long Quantity { get; init; }

    /// <summary>The shares that the order has left.</summary>
    public long OpenQuantity { get; init; }

    /// <summary>The auction that made the trade. A continuous trade has none.</summary>
    public AuctionKind? Auction { get; init; }

    /// <summary>Whether this order was the one that arrived. In an auction neither is.</summary>
    public bool? Aggressor { get; init; }

    /// <inheritdoc cref="Trade.Directed"/>
    public bool Directed { get; init; }

    static Audience IEvent<Fill>.Audience => Audience.Member;

    EventKind IExchangeEvent.Kind => EventKind.Trade;

    public static Fill Of(in Trade trade, bool isBuy) => new()
    {
        Time = trade.Time,
        Symbol = trade.Symbol,
        Id = isBuy ? trade.BuyId : trade.SellId,
        Member = isBuy ? trade.BuyMember : trade.SellMember,
        IsBuy = isBuy,
        TradeId = trade.TradeId,
        Price = trade.Price,
        Quantity = trade.Quantity,
        OpenQuantity = isBuy ? trade.BuyOpenQuantity : trade.SellOpenQuantity,
        Auction = trade.Auction,
        Aggressor = trade.Aggressor is { } side ? (side == Side.Buy) == isBuy : null,
        Directed = trade.Directed,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Fill IEvent<Fill>.Visit<TVisitor>(in Fill e, ref TVisitor fields) => new()
    {
        Id = fields.Id(EventField.Id, e.Id),
        Member = fields.Name(EventField.Member, e.Member),
        IsBuy = fields.Flag(EventField.None, e.IsBuy),
        TradeId = fields.Number(EventField.TradeId, e.TradeId),
        Price = fields.Price(EventField.Price, e.Price),
        Quantity = fields.Number(EventField.Qty, e.Quantity),
        OpenQuantity = fields.Number(EventField.None, e.OpenQuantity),
        Auction = fields.Word(EventField.Auction, e.Auction),
        Aggressor = fields.Flag(EventField.None, e.Aggressor),
        Directed = fields.Flag(EventField.Directed, e.Directed),
    };

    void IExchangeEvent.SendTo(EventSink sink) => throw new NotSupportedException("A sink takes whole trades, and a fill is half of one.");
}
