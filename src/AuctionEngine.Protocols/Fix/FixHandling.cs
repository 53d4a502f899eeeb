using AuctionEngine.Engine;

namespace AuctionEngine.Protocols.Fix;

/// <summary>The instructions of an order that its reports do not repeat. They are kept to be compared with a replace's.</summary>
internal readonly record struct FixHandling(
    OrderInstructions Instructions,
    bool IsHidden,
    int PartialPostPercent,
    Capacity? Capacity,
    Price? ImprovePrice,
    string DirectedTo)
{
    /// <summary>What tag 9303 sets.</summary>
    public OrderInstructions Routing =>
        Instructions & (OrderInstructions.Route | OrderInstructions.PostOnly | OrderInstructions.PartialPost);

    /// <summary>What tag 9479 sets.</summary>
    public (bool IsHidden, bool NoSlide) Display => (IsHidden, Instructions.HasFlag(OrderInstructions.NoSlide));

    public static FixHandling Of(in Command order) =>
        new(order.Instructions, order.Display == 0, order.PartialPostPercent, order.Capacity, order.ImprovePrice, order.DirectedTo ?? "");

    /// <summary>As much as the exchange can tell of an open order.</summary>
    public static FixHandling Of(OrderView order) =>
        new(order.Instructions, order.Display == 0, PartialPostPercent: 0, order.Capacity, order.ImprovePrice, DirectedTo: "");
}
