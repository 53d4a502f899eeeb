namespace AuctionEngine.Scenarios;

/// <summary>Passes on some kinds of event, or all, and raises the alarm for a fault either way.</summary>
internal sealed class EventFilter(EventSink next, IReadOnlyList<EventKind>? kinds, Action<EngineFault> alarm)
    : EventSink(takesEveryKind: true)
{
    private readonly EventSink?[] sinks = Array.ConvertAll(
        Enum.GetValues<EventKind>(),
        kind => kinds is null || kinds.Contains(kind) ? next : null);

    public override void On(in OrderAccepted e) => For(EventKind.Accepted)?.On(e);

    public override void On(in OrderCancelled e) => For(EventKind.Cancelled)?.On(e);

    public override void On(in Trade e) => For(EventKind.Trade)?.On(e);

    public override void On(in EngineFault e)
    {
        alarm(e);
        OnAny(e);
    }

    private protected override void OnAny<T>(in T e)
    {
        if (For(e.Kind) is { } sink)
        {
            e.SendTo(sink);
        }
    }

    private EventSink? For(EventKind kind) => sinks[(int)kind];
}
