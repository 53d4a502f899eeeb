namespace AuctionEngine;

/// <summary>The four auctions.</summary>
public enum AuctionKind : byte
{
    /// <summary>The Opening Auction.</summary>
    Open,

    /// <summary>The Closing Auction.</summary>
    Close,

    /// <summary>The IPO Auction.</summary>
    Ipo,

    /// <summary>The Halt Auction.</summary>
    Halt,
}
