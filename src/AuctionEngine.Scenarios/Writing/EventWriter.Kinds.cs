namespace AuctionEngine.Scenarios;

// Release 1 published these overrides. Later kinds need none: they come through OnAny.
public abstract partial class EventWriter
{
    /// <inheritdoc/>
    public sealed override void On(in OrderAccepted e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in CommandRejected e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in OrderCancelled e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in OrderModified e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in OrderRepriced e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in Trade e) => WriteTrade(e);

    /// <inheritdoc/>
    public sealed override void On(in OrderRouted e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in RouteFilled e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in StatusChanged e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in AuctionUpdate e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in AuctionExtended e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in AuctionResult e) =>
        Write(e, blank: IsOfPlainList(e) ? EventField.Auction : EventField.None);

    /// <inheritdoc/>
    public sealed override void On(in OfficialPrice e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in ShortSaleNotice e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in ScheduleNotice e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in Correction e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in SurveillanceAlert e) => Write(e);

    /// <inheritdoc/>
    public sealed override void On(in EngineFault e) => Write(e);

    /// <summary>An auction makes millions of trades, so a format may have a shorter way to the same bytes.</summary>
    private protected virtual void WriteTrade(in Trade e) => Write(e);

    private protected sealed override void OnAny<T>(in T e) => Write(e);

    /// <summary>An auction over a plain list of orders is none of the four.</summary>
    private static bool IsOfPlainList(in AuctionResult e) => e.Symbol.Length == 0;
}
