using AuctionEngine.Journal;
using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Server.Gateways;

/// <summary>Makes a FIX message of each report of one trading day, however its order was entered.</summary>
/// <remarks>
/// A message's place in the ledger is its report's number, so every connection and every server makes the same.
/// </remarks>
internal sealed class ReportCopies(MemberReports log, TradingCalendar calendar, DateOnly day)
{
    private const int BatchBytes = 64 * 1024;

    private static readonly FixTerms NoTerms = new(FixDialect.NoSide, "", "", "", "", "");

    private readonly Dictionary<OrderKey, FixOrder> orders = [];
    private readonly FixReports reports = new();
    private readonly MarketTime dayEnd = calendar.EndOfDay(day);
    private long next;

    public string RunId => log.RunId;

    /// <summary>Fills an empty ledger with the day so far.</summary>
    public void Start(FixLedger ledger)
    {
        next = log.First;
        while (log.Read(next, BatchBytes).TakeWhile(IsOfEarlierDay).Count() is > 0 and var earlier)
        {
            next += earlier;
        }

        ledger.Log.StartAfter(next - 1);
        AddTo(ledger);
    }

    /// <summary>Ends when there may be more to add.</summary>
    public Task WaitAsync(CancellationToken cancellation) => log.WaitAsync(next, cancellation);

    public void AddTo(FixLedger ledger)
    {
        var last = log.Last;
        while (next <= last && Array.FindAll(log.Read(next, BatchBytes), IsBeforeRoll) is [_, ..] batch)
        {
            foreach (var (sequence, e) in batch)
            {
                ledger.Log.Append(Copy(sequence, e).Written, e.Time);
            }

            next += batch.Length;
            ledger.Publish();
        }
    }

    private static char LiquidityOf(in Fill fill) => fill.Aggressor switch
    {
        null => 'C',
        true => 'R',
        false => 'A',
    };

    /// <summary>What expires at the instant of the roll belongs to the day that ends.</summary>
    private bool IsOfEarlierDay(MemberReport report) =>
        calendar.TradingDayOf(new(report.Event.Time.UnixNanoseconds - 1)) < day;

    private bool IsBeforeRoll(MemberReport report) => report.Event.Time <= dayEnd;

    private FixBody Copy(long sequence, IExchangeEvent e)
    {
        var report = (IReport)e;
        var key = new OrderKey(e.Symbol, report.Member, report.Id);

        // The next ExecID is then the report's number.
        reports.Count = sequence - 1;
        var message = e switch
        {
            OrderAccepted accepted => Accept(key, accepted, sequence),
            CommandRejected rejected => Reject(key, rejected),
            _ => orders.TryGetValue(key, out var order) ? Change(order, e, sequence) : null,
        };
        return message?.Text(Tags.ClientID, report.Member) ?? Tell(e, report);
    }

    private FixBody Accept(in OrderKey key, in OrderAccepted e, long sequence)
    {
        var terms = NoTerms with { Side = FixDialect.Sides.Substring((int)e.Side, 1) };
        var order = new FixOrder(e.Symbol, e.Id.ToString(), (ulong)sequence, terms)
        {
            Limit = e.Price,
            Total = e.Quantity,
            Open = e.Quantity,
        };
        orders[key] = order;
        return reports.Accepted(order, e.Time, e.WorkingPrice ?? e.Price, displayed: null);
    }

    private FixBody? Reject(in OrderKey key, in CommandRejected e)
    {
        var id = e.Id.ToString();
        var refusal = new Refusal(e.Reason, e.Message);
        var request = new FixRequest(FixRequestKind.New, id, "", e.Symbol, "0", "", NoTerms, false, refusal);
        return e.Action switch
        {
            _ when id.Length == 0 || e.Symbol.Length == 0 => null,
            CommandAction.New => reports.Rejected(request, e.Time, refusal),
            CommandAction.Cancel =>
                reports.CancelRejected(FixRequestKind.Cancel, id, id, orders.GetValueOrDefault(key), refusal),
            CommandAction.Modify =>
                reports.CancelRejected(FixRequestKind.Replace, id, id, orders.GetValueOrDefault(key), refusal),
            _ => null,
        };
    }

    private FixBody? Change(FixOrder order, IExchangeEvent e, long sequence)
    {
        switch (e)
        {
            case Fill fill:
                order.Fill(fill.Quantity, fill.Price, fill.OpenQuantity);
                order.Remember(new(fill.TradeId, ExecId: sequence, order.Status));
                return reports.Filled(order, e.Time, fill.Quantity, fill.Price, LiquidityOf(fill));
            case RouteFilled fill:
                order.Fill(fill.Quantity, fill.Price, fill.OpenQuantity);
                return reports.Filled(order, e.Time, fill.Quantity, fill.Price, 'X');
            case FillBusted bust when order.FindFill(bust.TradeId) is { } fill:
                order.Bust(bust.Quantity, bust.Price);
                return reports.Busted(order, fill, bust);
            case OrderModified modified:
                order.Limit = modified.Price;
                order.Resize(modified.Quantity);
                return reports.Replaced(order, e.Time, order.Id);
            case OrderCancelled cancelled:
                order.Cancel();
                return reports.Cancelled(order, cancelled, cancelId: "");
            case OrderRepriced repriced:
                return reports.Repriced(order, repriced);
            case OrderRouted routed:
                return reports.Restated(order, e.Time).Text(
                    Tags.Text, $"The order was routed to another market at {routed.Price}.");
            default:
                return null;
        }
    }

    private FixBody Tell(IExchangeEvent e, IReport report) => reports.News(e.Kind.Word(), e switch
    {
        MemberStatusChanged change => $"{change.Member} was {(change.Blocked ? "blocked" : "unblocked")}.",
        CommandRejected rejected => $"{report.Member}'s {rejected.Action.Word()} was rejected: {rejected.Message}",
        _ => $"{report.Member}'s order '{report.Id}' in {e.Symbol} has a report, but its earlier ones are no longer held.",
    });
}
