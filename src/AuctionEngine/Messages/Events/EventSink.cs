namespace AuctionEngine;

/// <summary>Receives events as they happen, with no allocation. Override the kinds that you want.</summary>
/// <remarks>A sink must not call back into the exchange. To react to an event, wait for the call that caused it to return.</remarks>
public abstract class EventSink
{
    /// <inheritdoc cref="OrderAccepted"/>
    public virtual void On(in OrderAccepted e) { }

    /// <inheritdoc cref="CommandRejected"/>
    public virtual void On(in CommandRejected e) { }

    /// <inheritdoc cref="OrderCancelled"/>
    public virtual void On(in OrderCancelled e) { }

    /// <inheritdoc cref="OrderModified"/>
    public virtual void On(in OrderModified e) { }

    /// <inheritdoc cref="OrderRepriced"/>
    public virtual void On(in OrderRepriced e) { }

    /// <inheritdoc cref="Trade"/>
    public virtual void On(in Trade e) { }

    /// <inheritdoc cref="OrderRouted"/>
    public virtual void On(in OrderRouted e) { }

    /// <inheritdoc cref="RouteFilled"/>
    public virtual void On(in RouteFilled e) { }

    /// <inheritdoc cref="StatusChanged"/>
    public virtual void On(in StatusChanged e) { }

    /// <inheritdoc cref="AuctionUpdate"/>
    public virtual void On(in AuctionUpdate e) { }

    /// <inheritdoc cref="AuctionExtended"/>
    public virtual void On(in AuctionExtended e) { }

    /// <inheritdoc cref="AuctionResult"/>
    public virtual void On(in AuctionResult e) { }

    /// <inheritdoc cref="OfficialPrice"/>
    public virtual void On(in OfficialPrice e) { }

    /// <inheritdoc cref="ShortSaleNotice"/>
    public virtual void On(in ShortSaleNotice e) { }

    /// <inheritdoc cref="ScheduleNotice"/>
    public virtual void On(in ScheduleNotice e) { }

    /// <inheritdoc cref="Correction"/>
    public virtual void On(in Correction e) { }

    /// <inheritdoc cref="SurveillanceAlert"/>
    public virtual void On(in SurveillanceAlert e) { }

    /// <inheritdoc cref="EngineFault"/>
    public virtual void On(in EngineFault e) { }
}
