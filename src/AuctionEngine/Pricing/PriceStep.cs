namespace AuctionEngine;

/// <summary>
/// A step of a <see cref="PriceRule"/>. It keeps some of the prices that are left, and is skipped if it would keep
/// none.
/// </summary>
public enum PriceStep : byte
{
    /// <summary>Keeps the prices that are some order's working price.</summary>
    EnteredPrices,

    /// <summary>Keeps the prices at which every order with a better working price is filled whole.</summary>
    BetterOrdersFilled,

    /// <summary>Keeps the prices with the least difference between buy and sell shares.</summary>
    LeastImbalance,

    /// <summary>Keeps the prices that are the working price of an order on the side that has shares over.</summary>
    UnfilledLimit,

    /// <summary>Keeps the highest price with buy shares over, and the lowest with sell shares over.</summary>
    MarketPressure,

    /// <summary>A last step: takes the price closest to the tie breaker, and of two the higher.</summary>
    NearestReference,

    /// <summary>A last step: takes the midpoint of the lowest and highest price, rounded to the nearest tick.</summary>
    Midpoint,
}
