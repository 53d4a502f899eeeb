using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>A symbol as it stands. It never holds the time at which an IPO will end.</summary>
internal sealed record SymbolView
{
    /// <summary>The symbol.</summary>
    public required string Symbol { get; init; }

    /// <summary>Its place in listing order, from 0.</summary>
    public int Index { get; init; }

    /// <summary>
    /// What it is now: <c>Ipo</c> until its IPO has run, and <c>Restricted</c> while short sales are.
    /// </summary>
    public ListingTraits Traits { get; init; }

    /// <summary>Its status.</summary>
    public TradingStatus Status { get; init; }

    /// <summary>The reason for the halt that it is in.</summary>
    public string? Note { get; init; }

    /// <summary>What caused that halt.</summary>
    public HaltReason? HaltReason { get; init; }

    /// <summary>Its price bands, while it has some.</summary>
    public PriceRange? Bands { get; init; }

    /// <summary>Its Limit State, if it is in one.</summary>
    public LimitState? LimitState { get; init; }

    /// <summary>The corporate actions that wait for the roll, in order.</summary>
    public IReadOnlyList<WaitingAction> WaitingActions { get; init; } = [];

    /// <summary>The previous close, or the issue price until the IPO has run.</summary>
    public Price PreviousClose { get; init; }

    /// <summary>Our best displayed bid and offer.</summary>
    public Quote Own { get; init; }

    /// <summary>The national best bid and offer.</summary>
    public Quote National { get; init; }

    /// <summary>Today's official open.</summary>
    public Price? OfficialOpen { get; init; }

    /// <summary>Today's official close.</summary>
    public Price? OfficialClose { get; init; }

    /// <summary>The official IPO price, on the day of the IPO.</summary>
    public Price? OfficialIpo { get; init; }

    /// <summary>The auction that comes next. An option series has none.</summary>
    public AuctionKind? NextAuction { get; init; }

    /// <summary>When that is due, as the feed would publish it.</summary>
    public MarketTime? ScheduledTime { get; init; }

    /// <summary>The latest that the Quote-Only Period can be due to end, if it has an end.</summary>
    public MarketTime? LatestEnd { get; init; }

    /// <summary>
    /// From when its Quote-Only Period would wait for the close, under a rulebook in which one does (rule 13.4).
    /// </summary>
    public MarketTime? WaitsForCloseFrom { get; init; }

    /// <summary>
    /// The open of the current trading day, with any delay. After the day's end that is the next day's.
    /// </summary>
    public MarketTime OpenTime { get; init; }

    /// <summary>The close of that day, with any delay.</summary>
    public MarketTime CloseTime { get; init; }

    /// <summary>The end of that day.</summary>
    public MarketTime DayEnd { get; init; }

    /// <summary>Whether that day's Opening Auction is called off.</summary>
    public bool OpenSuspended { get; init; }

    /// <summary>Whether that day's Closing Auction is called off.</summary>
    public bool CloseSuspended { get; init; }

    /// <summary>The orders on its books, or away.</summary>
    public int OpenOrders { get; init; }
}
