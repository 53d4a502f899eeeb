using AuctionEngine.Pricing;
using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>Tells one order's part in an auction, or why it had none, and then its day.</summary>
internal static class OrderStory
{
    private const int StepsAtEachEnd = 8;

    /// <summary>The order as the auction saw it, if it took part.</summary>
    public static AuctionEntry? EntryOf(OrderLife life, DueAuction due) =>
        life.IsOpenAt(due.Place)
            ? due.Analysis?.Orders.FirstOrDefault(order => order.Id == life.Id && order.Member == life.Member)
            : null;

    public static Block[] Tell(OrderLife life, DueAuction due) =>
    [
        new Heading(Wording.OrderName(life.Id, life.Member)),
        new Facts(
            EntryOf(life, due) is { } entry
                ? [.. FillStory.Reasons(due.Analysis!, entry)]
                : [("Fill", "none"), ("Why", Absence(life, due))]),
        new Facts(Timeline(life)),
    ];

    private static string Absence(OrderLife life, DueAuction due) => life.Entry switch
    {
        CommandRejected rejection => $"Rejected at {rejection.Time.Clock()}. {rejection.Message}",
        _ when due.Analysis is null => "The auction did not run.",
        _ when life.Steps[0].Place > due.Place =>
            $"Too late. It was entered at {When(life.Entry, due)}, after the auction.",
        _ when life.EndBefore(due.Place) is { } end =>
            $"{(end is OrderCancelled ? "Cancelled" : "Already filled")} at {When(end, due)}, before the auction.",
        _ when life.Steps.Exists(step => step.Event is OrderRouted) => "Away. It had been routed to another market, and had not come back.",
        OrderAccepted { Type: OrderType.Moc or OrderType.Loc or OrderType.Lloc } => "Another auction. It was waiting for the Closing Auction.",
        _ => "Another auction. It was waiting for the Opening Auction.",
    };

    private static string When(IExchangeEvent e, DueAuction due) =>
        e.Time.Date == due.Time.Date ? e.Time.Clock() : $"{e.Time.Clock()} on {e.Time.Date.Iso()}";

    private static List<(string, string)> Timeline(OrderLife life)
    {
        var lines = life.Moments().ConvertAll(e => (e.Time.Clock(), Describe(e)));
        var skipped = lines.Count - (2 * StepsAtEachEnd);
        return skipped > 1 ? [.. lines[..StepsAtEachEnd], ("...", $"{((long)skipped).Grouped()} more events"), .. lines[^StepsAtEachEnd..]] : lines;
    }

    private static string Describe(IExchangeEvent e) => e switch
    {
        OrderAccepted order => $"accepted: {Wording.Terms(order.Side, order.Quantity, order.Type, order.Price)}"
            + (order.TimeInForce is { } tif and not TimeInForce.Day ? $", {tif.Word().ToUpperInvariant()}" : "")
            + (order.WorkingPrice is { } working && working != order.Price ? $", working at {working}" : ""),
        CommandRejected { Action: CommandAction.New } rejection => $"rejected ({rejection.Reason.Word()})",
        CommandRejected rejection => $"{rejection.Action.Word()} rejected: {rejection.Message}",
        OrderModified order => $"modified to {order.Quantity.Shares()}{(order.Price is null ? "" : $" at {order.Price}")}",
        OrderRepriced order => $"ranked at {order.Price}{(order.DisplayPrice is null ? "" : $", displayed at {order.DisplayPrice}")} ({order.Reason.Word()})",
        OrderRouted order => $"{order.Quantity.Shares()} routed to another market at {order.Price}",
        RouteFilled order => $"{order.Quantity.Shares()} filled there at {order.Price}",
        Trade trade => $"{trade.Quantity.Shares()} filled at {trade.Price} in {(trade.Auction is { } auction ? $"the {auction.Title()}" : "continuous trading")}",
        FillBusted bust => $"{bust.Quantity.Shares()} at {bust.Price} busted by the desk",
        OrderCancelled { By: CancelledBy.Desk } order => $"{order.Quantity.Shares()} cancelled by the desk",
        OrderCancelled { Reason: CancelReason.SelfTrade } order =>
            $"{order.Quantity.Shares()} cancelled, so as not to trade with its member's own order (self_trade)",
        OrderCancelled { Reason: CancelReason.Blocked } order =>
            $"{order.Quantity.Shares()} cancelled, since its member was blocked",
        OrderCancelled order => $"{order.Quantity.Shares()} cancelled ({order.Reason.Word()})",
        _ => throw new ArgumentException("The event is not about an order.", nameof(e)),
    };
}
