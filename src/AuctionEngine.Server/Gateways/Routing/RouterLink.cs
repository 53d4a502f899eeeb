using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Sequencing;
using Microsoft.Extensions.Logging;
using QuickFix;
using MsgType = QuickFix.Fields.MsgType;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Server.Gateways;

/// <summary>The connection to the other market. An order's last report, and only that, becomes its route result, in one entry with that report's number.</summary>
internal sealed class RouterLink(Connection connection, FixStore store, ExchangeServer server, RouteSessions sessions, Action<Message> loggingOn, ILogger logger)
    : FixLink(connection, store, server.Sequencer, logger)
{
    private const int BatchSize = 100;

    private readonly ILogger log = logger;
    private readonly List<Request> results = [];

    /// <summary>What <see cref="results"/> will add to the ledger's.</summary>
    private readonly Dictionary<OrderKey, AwayFills> newFills = [];

    protected override Action<Message> LoggingOn => loggingOn;

    protected override Task Work => sessions.Routed;

    protected override bool HasPending => results.Count > 0;

    private RouteLedger Ledger => (RouteLedger)Store.Ledger;

    protected override void Receive(Message message)
    {
        if (PlaceOf(message) is not { } place)
        {
            return;
        }

        var isReport = message.Header.Text(Tags.MsgType) == MsgType.EXECUTION_REPORT;
        if (!Ledger.Sent.TryGetValue(place, out var order))
        {
            if (isReport && message.Text(Tags.ExecTransType) is "1" or "2")
            {
                Problem($"was told that a fill of its order {message.Text(Tags.ClOrdID)} is busted or corrected, after it was booked");
            }
        }
        else if (isReport && message.Text(Tags.OrdStatus) != "8")
        {
            TakeReport(order, message);
        }
        else
        {
            Problem($"had '{order.Id}' in {order.Symbol} rejected: {message.Text(Tags.Text).TrimEnd('.')}");
            Book(order, order.RouteResult());
        }
    }

    protected override async ValueTask<Request[]> TakeAsync()
    {
        Request[] requests = HasPending
            ? [.. results]
            : [.. (await Sequencer.QueryAsync(_ => sessions.TakeUnsent(server.Routes))).Take(BatchSize).Select(order => NoteOf(Store.Note() with { Route = order }))];
        results.Clear();
        newFills.Clear();
        return requests;
    }

    protected override void Answered(Answer[] answers)
    {
        foreach (var refused in answers.Select(answer => answer.Event).OfType<CommandRejected>())
        {
            Problem($"got an answer for '{refused.Id}' in {refused.Symbol} that cannot be booked: {refused.Message.TrimEnd('.')}");
        }
    }

    /// <summary>Filled, done for the day, cancelled or expired.</summary>
    private static bool EndsOrder(Message report) => report.Text(Tags.OrdStatus) is "2" or "3" or "4" or "C";

    private void TakeReport(OrderKey order, Message report)
    {
        var known = newFills.GetValueOrDefault(order, Ledger.Fills.GetValueOrDefault(order));
        var fills = known.After(report);
        if (!EndsOrder(report))
        {
            if (fills != known)
            {
                newFills[order] = fills;
                results.Add(NoteOf(Store.Note(receiving: true) with { Route = order, Fills = fills }));
            }

            return;
        }

        var shares = FixDialect.WholeNumber(report.Text(Tags.CumQty));
        if (shares == fills.Shares)
        {
            Book(order, order.RouteResult(fills.Shares, fills.Shares > 0 ? fills.AveragePrice : null));
            return;
        }

        var lack = shares is null
            ? "no CumQty with the last report"
            : "neither an AvgPx nor every fill's LastPx in the reports";
        Problem($"got {lack} on '{order.Id}' in {order.Symbol}, which stays away");
    }

    private void Book(OrderKey order, in Command result) =>
        results.Add(new(result, FixRouter.Caller)
        {
            Attachment = (Store.Note(receiving: true) with { Route = order }).ToBytes(),
        });

    private void Problem(string what) => GatewayLog.Problem(log, FixRouter.Name, what);

    /// <summary>The place in the ledger of the order that a report or a reject is about.</summary>
    private long? PlaceOf(Message message) => message.Header.Text(Tags.MsgType) switch
    {
        MsgType.EXECUTION_REPORT => PlaceOfId(message.Text(Tags.ClOrdID)),
        MsgType.BUSINESS_MESSAGE_REJECT =>
            PlaceOfId(message.Text(Tags.BusinessRejectRefID)) ?? PlaceOfSequence(message),
        MsgType.REJECT => PlaceOfSequence(message),
        _ => null,
    };

    private long? PlaceOfId(string id) =>
        id.StartsWith(Ledger.Prefix, StringComparison.Ordinal)
            ? FixDialect.WholeNumber(id[Ledger.Prefix.Length..])
            : null;

    private long? PlaceOfSequence(Message reject) =>
        FixDialect.WholeNumber(reject.Text(Tags.RefSeqNum)) is { } sequence ? Store.IndexOf(sequence) : null;
}
