namespace AuctionEngine.Analysis.Audit;

/// <summary>The auditor's own arithmetic on the ticks of rule 1.1. Every result is kept within its prices.</summary>
internal static class StockTicks
{
    private const decimal Unit = 0.0001m;

    public static Price AtOrBelow(decimal dollars) => Clamped(Math.Floor(dollars / Tick(dollars)) * Tick(dollars));

    public static Price AtOrAbove(decimal dollars) => Clamped(Math.Ceiling(dollars / Tick(dollars)) * Tick(dollars));

    public static Price Below(Price price) => AtOrBelow(price.Dollars - Unit);

    public static Price Above(Price price) => AtOrAbove(price.Dollars + Unit);

    /// <summary>Halves go up.</summary>
    public static Price Nearest(decimal dollars) => AtOrBelow(dollars + (Tick(dollars) / 2));

    /// <summary>The nearest $0.0001, on a tick or not.</summary>
    public static Price Clamped(decimal dollars) =>
        Math.Clamp(
            Math.Round(dollars, 4, MidpointRounding.AwayFromZero), Price.MinValue.Dollars, Price.MaxValue.Dollars);

    private static decimal Tick(decimal dollars) => dollars < 1 ? Unit : 0.01m;
}
