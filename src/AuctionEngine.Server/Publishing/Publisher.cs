using System.IO.Hashing;
using System.Reactive.Subjects;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Publishing;

/// <summary>Takes the exchange's events to the feed, the members' reports, the desk's log and the running hash, and picks each command's answer.</summary>
internal sealed class Publisher : EventSink, IDisposable
{
    private const int HashBlock = 16 * 1024;

    private readonly ByteWriter unhashed = new();
    private readonly ByteWriter answer = new();
    private readonly Subject<IExchangeEvent> publicEvents = new();
    private readonly EventEncoder encoder;
    private readonly ReportLog reports;
    private readonly DeskLog desk;
    private (OrderId Id, string Member) order = (default, "");
    private Asker asker;
    private int start;

    public Publisher(FeedLog feed, IFeedEncoder feedEncoder, ReportLog reports, DeskLog desk)
    {
        (encoder, this.reports, this.desk) = (new(unhashed), reports, desk);
        feed.Record(publicEvents, feedEncoder);
    }

    private enum Asker : byte
    {
        Nobody,
        Member,
        Desk,
    }

    /// <summary>The hash of all the run's events, as of the last <see cref="FoldHash"/>.</summary>
    public ulong Hash { get; set; }

    /// <summary>The event that answers the last command, encoded; or nothing.</summary>
    public ReadOnlySpan<byte> Answer => answer.Written;

    /// <summary>When the first auction was due of those that have run since this was cleared.</summary>
    public MarketTime? FirstAuction { get; set; }

    private ReadOnlySpan<byte> Encoded => unhashed.Written[start..];

    private bool IsRejected => Answer is [(byte)EventKind.Rejected, ..];

    /// <summary>What follows is this command's doing, and no timer's. Its answer is picked only if that is wanted.</summary>
    public void BeginCommand(in Command command, bool wantsAnswer)
    {
        asker = DeskLog.IsDeskAction(command.Action) ? Asker.Desk : wantsAnswer ? Asker.Member : Asker.Nobody;
        if (asker != Asker.Nobody)
        {
            (order, answer.Length) = ((command.Id, command.Member), 0);
        }
    }

    public void EndCommand(in Command command, string caller)
    {
        if (asker == Asker.Desk)
        {
            desk.AddAction(caller, command, IsRejected ? Answer : default);
        }

        asker = Asker.Nobody;
    }

    public void FoldHash()
    {
        if (unhashed.Length > 0)
        {
            Hash = XxHash3.HashToUInt64(unhashed.Written, (long)Hash);
            unhashed.Length = 0;
        }
    }

    public void Dispose() => publicEvents.Dispose();

    public override void On(in OrderAccepted e)
    {
        Next().On(e);
        Report(e.Time, e.Member, e.Id, opened: 1);
    }

    public override void On(in OrderCancelled e)
    {
        Next().On(e);
        Report(e.Time, e.Member, e.Id, opened: -1);
    }

    public override void On(in OrderModified e)
    {
        Next().On(e);
        Report(e.Time, e.Member, e.Id);
    }

    public override void On(in OrderRepriced e)
    {
        Next().On(e);
        Report(e.Time, e.Member, e.Id);
    }

    public override void On(in OrderRouted e)
    {
        Next().On(e);
        Report(e.Time, e.Member, e.Id);
    }

    public override void On(in RouteFilled e)
    {
        Next().On(e);
        Report(e.Time, e.Member, e.Id, opened: e.OpenQuantity == 0 ? -1 : 0);
    }

    public override void On(in Trade e)
    {
        Report(Fill.Of(e, isBuy: true));
        Report(Fill.Of(e, isBuy: false));
    }

    public override void On(in CommandRejected e)
    {
        Next().On(e);
        if (asker != Asker.Nobody && !IsRejected)
        {
            AnswerWithLastEvent();
        }

        if (e.Action is CommandAction.New or CommandAction.Cancel or CommandAction.Modify or CommandAction.Permit or CommandAction.Revoke)
        {
            reports.Append(e.Member, Encoded, e.Time, 0);
        }
    }

    public override void On(in AuctionResult e)
    {
        FirstAuction ??= e.Time;
        Broadcast(e);
    }

    public override void On(in StatusChanged e) => Broadcast(e);

    public override void On(in AuctionUpdate e) => Broadcast(e);

    public override void On(in AuctionExtended e) => Broadcast(e);

    public override void On(in OfficialPrice e) => Broadcast(e);

    public override void On(in ShortSaleNotice e) => Broadcast(e);

    public override void On(in ScheduleNotice e) => Broadcast(e);

    public override void On(in Correction e) => Broadcast(e);

    public override void On(in SurveillanceAlert e) => TellDesk(e);

    public override void On(in EngineFault e) => TellDesk(e);

    private EventEncoder Next()
    {
        if (unhashed.Length >= HashBlock)
        {
            FoldHash();
        }

        start = unhashed.Length;
        return encoder;
    }

    private void AnswerWithLastEvent()
    {
        answer.Length = 0;
        answer.Raw(Encoded);
    }

    private void Report(MarketTime time, string member, OrderId id, int opened = 0)
    {
        reports.Append(member, Encoded, time, opened);
        if (asker != Asker.Nobody && answer.Length == 0 && id == order.Id && member == order.Member)
        {
            AnswerWithLastEvent();
        }
    }

    private void Report(in Fill fill)
    {
        Next().On(fill);
        reports.Append(fill.Member, Encoded, fill.Time, fill.OpenQuantity == 0 ? -1 : 0);
    }

    private void Broadcast(IExchangeEvent e)
    {
        e.SendTo(Next());
        publicEvents.OnNext(e);
        if (asker == Asker.Desk && answer.Length == 0)
        {
            AnswerWithLastEvent();
        }
    }

    private void TellDesk(IExchangeEvent e)
    {
        e.SendTo(Next());
        desk.AddEvent(e.Time, Encoded);
    }
}
