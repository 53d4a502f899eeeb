namespace AuctionEngine;

/// <summary>The kinds of order.</summary>
public enum OrderType : byte
{
    /// <summary>Trades at its price or better.</summary>
    Limit,

    /// <summary>Trades at any price that the market allows.</summary>
    Market,

    /// <summary>Market-On-Open.</summary>
    Moo,

    /// <summary>Limit-On-Open.</summary>
    Loo,

    /// <summary>Late-Limit-On-Open, taken between the opening cutoff and the open.</summary>
    Lloo,

    /// <summary>Market-On-Close.</summary>
    Moc,

    /// <summary>Limit-On-Close.</summary>
    Loc,

    /// <summary>Late-Limit-On-Close, taken between the closing cutoff and the close.</summary>
    Lloc,

    /// <summary>A Market Maker Price Improving Order, for option series.</summary>
    Mmpi,
}
