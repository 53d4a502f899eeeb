namespace AuctionEngine;

/// <summary>Displayed shares on the continuous book, after a change.</summary>
/// <param name="Time">When they changed.</param>
/// <param name="Symbol">The symbol.</param>
/// <param name="SymbolIndex">The symbol's place in listing order.</param>
/// <param name="Number">
/// The order's <see cref="OrderAccepted.Number"/>, until a refill gives it a new one. With the symbol it is unique
/// through the day.
/// </param>
/// <param name="IsBuy">Whether they are bid.</param>
/// <param name="Price">The displayed price.</param>
/// <param name="Shares">The shares displayed now. At zero the entry is gone.</param>
internal readonly record struct DisplayedOrder(
    MarketTime Time, string Symbol, int SymbolIndex, uint Number, bool IsBuy, Price Price, int Shares);

/// <summary>
/// Receives each change to the displayed book, in step with the events. Hidden shares and auction books never show.
/// </summary>
internal abstract class DepthSink
{
    public virtual void Added(in DisplayedOrder order) { }

    /// <summary>A modify took shares away, and the order kept its place.</summary>
    public virtual void Reduced(in DisplayedOrder order, int shares) { }

    /// <summary>The order was repriced or restamped.</summary>
    public virtual void Moved(in DisplayedOrder order) { }

    public virtual void Deleted(in DisplayedOrder order) { }

    /// <summary>
    /// Follows each trade. A side is given if the trade took displayed shares from it, which only an auction does
    /// from both.
    /// </summary>
    public virtual void Traded(in Trade trade, int symbolIndex, in DisplayedOrder? buy, in DisplayedOrder? sell) { }

    /// <summary>A reserve order shows shares again, under a new number. <see cref="Added"/> follows.</summary>
    public virtual void Refilled(in DisplayedOrder order, OrderId id, string member) { }
}
