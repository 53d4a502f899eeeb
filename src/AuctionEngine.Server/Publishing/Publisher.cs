using System.Reactive.Subjects;
using AuctionEngine.Journal;
using AuctionEngine.Scenarios.Results;

namespace AuctionEngine.Server.Publishing;

/// <summary>
/// Takes the exchange's events to the feed, the members' reports, the desk's log, the day's results and the running
/// hash, and picks each command's answer.
/// </summary>
internal sealed class Publisher : EventSink, IDisposable
{
    private readonly ByteWriter answer = new();
    private readonly Subject<IExchangeEvent> publicEvents = new();
    private readonly EventHash hash;
    private readonly ReportLog reports;
    private readonly DeskLog desk;
    private readonly DailyResults results;
    private (OrderId Id, string Member) order = (default, "");
    private Asker asker;
    private SymbolTally? tally;
    private bool isCatchingUp;

    public Publisher(
        FeedLog feed, IFeedEncoder feedEncoder, ReportLog reports, DeskLog desk, DailyResults results, EventHash hash)
        : base(takesEveryKind: true)
    {
        this.reports = reports;
        this.desk = desk;
        this.results = results;
        this.hash = hash;
        feed.Record(publicEvents, feedEncoder);
    }

    private enum Asker : byte
    {
        Nobody,
        Member,
        Desk,
    }

    /// <summary>
    /// The event that answers the last command, encoded, and after it any <see cref="SymbolTally"/>; or nothing.
    /// </summary>
    public ReadOnlySpan<byte> Answer => answer.Written;

    /// <summary>When the first auction was due of those that have run since this was cleared.</summary>
    public MarketTime? FirstAuction { get; set; }

    /// <summary>Why the last command was rejected, if it was.</summary>
    public RejectReason? Rejection { get; private set; }

    private bool IsRejected => Answer is [var first, ..] && EventDecoder.KindOf(first) == EventKind.Rejected;

    /// <summary>
    /// What follows is this command's doing, and no timer's. Its answer is picked only if that is wanted.
    /// </summary>
    public void BeginCommand(in Command command, bool wantsAnswer)
    {
        Rejection = null;
        asker = command.Action.Describe().IsLogged ? Asker.Desk : wantsAnswer ? Asker.Member : Asker.Nobody;
        tally = asker == Asker.Desk && command.IsForAllSymbols ? new() : null;
        if (asker != Asker.Nobody)
        {
            order = (command.Id, command.Member);
            answer.Length = 0;
        }
    }

    public void EndCommand(in Command command, string caller)
    {
        if (tally is { IsEmpty: false })
        {
            tally.Write(answer);
            desk.AddAction(caller, command, Answer);
        }
        else if (asker == Asker.Desk)
        {
            desk.AddAction(caller, command, IsRejected ? Answer : default);
        }

        tally = null;
        asker = Asker.Nobody;
    }

    /// <summary>Gives the feed a public event ahead of its place in a <see cref="Backlog"/>.</summary>
    public void SendToFeed(IExchangeEvent e) => publicEvents.OnNext(e);

    /// <summary>Takes timers' events that were held back, of which the feed has had its own already.</summary>
    public void CatchUp(Backlog backlog)
    {
        isCatchingUp = true;
        backlog.SendTo(this);
        isCatchingUp = false;
    }

    public void Dispose() => publicEvents.Dispose();

    // The kinds that open or close an order, answer a command or time an auction. Any other goes where its
    // description says. No result depends on an acceptance, a cancel, a rejection or a fill at another market.
    public override void On(in OrderAccepted e) => Report(hash.Add(e), e.Time, e.Member, e.Id, opened: 1);

    public override void On(in OrderCancelled e) => Report(hash.Add(e), e.Time, e.Member, e.Id, opened: -1);

    public override void On(in RouteFilled e) =>
        Report(hash.Add(e), e.Time, e.Member, e.Id, opened: e.OpenQuantity == 0 ? -1 : 0);

    public override void On(in Trade e)
    {
        results.On(e);
        Report(Fill.Of(e, isBuy: true));
        Report(Fill.Of(e, isBuy: false));
    }

    public override void On(in CommandRejected e)
    {
        Rejection = e.Reason;
        var stored = hash.Add(e);
        tally?.Count(e);
        if (asker != Asker.Nobody && !IsRejected)
        {
            AnswerWith(stored);
        }

        if (e.Action.Describe().IsSentBy(Senders.Member))
        {
            reports.Append(e.Member, stored, e.Time, 0);
        }
    }

    public override void On(in AuctionResult e)
    {
        FirstAuction ??= e.Time;
        OnAny(e);
    }

    private protected override void OnAny<T>(in T e)
    {
        // Results number nothing, so they get every kind of event, whichever edition wrote the frame.
        e.SendTo(results);
        if (T.Since > hash.FrameEdition)
        {
            return;
        }

        var stored = hash.Add(e);
        if (T.Audience.HasFlag(Audience.Public) && !isCatchingUp)
        {
            Broadcast(stored, e);
        }

        if (T.Audience.HasFlag(Audience.Member))
        {
            Report(stored, e.Time, ((IReport)e).Member, ((IReport)e).Id, opened: 0);
        }

        if (T.Audience.HasFlag(Audience.Desk))
        {
            desk.AddEvent(e.Time, stored);
        }
    }

    private void AnswerWith(ReadOnlySpan<byte> stored)
    {
        answer.Length = 0;
        answer.Raw(stored);
    }

    private void Report(ReadOnlySpan<byte> stored, MarketTime time, string member, OrderId id, int opened)
    {
        reports.Append(member, stored, time, opened);
        if (asker != Asker.Nobody && answer.Length == 0 && id == order.Id && member == order.Member)
        {
            AnswerWith(stored);
        }
    }

    private void Report(in Fill fill) =>
        reports.Append(fill.Member, hash.Add(fill), fill.Time, fill.OpenQuantity == 0 ? -1 : 0);

    private void Broadcast(ReadOnlySpan<byte> stored, IExchangeEvent e)
    {
        SendToFeed(e);
        tally?.Count(e);
        if (asker == Asker.Desk && answer.Length == 0)
        {
            AnswerWith(stored);
        }
    }
}
