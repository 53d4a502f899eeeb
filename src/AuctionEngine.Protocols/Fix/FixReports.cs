using AuctionEngine.Protocols.Pitch;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Protocols.Fix;

/// <summary>Writes Execution Reports and Cancel Rejects. What it gives is good until the next call.</summary>
internal sealed class FixReports
{
    public const string NoOrder = "NONE";

    // The values of ExecTransType (20).
    private const char NewEvent = '0', Bust = '1', StatusOnly = '3';

    // The values of ExecRestatementReason (378).
    private const int Repricing = 3, ExchangesChoice = 4, PartialDecline = 5;

    private readonly FixBody body = new();

    /// <summary>How many Execution Reports have had an ExecID, which numbers them.</summary>
    public long Count { get; set; }

    public FixBody Accepted(FixOrder order, MarketTime time, Price? working, Price? displayed) =>
        Report(order, time, FixStatus.New)
            .Price(FixDialect.WorkingPrice, working)
            .Price(FixDialect.DisplayPrice, displayed);

    public FixBody Filled(FixOrder order, MarketTime time, long shares, Price price, char liquidity) =>
        Report(order, time, order.Status)
            .Number(Tags.LastShares, shares)
            .Price(Tags.LastPx, price)
            .Letter(FixDialect.Liquidity, liquidity);

    /// <summary>It repeats the type, the shares and the price of the report that it takes back.</summary>
    public FixBody Busted(FixOrder order, FixFill fill, in FillBusted e) =>
        Report(order, e.Time, new Head(order.Id, Bust, fill.ExecType, order.Status))
            .Number(Tags.ExecRefID, fill.ExecId)
            .Number(Tags.LastShares, e.Quantity)
            .Price(Tags.LastPx, e.Price)
            .Text(Tags.Text, "A: The trade was busted by the exchange's desk.");

    /// <summary>With the id of the cancel that asked for it, if one did.</summary>
    public FixBody Cancelled(FixOrder order, in OrderCancelled e, string cancelId)
    {
        var wasAsked = cancelId.Length > 0;
        return Report(
            order, e.Time, new Head(wasAsked ? cancelId : order.Id, NewEvent, FixStatus.Cancelled, order.Status))
            .Text(Tags.OrigClOrdID, wasAsked ? order.Id : "")
            .Text(Tags.Text, FixReasons.TextOf(e));
    }

    /// <summary>FIX 4.2 ranks "partly filled" and "filled" above "replaced".</summary>
    public FixBody Replaced(FixOrder order, MarketTime time, string formerId)
    {
        var status = order.Status == FixStatus.New ? FixStatus.Replaced : order.Status;
        return Report(
            order, time, new Head(order.Id, NewEvent, FixStatus.Replaced, status)).Text(Tags.OrigClOrdID, formerId);
    }

    public FixBody Repriced(FixOrder order, in OrderRepriced e) =>
        Report(order, e.Time, FixStatus.Restated)
            .Number(Tags.ExecRestatementReason, Repricing)
            .Price(FixDialect.WorkingPrice, e.Price)
            .Price(FixDialect.DisplayPrice, e.DisplayPrice);

    /// <summary>Self-trade prevention has taken shares off the order.</summary>
    public FixBody Decremented(FixOrder order, MarketTime time) =>
        Report(order, time, FixStatus.Restated)
            .Number(Tags.ExecRestatementReason, PartialDecline)
            .Text(Tags.Text, "V: The order lost shares that would trade with an order of the same member.");

    /// <summary>It is about no one order, so like a report of status it has no ExecID of its own.</summary>
    public FixBody MassCancelled(FixRequest request, MarketTime time, int orders)
    {
        var head = new Head(request.Id, StatusOnly, FixStatus.MassCancelled, FixStatus.Cancelled);
        var terms = request.Terms.Side.Length > 0 ? request.Terms : request.Terms with { Side = FixDialect.NoSide };
        return Begin(NoOrder, head, request.Symbol.Length > 0 ? request.Symbol : Command.AllSymbols, terms, time)
            .Number(Tags.OrderQty, 0)
            .Number(Tags.LeavesQty, 0)
            .Number(Tags.CumQty, 0)
            .Number(Tags.AvgPx, 0)
            .Text(FixDialect.MassCancelId, request.MassCancelId)
            .Number(FixDialect.CancelledOrderCount, orders);
    }

    /// <summary>Tells a drop copy what no Execution Report can.</summary>
    public FixBody News(string headline, string text) =>
        body.Begin('B').Text(Tags.Headline, headline).Number(Tags.LinesOfText, 1).Text(Tags.Text, text);

