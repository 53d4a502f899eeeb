namespace AuctionEngine;

/// <summary>
/// A stock's price bands, their reference or its Limit State changed. They hold only while its status is regular.
/// </summary>
public readonly record struct PriceBands : IExchangeEvent, IEvent<PriceBands>
{
    /// <inheritdoc/>
    public MarketTime Time { get; init; }

    /// <inheritdoc/>
    public string Symbol { get; init; }

    /// <summary>The lowest price at which it may trade continuously.</summary>
    public Price Low { get; init; }

    /// <summary>The highest price at which it may trade continuously.</summary>
    public Price High { get; init; }

    /// <summary>The price that the bands are measured from.</summary>
    public Price Reference { get; init; }

    /// <summary>The band that the national quote is held at, if it is at one.</summary>
    public LimitState? LimitState { get; init; }

    static Audience IEvent<PriceBands>.Audience => Audience.Public;

    static int IEvent<PriceBands>.Since => 2;

    EventKind IExchangeEvent.Kind => EventKind.Bands;

    static PriceBands IEvent<PriceBands>.Visit<TVisitor>(in PriceBands e, ref TVisitor fields) => new()
    {
        Low = fields.Price(EventField.BandLow, e.Low),
        High = fields.Price(EventField.BandHigh, e.High),
        Reference = fields.Price(EventField.BandReference, e.Reference),
        LimitState = fields.Word(EventField.LimitState, e.LimitState),
    };

    void IExchangeEvent.SendTo(EventSink sink) => sink.On(this);
}

/// <summary>Which price band the national quote has reached. If it stays there, trading pauses.</summary>
public enum LimitState : byte
{
    /// <summary>The best bid is at or above the upper band.</summary>
    Up,

    /// <summary>The best offer is at or below the lower band.</summary>
    Down,
}
