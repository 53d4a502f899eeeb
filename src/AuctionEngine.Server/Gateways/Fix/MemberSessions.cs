using AuctionEngine.Journal;
using AuctionEngine.Protocols.Fix;
using AuctionEngine.Protocols.Pitch;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Gateways;

/// <summary>The members' sessions. It makes every report from the journal's entries and the exchange's events, so a replay makes the same.</summary>
internal sealed partial class MemberSessions : FixSessions<MemberLedger>
{
    private readonly Dictionary<OrderKey, (MemberLedger Ledger, FixOrder Order)> open = [];
    private readonly FixReports reports = new();

    /// <summary>The member's message whose command is being applied, until that is refused, and the order that it names.</summary>
    private (MemberLedger Ledger, FixRequest Request, FixOrder? Order)? asked;
    private FixHandling handling;
    private bool isShown;
    private bool wasRejected;

    /// <summary>
    /// The order that the command asks to change, until it has. Any other change is self-trade prevention's.
    /// </summary>
    private OrderKey? changing;
    private int massCancelled;

    public MemberSessions() => (Events, Depth) = (new Sink(this), new Refills(this));

    public override string Name => "fix";

    public override EventSink Events { get; }

    public override DepthSink Depth { get; }

    /// <summary>Where a new connection of a drop copy starts from. Call it in a query.</summary>
    public DropCopyStart OpenCopy(FixKey key, FixIdentity identity)
    {
        var stored = Open(key, identity).Ledger;
        var log = key.Member == ReportLog.AllMembers ? State.Reports.Everyone : State.Reports.For(key.Member);
        return new(
            stored.WithoutMessages(), identity, Term, stored.Ended.Task, new(log, new(State.Settings.Rulebook), Day));
    }

    public override void Applying(in JournalEntry entry)
    {
        changing = entry.Command.Action is CommandAction.Modify or CommandAction.Cancel
            ? OrderKey.Of(entry.Command)
            : null;
        base.Applying(entry);
    }

    public override void Applied(in JournalEntry entry)
    {
        changing = null;
        if (asked is ({ } session, { MassCancelId.Length: > 0 } massCancel, _))
        {
            Send(session, reports.MassCancelled(massCancel, entry.Command.Time, massCancelled));
        }

        if (asked is ({ } ledger, { Kind: not FixRequestKind.New } request, { } order))
        {
            ledger.Name(order, request.Id);
        }

        asked = null;
        if (entry.Command.Action is CommandAction.RouteResult or CommandAction.Cancel && open.TryGetValue(OrderKey.Of(entry.Command), out var named))
        {
            named.Order.CancelOwed &= entry.Command.Action != CommandAction.Cancel;
            if (entry.Command.Action == CommandAction.RouteResult && !wasRejected)
            {
                Send(named.Ledger, reports.Restated(named.Order, entry.Command.Time));
            }
        }

        wasRejected = false;
    }

    public override void Upgraded()
    {
        foreach (var ledger in Ledgers)
        {
            ledger.Renumber();
        }
    }

    protected override bool Owns(FixKey key) => key != FixKey.Router;

    protected override void Applying(MemberLedger ledger, FixNote note, in Command command)
    {
        if (note.Request is not { } request)
        {
            return;
        }

        if (request.Kind == FixRequestKind.Status)
        {
            AnswerStatus(ledger, request);
            return;
        }

        var order = ledger.TargetOf(request);
        asked = (ledger, request, order);
        massCancelled = 0;
        handling = FixHandling.Of(command) with { KeepsTotal = request.KeepsTotal };
        isShown =
            command is { Type: OrderType.Limit or OrderType.Mmpi, Display: not 0, TimeInForce: not TimeInForce.Ioc };
        if (command.Action == CommandAction.Advance)
        {
            // Without a refusal of its own, it is an order that the sequencer turned away.
            Refuse(request.Refusal ?? Refusal.State("The member has as many orders open as it may."));
        }
        else if (command.Action == CommandAction.Cancel && order is { Open: > 0 })
        {
            order.PendingCancel = request.Id;
            order.PendingKind = request.Kind;
        }
    }

    protected override void Begin(BinaryReader? saved)
    {
        base.Begin(saved);
        reports.Count = saved?.ReadInt64() ?? 0;
        open.Clear();
        foreach (var ledger in Ledgers)
        {
            foreach (var order in ledger.Orders.Where(order => order.Open > 0))
            {
                open.Add(new(order.Symbol, ledger.Key.Member, order.FirstId), (ledger, order));
            }

            if (SavedFormat == 1)
            {
                Format1Orders.Complete(ledger, State);
            }
        }
    }

    protected override void SaveState(BinaryWriter to)
    {
        base.SaveState(to);
        to.Write(reports.Count);
    }

    /// <summary>ExecIDs run on from day to day.</summary>
    protected override void Roll() => base.Begin(saved: null);

    private void AnswerStatus(MemberLedger ledger, FixRequest request)
    {
        var now = State.View.Now;
        if (request.Refusal is null && ledger.Find(request.Id, request.Symbol) is { } order)
        {
            Send(ledger, reports.Status(order, request, now));
            return;
        }

        var unknown = new Refusal(
            RejectReason.UnknownOrder, $"This session has no order '{request.Id}' in {request.Symbol} today.");
        Send(ledger, reports.Rejected(request, now, request.Refusal ?? unknown));
    }

    private void Refuse(Refusal refusal)
    {
        if (asked is not var (ledger, request, order))
        {
            return;
        }

        asked = null;
        if (order is not null)
        {
            order.PendingCancel = order.PendingCancel == request.Id && request.Refusal is null ? "" : order.PendingCancel;
            order.CancelOwed |= request is { Kind: FixRequestKind.Replace, CancelIfRefused: true };
        }

        Send(
            ledger,
            request.Kind == FixRequestKind.New
                ? reports.Rejected(request, State.View.Now, refusal)
                : reports.CancelRejected(request.Kind, request.Id, request.OriginalId, order, refusal));
    }

    private sealed class Refills(MemberSessions sessions) : DepthSink
    {
        public override void Refilled(in DisplayedOrder order, OrderId id, string member)
        {
            if (sessions.open.TryGetValue(new(order.Symbol, member, id), out var entry))
            {
                sessions.Send(entry.Ledger, sessions.reports.Restated(entry.Order, order.Time, PitchIds.Order(order.SymbolIndex, order.Number)));
            }
        }
    }
}