    /// <summary>The order is back from another market, or with a new PITCH id it has been refilled.</summary>
    public FixBody Restated(FixOrder order, MarketTime time, ulong? pitchId = null) =>
        Report(order, time, FixStatus.Restated)
            .Number(Tags.ExecRestatementReason, ExchangesChoice)
            .Text(Tags.SecondaryOrderID, pitchId is { } id ? PitchIds.Base36(id, PitchIds.OrderDigits) : "");

    /// <summary>
    /// An order's state. One that lives on under a later id than the one asked for gives that later id.
    /// </summary>
    public FixBody Status(FixOrder order, FixRequest request, MarketTime time)
    {
        var isSuperseded = order.Open > 0 && request.Id != order.Id && request.Id != order.PendingCancel;
        return Report(
            order, time, new Head(isSuperseded ? order.Id : request.Id, StatusOnly, order.Status, order.Status))
            .Text(Tags.OrigClOrdID, isSuperseded ? request.Id : request.OriginalId);
    }

    /// <summary>Answers an order, or a request for the state of one that is not known.</summary>
    public FixBody Rejected(FixRequest request, MarketTime time, Refusal refusal)
    {
        var isStatus = request.Kind == FixRequestKind.Status;
        var head = new Head(request.Id, isStatus ? StatusOnly : NewEvent, FixStatus.Rejected, FixStatus.Rejected);
        var codes = FixReasons.CodesOf(refusal.Reason);
        return Begin(NoOrder, head, request.Symbol, request.Terms, time)
            .Text(Tags.OrderQty, isStatus ? "0" : request.Quantity)
            .Text(Tags.Price, request.Price)
            .Number(Tags.LeavesQty, 0)
            .Number(Tags.CumQty, 0)
            .Number(Tags.AvgPx, 0)
            .Number(Tags.OrdRejReason, codes.OfOrder)
            .Text(Tags.Text, $"{codes.Letter}: {refusal.Message}");
    }

    public FixBody CancelRejected(FixRequestKind kind, string id, string originalId, FixOrder? order, Refusal refusal)
    {
        var (codes, text) = order is { Open: 0 } && refusal.Reason != RejectReason.DuplicateId
            ? (FixReasons.TooLate, $"The order has already {(order.IsCancelled ? "ended" : "been filled")}.")
            : (FixReasons.CodesOf(refusal.Reason), refusal.Message);
        return body.Begin('9')
            .Text(Tags.OrderID, order?.OrderId ?? NoOrder)
            .Text(Tags.ClOrdID, id)
            .Text(Tags.OrigClOrdID, originalId.Length > 0 ? originalId : NoOrder)
            .Letter(Tags.OrdStatus, order?.Status ?? FixStatus.Rejected)
            .Letter(Tags.CxlRejResponseTo, kind == FixRequestKind.Replace ? '2' : '1')
            .Number(Tags.CxlRejReason, codes.OfCancel)
            .Text(Tags.Text, $"{codes.Letter}: {text}");
    }

    private FixBody Report(FixOrder order, MarketTime time, char type) =>
        Report(order, time, new Head(order.Id, NewEvent, type, order.Status));

    private FixBody Report(FixOrder order, MarketTime time, in Head head) =>
        Begin(order.OrderId, head, order.Symbol, order.Terms, time)
            .Number(Tags.OrderQty, order.Total)
            .Price(Tags.Price, order.Limit)
            .Number(Tags.LeavesQty, order.Open)
            .Number(Tags.CumQty, order.Filled)
            .Price(Tags.AvgPx, order.AveragePrice);

    private FixBody Begin(string orderId, in Head head, string symbol, in FixTerms terms, MarketTime time)
    {
        // FIX 4.2 gives a report of status the ExecID 0.
        var execId = head.Transaction == StatusOnly ? 0 : ++Count;
        return body.Begin('8')
            .Text(Tags.OrderID, orderId)
            .Text(Tags.ClOrdID, head.Id)
            .Number(Tags.ExecID, execId)
            .Letter(Tags.ExecTransType, head.Transaction)
            .Letter(Tags.ExecType, head.Type)
            .Letter(Tags.OrdStatus, head.Status)
            .Text(Tags.Symbol, symbol)
            .Text(Tags.Side, terms.Side)
            .Text(Tags.Account, terms.Account)
            .Text(Tags.ExecInst, terms.Instructions)
            .Text(Tags.TimeInForce, terms.TimeInForce)
            .Text(Tags.MaxFloor, terms.MaxFloor)
            .Time(Tags.TransactTime, time);
    }

    /// <summary>Tags 11, 20, 150 and 39.</summary>
    private readonly record struct Head(string Id, char Transaction, char Type, char Status);
}
