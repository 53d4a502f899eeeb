namespace AuctionEngine;

/// <summary>The rulebook's percentages, in exact decimal arithmetic.</summary>
internal static class Percent
{
    /// <summary>A percentage of a price, rounded down to $0.0001.</summary>
    public static Price Of(decimal percent, Price price) => new((long)(price.Units * percent / 100));

    /// <summary>A percentage of a price, rounded up to $0.0001.</summary>
    public static Price RoundedUp(decimal percent, Price price) => new((long)Math.Ceiling(price.Units * percent / 100));

    /// <summary>Compares an amount with a percentage of a price, unrounded.</summary>
    public static int Compare(Price amount, decimal percent, Price price) =>
        (amount.Units * 100m).CompareTo(price.Units * percent);
}
