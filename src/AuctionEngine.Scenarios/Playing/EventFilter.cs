namespace AuctionEngine.Scenarios;

/// <summary>Passes on some kinds of event, or all, and raises the alarm for a fault either way.</summary>
internal sealed class EventFilter(EventSink next, IReadOnlyList<EventKind>? kinds, Action<EngineFault> alarm)
    : EventSink(takesEveryKind: true)
{
    private readonly EventSink?[] sinks = Array.ConvertAll(
        Enum.GetValues<EventKind>(),
        kind => kinds is null || kinds.Contains(kind) ? next : null);

    /// <summary>The rejections so far, passed on or not.</summary>
    public long Rejections { get; private set; }

    /// <summary>The same of the corrections to what an earlier event said.</summary>
    public long Corrections { get; private set; }

    public override void On(in CommandRejected e)
    {
        Rejections++;
        For(EventKind.Rejected)?.On(e);
    }

    public override void On(in Correction e)
    {
        Corrections += e.What == CorrectionKind.IssuePrice ? 0 : 1;
        For(EventKind.Correction)?.On(e);
    }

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
