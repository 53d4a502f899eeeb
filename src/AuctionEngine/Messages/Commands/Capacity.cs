namespace AuctionEngine;

/// <summary>Whose account an options order is for.</summary>
public enum Capacity : byte
{
    /// <summary>A customer's.</summary>
    Agency,

    /// <summary>The member's own.</summary>
    Principal,
}
