namespace AuctionEngine;

/// <summary>The prices from one to another, both ends included.</summary>
/// <param name="Low">The lowest price.</param>
/// <param name="High">The highest price.</param>
public readonly record struct PriceRange(Price Low, Price High)
{
    /// <summary>The middle of the range, rounded down to $0.0001.</summary>
    public Price Midpoint => new((Low.Units + High.Units) >> 1);

    internal static PriceRange All => new(Price.MinValue, Price.MaxValue);

    /// <summary>Whether a price is in the range.</summary>
    public bool Contains(Price price) => Low <= price && price <= High;

    /// <summary>The price in the range that is closest to the one given.</summary>
    internal Price Clamp(Price price) => price < Low ? Low : price > High ? High : price;
}
