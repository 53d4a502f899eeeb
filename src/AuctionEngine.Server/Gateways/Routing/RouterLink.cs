using System.Globalization;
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

    protected override Action<Message> LoggingOn => loggingOn;

    protected override Task Work => sessions.Routed;

    protected override bool HasPending => results.Count > 0;

    private RouteLedger Ledger => (RouteLedger)Store.Ledger;

    protected override void Receive(Message message)
    {
        var isReport = message.Header.Text(Tags.MsgType) == MsgType.EXECUTION_REPORT;
        if (PlaceOf(message, isReport) is not { } place || !Ledger.Sent.TryGetValue(place, out var order))
        {
            return;
        }

        var isRejected = !isReport || message.Text(Tags.OrdStatus) == "8";
        var shares = isRejected ? 0 : FixDialect.WholeNumber(message.Text(Tags.CumQty));
        var price = decimal.TryParse(message.Text(Tags.AvgPx), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var average) && average > 0 && average <= Price.MaxValue.Dollars
            ? Price.FromDollars(decimal.Round(average, 4, MidpointRounding.AwayFromZero))
            : (Price?)null;
        if (shares is null)
        {
            GatewayLog.Problem(log, FixRouter.Name, $"got no CumQty with the last report on '{order.Id}' in {order.Symbol}, which stays away");
            return;
        }

        if (isRejected)
        {
            GatewayLog.Problem(log, FixRouter.Name, $"had '{order.Id}' in {order.Symbol} rejected: {message.Text(Tags.Text).TrimEnd('.')}");
        }

        results.Add(new(order.RouteResult(shares.Value, shares > 0 ? price : null), FixRouter.Caller) { Attachment = (Store.Note(receiving: true) with { Route = order }).ToBytes() });
    }

    protected override async ValueTask<Request[]> TakeAsync()
    {
        Request[] requests = HasPending
            ? [.. results]
            : [.. (await Sequencer.QueryAsync(_ => sessions.TakeUnsent(server.Routes))).Take(BatchSize).Select(order => NoteOf(Store.Note() with { Route = order }))];
        results.Clear();
        return requests;
    }

    protected override void Answered(Answer[] answers)
    {
        foreach (var refused in answers.Select(answer => answer.Event).OfType<CommandRejected>())
        {
            GatewayLog.Problem(log, FixRouter.Name, $"got an answer for '{refused.Id}' in {refused.Symbol} that cannot be booked: {refused.Message.TrimEnd('.')}");
        }
    }

    /// <summary>The place in the ledger of the order that a message ends, if it ends one: filled, done for the day, cancelled, rejected or expired.</summary>
    private long? PlaceOf(Message message, bool isReport)
    {
        if (!isReport)
        {
            return message.Header.Text(Tags.MsgType) is MsgType.REJECT or MsgType.BUSINESS_MESSAGE_REJECT && FixDialect.WholeNumber(message.Text(Tags.RefSeqNum)) is { } sequence
                ? Store.IndexOf(sequence)
                : null;
        }

        var id = message.Text(Tags.ClOrdID);
        return message.Text(Tags.OrdStatus) is "2" or "3" or "4" or "8" or "C" && id.StartsWith(Ledger.Prefix, StringComparison.Ordinal) ? FixDialect.WholeNumber(id[Ledger.Prefix.Length..]) : null;
    }
}
