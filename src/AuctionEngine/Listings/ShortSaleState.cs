namespace AuctionEngine.Listings;

/// <summary>
/// Whether a symbol's short sales are restricted, and the price that would restrict them (rules 7.1 and 7.2).
/// </summary>
internal sealed class ShortSaleState
{
    /// <summary>
    /// The price that a fall is measured from. An IPO has none on its first day, and an option series never has.
    /// </summary>
    public Price? Base { get; private set; }

    /// <summary>The highest price that triggers the restriction, or zero.</summary>
    public Price TriggerPrice { get; private set; }

    public bool TriggeredToday { get; set; }

    public bool CarriedOver { get; set; }

    public bool IsOn => TriggeredToday || CarriedOver;

    public void SetBase(Price? price, Rulebook rules)
    {
        Base = price;
        TriggerPrice = price is { } from ? Percent.Of(100 - rules.ShortSaleTriggerPercent, from) : default;
    }

    /// <summary>Whether a trade has reached the trigger price, and today has no trigger yet.</summary>
    public bool IsHit(Sales sales) => sales.Low <= TriggerPrice && !TriggeredToday;
}
