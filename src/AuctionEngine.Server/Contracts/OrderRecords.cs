using AuctionEngine.Server.Publishing;

namespace AuctionEngine.Server.Contracts;

/// <summary>What a member is told when it asks what became of an order, or for its fills.</summary>
internal static class OrderRecords
{
    public static V1.OrderState From(OrderRecord order) => new V1.OrderState
    {
        Symbol = order.Symbol,
        Id = order.Id.ToString(),
        Member = order.Member,
        Status = order.Status.ToWire(),
        OpenQty = order.Open,
        FilledQty = order.Filled,
        BustedQty = order.Busted,
        Accepted = Reports.From(order.Accepted)?.Accepted,
        Cancelled = Reports.From(order.Cancelled)?.Cancelled,
        Rejected = Reports.From(order.Rejected)?.Rejected,
        Time = order.Time.ToWire(),
        LastSeq = (ulong)order.LastSequence,
    }
        .With(order.Limit, (m, price) => m.Price = price)
        .With(order.AveragePrice, (m, price) => m.AveragePrice = price);

    public static V1.Execution From(FillRecord fill) => new()
    {
        Seq = (ulong)fill.Sequence,
        Time = fill.Time.ToWire(),
        Symbol = fill.Order.Symbol,
        Id = fill.Order.Id.ToString(),
        Member = fill.Order.Member,
        Side = fill.Order.Accepted.GetValueOrDefault().Side.ToWire(),
        Qty = fill.Quantity,
        Price = fill.Price.ToString(),
        TradeId = fill.TradeId ?? 0,
        Auction = fill.Auction?.ToWire() ?? default,
        Routed = fill.TradeId is null,
    };
}
