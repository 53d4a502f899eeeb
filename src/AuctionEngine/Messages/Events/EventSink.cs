namespace AuctionEngine;

/// <summary>Receives events as they happen, with no allocation. Override the kinds that you want.</summary>
/// <remarks>
/// A sink must not call back into the exchange. To react to an event, wait for the call that caused it to return.
/// </remarks>
public abstract class EventSink
{
    private readonly bool takesEveryKind;

    /// <summary>Makes a sink that ignores each kind that it does not override.</summary>
    protected EventSink()
    {
    }

    /// <summary>Makes a sink whose <see cref="OnAny"/> gets each kind that it does not override.</summary>
    private protected EventSink(bool takesEveryKind) => this.takesEveryKind = takesEveryKind;

    /// <summary>Receives the kinds that have no override, so a sink that forwards events need not list them.</summary>
    /// <remarks>
    /// A generic virtual call takes a few nanoseconds, so a busy sink also overrides the commonest kinds.
    /// </remarks>
    private protected virtual void OnAny<T>(in T e)
        where T : struct, IEvent<T>
    {
    }

    private void Forward<T>(in T e)
        where T : struct, IEvent<T>
    {
        if (takesEveryKind)
        {
            OnAny(e);
        }
    }

    /// <inheritdoc cref="OrderAccepted"/>
    public virtual void On(in OrderAccepted e) => Forward(e);

    /// <inheritdoc cref="CommandRejected"/>
    public virtual void On(in CommandRejected e) => Forward(e);

    /// <inheritdoc cref="OrderCancelled"/>
    public virtual void On(in OrderCancelled e) => Forward(e);

    /// <inheritdoc cref="OrderModified"/>
    public virtual void On(in OrderModified e) => Forward(e);

    /// <inheritdoc cref="OrderRepriced"/>
    public virtual void On(in OrderRepriced e) => Forward(e);

    /// <inheritdoc cref="Trade"/>
    public virtual void On(in Trade e) => Forward(e);

    /// <inheritdoc cref="OrderRouted"/>
    public virtual void On(in OrderRouted e) => Forward(e);

    /// <inheritdoc cref="RouteFilled"/>
    public virtual void On(in RouteFilled e) => Forward(e);

    /// <inheritdoc cref="StatusChanged"/>
    public virtual void On(in StatusChanged e) => Forward(e);

    /// <inheritdoc cref="AuctionUpdate"/>
    public virtual void On(in AuctionUpdate e) => Forward(e);

    /// <inheritdoc cref="AuctionExtended"/>
    public virtual void On(in AuctionExtended e) => Forward(e);

    /// <inheritdoc cref="AuctionResult"/>
    public virtual void On(in AuctionResult e) => Forward(e);

    /// <inheritdoc cref="OfficialPrice"/>
    public virtual void On(in OfficialPrice e) => Forward(e);

    /// <inheritdoc cref="ShortSaleNotice"/>
    public virtual void On(in ShortSaleNotice e) => Forward(e);

    /// <inheritdoc cref="ScheduleNotice"/>
    public virtual void On(in ScheduleNotice e) => Forward(e);

    /// <inheritdoc cref="Correction"/>
    public virtual void On(in Correction e) => Forward(e);

    /// <inheritdoc cref="SurveillanceAlert"/>
    public virtual void On(in SurveillanceAlert e) => Forward(e);

    /// <inheritdoc cref="EngineFault"/>
    public virtual void On(in EngineFault e) => Forward(e);

    /// <inheritdoc cref="FillBusted"/>
    public virtual void On(in FillBusted e) => Forward(e);

    /// <inheritdoc cref="PriceBands"/>
    public virtual void On(in PriceBands e) => Forward(e);

    /// <inheritdoc cref="MemberStatusChanged"/>
    public virtual void On(in MemberStatusChanged e) => Forward(e);

    /// <inheritdoc cref="CorporateAction"/>
    public virtual void On(in CorporateAction e) => Forward(e);

    /// <inheritdoc cref="TopOfBook"/>
    public virtual void On(in TopOfBook e) => Forward(e);
}
