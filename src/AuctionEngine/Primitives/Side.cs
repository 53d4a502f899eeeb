namespace AuctionEngine;

/// <summary>Whether an order buys or sells, and how a sale is marked under Regulation SHO.</summary>
public enum Side : byte
{
    /// <summary>A purchase.</summary>
    Buy,

    /// <summary>A sale of shares that the seller owns.</summary>
    Sell,

    /// <summary>A short sale, which the short sale restriction applies to.</summary>
    Short,

    /// <summary>A short sale that the restriction does not apply to.</summary>
    ShortExempt,
}
