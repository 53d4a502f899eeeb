namespace AuctionEngine.Pricing;

/// <summary>One order's part in an auction.</summary>
internal sealed record AuctionEntry
{
    /// <summary>The order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>Its member.</summary>
    public required string Member { get; init; }

    /// <summary>Its side.</summary>
    public Side Side { get; init; }

    /// <summary>Its type.</summary>
    public OrderType Type { get; init; }

    /// <summary>The book that it is on.</summary>
    public BookKind Book { get; init; }

    /// <summary>Its limit.</summary>
    public Price? Limit { get; init; }

    /// <summary>The price that it counts at. With none, it counts at every price or is left out.</summary>
    public Price? WorkingPrice { get; init; }

    /// <summary>Why that price.</summary>
    public WorkingPriceBasis Basis { get; init; }

    /// <summary>Its open shares before the auction.</summary>
    public long Shares { get; init; }

    /// <summary>Those of them that queue as hidden or reserve shares.</summary>
    public long UndisplayedShares { get; init; }

    /// <summary>The shares on its side that come before its first share.</summary>
    public long SharesAhead { get; init; }

    /// <summary>The shares that it gets.</summary>
    public long Filled { get; init; }

    /// <summary>Why it gets that many.</summary>
    public EntryOutcome Outcome { get; init; }
}

/// <summary>Why an order counts at its working price.</summary>
internal enum WorkingPriceBasis : byte
{
    /// <summary>It is a market order.</summary>
    Market,

    /// <summary>That is its limit.</summary>
    Limit,

    /// <summary>It is a late order, held to the best quote since its entry.</summary>
    LateCap,

    /// <summary>It was repriced on the continuous book.</summary>
    Ranked,

    /// <summary>It is a restricted short, raised to the floor.</summary>
    ShortSaleFloor,

    /// <summary>It is a restricted short that may not slide, so it takes no part.</summary>
    LeftOut,
}

/// <summary>Why an order gets the fill that it does.</summary>
internal enum EntryOutcome : byte
{
    /// <summary>It is filled in full.</summary>
    Filled,

    /// <summary>
    /// Its price is good enough, but the other side ran out before all of it, or any of it, was reached.
    /// </summary>
    BehindInQueue,

    /// <summary>Its working price is worse than the auction price.</summary>
    PricedAway,

    /// <summary>It would get shares if there were no collar.</summary>
    Collar,

    /// <summary>
    /// Its own price is good enough, but the short sale floor raised it past the auction price or left it out.
    /// </summary>
    ShortSaleFloor,

    /// <summary>The auction has no price.</summary>
    NoMatch,
}
