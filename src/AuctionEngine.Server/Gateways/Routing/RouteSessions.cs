using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Sequencing;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Server.Gateways;

/// <summary>Follows the router. An order goes to the other market only by a note in the journal, so one without a note has surely never been there.</summary>
internal sealed class RouteSessions : FixSessions<RouteLedger>
{
    private readonly FixBody body = new();
    private volatile Signal routed = new();

    public RouteSessions()
    {
        Events = new Sink(this);
        routed.SetResult();
    }

    public override string Name => "router";

    public override EventSink Events { get; }

    /// <summary>Ends when there may be orders for <see cref="TakeUnsent"/>.</summary>
    public Task Routed => routed.Task;

    /// <summary>The orders that are away and have not been sent. Call it in a query.</summary>
    public OrderKey[] TakeUnsent(RouteBoard board)
    {
        var unsent = board.StillAway().Select(OrderKey.Of).Where(order => !LedgerOf(FixKey.Router).Places.ContainsKey(order)).ToArray();

        // Until they are all dealt with, a failure must not hide them.
        routed = unsent.Length == 0 && routed.Task.IsCompleted ? new() : routed;
        return unsent;
    }

    /// <summary>Whether an order is away whose fate only the other market knows. Call it in a query.</summary>
    public bool AwaitsAnswer() =>
        LedgerOf(FixKey.Router).Sent.Values.Any(order => order.FindAway(State.View) is not null);

    protected override bool Owns(FixKey key) => key == FixKey.Router;

    protected override void Applying(RouteLedger ledger, FixNote note, in Command command)
    {
        if (note.Route is not { } key)
        {
            return;
        }

        if (command.Action == CommandAction.RouteResult)
        {
            ledger.Sent.Remove(ledger.Places.GetValueOrDefault(key));
            ledger.Fills.Remove(key);
        }
        else if (note.Fills is { } fills)
        {
            ledger.Fills[key] = fills;
        }
        else if (!ledger.Places.ContainsKey(key) && key.FindAway(State.View) is { } order)
        {
            var place = ledger.Log.Written + 1;
            ledger.Add(place, key);
            Send(ledger, body.Begin('D').Text(Tags.ClOrdID, $"{ledger.Prefix}{place}").Letter(Tags.HandlInst, '1').Text(Tags.Symbol, order.Symbol)
                .Letter(Tags.Side, FixDialect.Sides[(int)order.Side]).Number(Tags.OrderQty, order.OpenQuantity).Letter(Tags.OrdType, '2').Price(Tags.Price, order.WorkingPrice)
                .Letter(Tags.TimeInForce, '3').Letter(Tags.Rule80A, 'A').Time(Tags.TransactTime, command.Time).Letter(FixDialect.RoutingInst, 'B'));
        }
    }

    private sealed class Sink(RouteSessions sessions) : EventSink
    {
        public override void On(in OrderRouted e) => sessions.routed.TrySetResult();
    }
}
