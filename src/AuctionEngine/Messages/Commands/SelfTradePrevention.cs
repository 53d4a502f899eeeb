namespace AuctionEngine;

/// <summary>
/// What is cancelled when two orders of one member that both have a mode would trade. The arriving order's mode
/// decides.
/// </summary>
public enum SelfTradePrevention : byte
{
    /// <summary>The arriving order.</summary>
    Newest,

    /// <summary>The resting order.</summary>
    Oldest,

    /// <summary>Both orders.</summary>
    Both,

    /// <summary>The one with fewer open shares, or both if they have the same.</summary>
    Smallest,

    /// <summary>
    /// The smaller, and as many shares of the larger. A larger resting order with another mode is cancelled whole.
    /// </summary>
    Decrement,
}
