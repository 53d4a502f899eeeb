namespace AuctionEngine.Engine;

/// <summary>An open order as it stands. It is for its owner and the desk only.</summary>
internal sealed record OrderView
{
    /// <summary>The symbol.</summary>
    public required string Symbol { get; init; }

    /// <summary>The order's id.</summary>
    public OrderId Id { get; init; }

    /// <summary>Its member.</summary>
    public required string Member { get; init; }

    /// <summary>See <see cref="OrderAccepted.Number"/>.</summary>
    public uint Number { get; init; }

    /// <summary>Its side.</summary>
    public Side Side { get; init; }

    /// <summary>Its type.</summary>
    public OrderType Type { get; init; }

    /// <summary>Its time in force. On-open and on-close orders have none.</summary>
    public TimeInForce? TimeInForce { get; init; }

    /// <summary>Its flags.</summary>
    public OrderInstructions Instructions { get; init; }

    /// <summary>Its mode of self-trade prevention.</summary>
    public SelfTradePrevention? SelfTradePrevention { get; init; }

    /// <summary>Where it is.</summary>
    public BookKind Book { get; init; }

    /// <summary>Whether a cancel would be rejected.</summary>
    public bool Locked { get; init; }

    /// <summary>The shares that it has left.</summary>
    public long OpenQuantity { get; init; }

    /// <summary>Its limit.</summary>
    public Price? Limit { get; init; }

    /// <summary>Its ranked price, or a late order's working price, or the price that it was routed at.</summary>
    public Price? WorkingPrice { get; init; }

    /// <summary>The price at which it is displayed on the continuous book, if it is.</summary>
    public Price? DisplayPrice { get; init; }

    /// <summary>The shares that are displayed there.</summary>
    public long DisplayedQuantity { get; init; }

    /// <summary>The display size that it was entered with.</summary>
    public long? Display { get; init; }

    /// <summary>A Market Maker Price Improving Order's undisclosed price.</summary>
    public Price? ImprovePrice { get; init; }

    /// <summary>Its capacity.</summary>
    public Capacity? Capacity { get; init; }
}

/// <summary>An order's place in its member's list, which does not move when those before it go.</summary>
/// <param name="ListingIndex">Its symbol's place in listing order.</param>
/// <param name="Number">Its <see cref="OrderAccepted.Number"/>.</param>
internal readonly record struct OrderPlace(int ListingIndex, uint Number);
