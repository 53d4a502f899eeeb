namespace AuctionEngine.Server.Publishing;

internal enum OrderStatus : byte
{
    Open,
    Filled,
    Cancelled,
    Rejected,

    /// <summary>It was filled, and the desk has since broken at least one of its trades.</summary>
    Busted,
}

/// <summary>An order, open or finished, as its member's reports tell of it.</summary>
internal sealed record OrderRecord(string Symbol, OrderId Id, string Member)
{
    /// <summary>Its acceptance, unless it was rejected.</summary>
    public OrderAccepted? Accepted { get; init; }

    public CommandRejected? Rejected { get; init; }

    public OrderCancelled? Cancelled { get; set; }

    public Price? Limit { get; set; }

    public long Open { get; set; }

    /// <summary>The shares filled here and at other markets, less those that are busted.</summary>
    public long Filled { get; private set; }

    public long Busted { get; private set; }

    /// <summary>The number of its latest report.</summary>
    public long LastSequence { get; set; }

    /// <summary>The time of that report.</summary>
    public MarketTime Time { get; set; }

    public OrderStatus Status => this switch
    {
        { Rejected: not null } => OrderStatus.Rejected,
        { Cancelled: not null } => OrderStatus.Cancelled,
        { Open: > 0 } => OrderStatus.Open,
        { Busted: > 0 } => OrderStatus.Busted,
        _ => OrderStatus.Filled,
    };

    public Price? AveragePrice =>
        Filled == 0 ? null : new((long)decimal.Round(Value / Filled, MidpointRounding.AwayFromZero));

    /// <summary>The sum of shares times price over its fills, in the units of a price.</summary>
    private decimal Value { get; set; }

    public void Fill(long shares, Price price, long left)
    {
        Open = left;
        Filled += shares;
        Value += (decimal)shares * price.Units;
    }

    /// <summary>The shares of a broken trade do not open again (rule 4.10).</summary>
    public void Bust(long shares, Price price)
    {
        Filled -= shares;
        Busted += shares;
        Value -= (decimal)shares * price.Units;
    }
}

/// <summary>Shares of an order that traded, here or at another market.</summary>
/// <param name="Sequence">The number of its report.</param>
/// <param name="Order">The order.</param>
/// <param name="Time">When.</param>
/// <param name="Quantity">The shares.</param>
/// <param name="Price">Their price.</param>
internal sealed record FillRecord(long Sequence, OrderRecord Order, MarketTime Time, long Quantity, Price Price)
{
    /// <summary>Another market's fill has none.</summary>
    public long? TradeId { get; init; }

    public AuctionKind? Auction { get; init; }
}
