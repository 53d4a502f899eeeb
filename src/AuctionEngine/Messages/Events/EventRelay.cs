namespace AuctionEngine;

/// <summary>A sink that treats every kind of event alike.</summary>
public abstract class EventRelay : EventSink
{
    /// <summary>Makes a relay.</summary>
    protected EventRelay()
        : base(takesEveryKind: true)
    {
    }

    // Release 1 published these overrides. Later kinds need none: they come through OnAny.

    /// <inheritdoc/>
    public sealed override void On(in OrderAccepted e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in CommandRejected e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in OrderCancelled e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in OrderModified e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in OrderRepriced e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in Trade e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in OrderRouted e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in RouteFilled e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in StatusChanged e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in AuctionUpdate e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in AuctionExtended e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in AuctionResult e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in OfficialPrice e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in ShortSaleNotice e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in ScheduleNotice e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in Correction e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in SurveillanceAlert e) => OnEvent(e);

    /// <inheritdoc/>
    public sealed override void On(in EngineFault e) => OnEvent(e);

    /// <summary>Receives an event of any kind.</summary>
    protected abstract void OnEvent<TEvent>(in TEvent e)
        where TEvent : struct, IExchangeEvent;

    private protected sealed override void OnAny<T>(in T e) => OnEvent(e);
}
