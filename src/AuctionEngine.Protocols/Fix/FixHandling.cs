using AuctionEngine.Engine;

namespace AuctionEngine.Protocols.Fix;

/// <summary>
/// The instructions of an order that its reports do not repeat. They are kept to be compared with a replace's.
/// </summary>
internal readonly record struct FixHandling(
    OrderInstructions Instructions,
    bool IsHidden,
    int PartialPostPercent,
    Capacity? Capacity,
    Price? ImprovePrice,
    string DirectedTo)
{
    public SelfTradePrevention? SelfTradePrevention { get; init; }

    /// <summary>
    /// Whether a decrement leaves the OrderQty as it is, and takes its shares only from the LeavesQty (7928=d).
    /// </summary>
    public bool KeepsTotal { get; init; }

    /// <summary>What tag 9303 sets.</summary>
    public OrderInstructions Routing =>
        Instructions & (OrderInstructions.Route | OrderInstructions.PostOnly | OrderInstructions.PartialPost);

    /// <summary>What tag 9479 sets.</summary>
    public (bool IsHidden, bool NoSlide) Display => (IsHidden, Instructions.HasFlag(OrderInstructions.NoSlide));

    public static FixHandling Of(in Command order) =>
        new(
            order.Instructions,
            order.Display == 0,
            order.PartialPostPercent,
            order.Capacity,
            order.ImprovePrice,
            order.DirectedTo ?? "")
        {
            SelfTradePrevention = order.SelfTradePrevention,
        };

    /// <summary>As much as the exchange can tell of an open order.</summary>
    public static FixHandling Of(OrderView order) =>
        new(
            order.Instructions,
            order.Display == 0,
            PartialPostPercent: 0,
            order.Capacity,
            order.ImprovePrice,
            DirectedTo: "");
}
