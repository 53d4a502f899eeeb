using AuctionEngine.Protocols.Pitch;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Protocols.Fix;

/// <summary>Writes Execution Reports and Cancel Rejects. What it gives is good until the next call.</summary>
internal sealed class FixReports
{
    private const string NoOrder = "NONE";

    private readonly FixBody body = new();

    /// <summary>How many Execution Reports there have been, which numbers them.</summary>
    public long Count { get; set; }

    public FixBody Accepted(FixOrder order, MarketTime time, Price? working, Price? displayed) =>
        Report(order, time, '0').Price(FixDialect.WorkingPrice, working).Price(FixDialect.DisplayPrice, displayed);

    public FixBody Filled(FixOrder order, MarketTime time, long shares, Price price, char liquidity) =>
        Report(order, time, order.Status).Number(Tags.LastShares, shares).Price(Tags.LastPx, price).Letter(FixDialect.Liquidity, liquidity);

    /// <summary>With the id of the cancel that asked for it, if one did.</summary>
    public FixBody Cancelled(FixOrder order, MarketTime time, CancelReason reason, string cancelId) =>
        Report(order, time, '4', cancelId).Text(Tags.OrigClOrdID, cancelId.Length > 0 ? order.Id : "").Text(Tags.Text, TextOf(reason));

    public FixBody Replaced(FixOrder order, MarketTime time, string formerId) => Report(order, time, '5').Text(Tags.OrigClOrdID, formerId);

    public FixBody Repriced(FixOrder order, in OrderRepriced e) =>
        Report(order, e.Time, 'D').Number(Tags.ExecRestatementReason, 3).Price(FixDialect.WorkingPrice, e.Price).Price(FixDialect.DisplayPrice, e.DisplayPrice);

    /// <summary>The order is back from another market, or with a new PITCH id it has been refilled.</summary>
    public FixBody Restated(FixOrder order, MarketTime time, ulong? pitchId = null) =>
        Report(order, time, 'D').Number(Tags.ExecRestatementReason, 4).Text(Tags.SecondaryOrderID, pitchId is { } id ? PitchIds.Base36(id, PitchIds.OrderDigits) : "");

    public FixBody Rejected(FixRequest request, MarketTime time, Refusal refusal)
    {
        var (letter, code, _) = CodesOf(refusal.Reason);
        return Begin(NoOrder, request.Id, '8', '8', request.Symbol, request.Terms, time)
            .Text(Tags.OrderQty, request.Quantity).Text(Tags.Price, request.Price).Number(Tags.LeavesQty, 0).Number(Tags.CumQty, 0).Number(Tags.AvgPx, 0)
            .Number(Tags.OrdRejReason, code).Text(Tags.Text, $"{letter}: {refusal.Message}");
    }

    public FixBody CancelRejected(FixRequestKind kind, string id, string originalId, FixOrder? order, Refusal refusal)
    {
        var (letter, _, code) = CodesOf(refusal.Reason);
        return body.Begin('9').Text(Tags.OrderID, order is null ? NoOrder : IdOf(order)).Text(Tags.ClOrdID, id).Text(Tags.OrigClOrdID, originalId).Letter(Tags.OrdStatus, order?.Status ?? '8')
            .Letter(Tags.CxlRejResponseTo, kind == FixRequestKind.Cancel ? '1' : '2').Number(Tags.CxlRejReason, code).Text(Tags.Text, $"{letter}: {refusal.Message}");
    }

    private static string IdOf(FixOrder order) => PitchIds.Base36(order.PitchId, PitchIds.OrderDigits);

    private static (char Letter, int OrderCode, int CancelCode) CodesOf(RejectReason reason) => reason switch
    {
        RejectReason.UnknownSymbol => ('Y', 1, 2),
        RejectReason.UnknownOrder => ('O', 5, 1),
        RejectReason.DuplicateId => ('D', 6, 2),
        RejectReason.OutsideWindow => ('A', 2, 2),
        RejectReason.Locked => ('J', 0, 0),
        RejectReason.Away => ('P', 0, 2),
        RejectReason.Halted => ('H', 0, 2),
        _ => ('Z', 0, 2),
    };

    private static string TextOf(CancelReason reason) => reason switch
    {
        CancelReason.Requested => "U: The order was cancelled on request.",
        CancelReason.Expired => "X: The order expired.",
        CancelReason.AuctionEnded => "X: The order's auction has ended.",
        CancelReason.Unfilled => "N: There is nothing more that the order can trade with.",
        CancelReason.WouldRemove => "W: The order would remove liquidity.",
        CancelReason.WouldLock => "L: The order would lock or cross another market.",
        CancelReason.ShortSale => "S: Short sales are restricted at the order's price.",
        CancelReason.Halted => "H: The symbol is halted.",
        _ => "Z: The order would trade with an order of the same member that has not been exposed.",
    };

    private FixBody Report(FixOrder order, MarketTime time, char type, string id = "") =>
        Begin(IdOf(order), id.Length > 0 ? id : order.Id, type, type == 'D' ? order.Status : type, order.Symbol, order.Terms, time)
            .Number(Tags.OrderQty, order.Total).Price(Tags.Price, order.Limit).Number(Tags.LeavesQty, order.Open).Number(Tags.CumQty, order.Filled).Price(Tags.AvgPx, order.AveragePrice);

    private FixBody Begin(string orderId, string id, char type, char status, string symbol, in FixTerms terms, MarketTime time) =>
        body.Begin('8').Text(Tags.OrderID, orderId).Text(Tags.ClOrdID, id).Number(Tags.ExecID, ++Count).Letter(Tags.ExecTransType, '0').Letter(Tags.ExecType, type).Letter(Tags.OrdStatus, status)
            .Text(Tags.Symbol, symbol).Text(Tags.Side, terms.Side).Text(Tags.Account, terms.Account).Text(Tags.ExecInst, terms.Instructions)
            .Text(Tags.TimeInForce, terms.TimeInForce).Text(Tags.MaxFloor, terms.MaxFloor).Time(Tags.TransactTime, time);
}
