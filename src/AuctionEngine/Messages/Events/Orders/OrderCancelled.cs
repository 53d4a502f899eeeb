using System.Runtime.CompilerServices;

namespace AuctionEngine;

/// <summary>What was left of an order was cancelled.</summary>
public readonly record struct OrderCancelled : IExchangeEvent, IEvent<OrderCancelled>, IReport
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>The member whose order it is. It may be empty.</summary>
    public string Member { get; init; }

    /// <summary>The shares cancelled.</summary>
    public long Quantity { get; init; }

    /// <summary>Why.</summary>
    public CancelReason Reason { get; init; }

    /// <summary>Who asked, if the member did not (rule 15.5).</summary>
    public CancelledBy? By { get; init; }

    static Audience IEvent<OrderCancelled>.Audience => Audience.Member;

    EventKind IExchangeEvent.Kind => EventKind.Cancelled;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static OrderCancelled IEvent<OrderCancelled>.Visit<TVisitor>(in OrderCancelled e, ref TVisitor fields) => new()
    {
        Id = fields.Id(EventField.Id, e.Id),
        Member = fields.Name(EventField.Member, e.Member),
        Quantity = fields.Number(EventField.Qty, e.Quantity),
        Reason = fields.Word(EventField.Reason, e.Reason),
        By = fields.Word(EventField.By, e.By, since: 2),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}
