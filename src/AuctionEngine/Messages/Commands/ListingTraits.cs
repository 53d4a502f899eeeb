namespace AuctionEngine;

/// <summary>The flags of a listing.</summary>
[Flags]
public enum ListingTraits : byte
{
    /// <summary>A stock that already trades.</summary>
    None = 0,

    /// <summary>A stock that is halted until its IPO Auction.</summary>
    Ipo = 1,

    /// <summary>A stock with a short sale restriction carried over from yesterday.</summary>
    Restricted = 2,

    /// <summary>An option series.</summary>
    Option = 4,

    /// <summary>An option series that is quoted in pennies.</summary>
    Penny = 8,

    /// <summary>A stock that has the narrower price bands of the first tier.</summary>
    Tier1 = 16,
}
