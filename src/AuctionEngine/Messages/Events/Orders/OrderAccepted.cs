using System.Runtime.CompilerServices;

namespace AuctionEngine;

/// <summary>A new order passed the entry checks.</summary>
public readonly record struct OrderAccepted : IExchangeEvent, IEvent<OrderAccepted>, IReport
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>The member whose order it is. It may be empty.</summary>
    public string Member { get; init; }

    /// <summary>The order's side.</summary>
    public Side Side { get; init; }

    /// <summary>The order's type.</summary>
    public OrderType Type { get; init; }

    /// <summary>The time in force. On-open and on-close orders have none.</summary>
    public TimeInForce? TimeInForce { get; init; }

    /// <summary>The shares ordered.</summary>
    public long Quantity { get; init; }

    /// <summary>The limit. A market order has none.</summary>
    public Price? Price { get; init; }

    /// <summary>The price that a late order starts to work at. Other orders have none.</summary>
    public Price? WorkingPrice { get; init; }

    /// <summary>Counts the symbol's orders and refills through the day, from 1.</summary>
    internal uint Number { get; init; }

    static Audience IEvent<OrderAccepted>.Audience => Audience.Member;

    EventKind IExchangeEvent.Kind => EventKind.Accepted;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static OrderAccepted IEvent<OrderAccepted>.Visit<TVisitor>(in OrderAccepted e, ref TVisitor fields) => new()
    {
        Id = fields.Id(EventField.Id, e.Id),
        Member = fields.Name(EventField.Member, e.Member),
        Side = fields.Word(EventField.Side, e.Side),
        Type = fields.Word(EventField.Type, e.Type),
        TimeInForce = fields.Word(EventField.Tif, e.TimeInForce),
        Quantity = fields.Number(EventField.Qty, e.Quantity),
        Price = fields.Price(EventField.Price, e.Price),
        WorkingPrice = fields.Price(EventField.None, e.WorkingPrice),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
