namespace AuctionEngine.Scenarios;

/// <summary>Passes on some kinds of event, or all, and raises the alarm for a fault either way.</summary>
/// <remarks>It is no <see cref="EventRelay"/>, because a generic virtual call costs more than matching an order does.</remarks>
internal sealed class EventFilter : EventSink
{
    private readonly EventSink?[] sinks = new EventSink?[(int)EventKind.Fault + 1];
    private readonly Action<EngineFault> alarm;

    public EventFilter(EventSink next, IReadOnlyList<EventKind>? kinds, Action<EngineFault> alarm)
    {
        this.alarm = alarm;
        for (var kind = 0; kind < sinks.Length; kind++)
        {
            sinks[kind] = kinds is null || kinds.Contains((EventKind)kind) ? next : null;
        }
    }

    public override void On(in OrderAccepted e) => For(EventKind.Accepted)?.On(e);

    public override void On(in CommandRejected e) => For(EventKind.Rejected)?.On(e);

    public override void On(in OrderCancelled e) => For(EventKind.Cancelled)?.On(e);

    public override void On(in OrderModified e) => For(EventKind.Modified)?.On(e);

    public override void On(in OrderRepriced e) => For(EventKind.Repriced)?.On(e);

    public override void On(in Trade e) => For(EventKind.Trade)?.On(e);

    public override void On(in OrderRouted e) => For(EventKind.Routed)?.On(e);

    public override void On(in RouteFilled e) => For(EventKind.RouteFilled)?.On(e);

    public override void On(in StatusChanged e) => For(EventKind.Status)?.On(e);

    public override void On(in AuctionUpdate e) => For(EventKind.Update)?.On(e);

    public override void On(in AuctionExtended e) => For(EventKind.Extended)?.On(e);

    public override void On(in AuctionResult e) => For(EventKind.Auction)?.On(e);

    public override void On(in OfficialPrice e) => For(EventKind.Official)?.On(e);

    public override void On(in ShortSaleNotice e) => For(EventKind.ShortSale)?.On(e);

    public override void On(in ScheduleNotice e) => For(EventKind.Notice)?.On(e);

    public override void On(in Correction e) => For(EventKind.Correction)?.On(e);

    public override void On(in SurveillanceAlert e) => For(EventKind.Alert)?.On(e);

    public override void On(in EngineFault e)
    {
        alarm(e);
        For(EventKind.Fault)?.On(e);
    }

    private EventSink? For(EventKind kind) => sinks[(int)kind];
}
