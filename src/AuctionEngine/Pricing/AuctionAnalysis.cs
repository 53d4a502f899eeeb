namespace AuctionEngine.Pricing;

/// <summary>The engine's own working for one auction, as it runs or as it would run now.</summary>
internal sealed record AuctionAnalysis
{
    /// <summary>The moment that this describes.</summary>
    public MarketTime Time { get; init; }

    /// <summary>Which auction.</summary>
    public AuctionKind Auction { get; init; }

    /// <summary>The Reference Price Range.</summary>
    public PriceRange ReferenceRange { get; init; }

    /// <summary>Where that came from.</summary>
    public ReferenceSource ReferenceSource { get; init; }

    /// <summary>The tie breaker.</summary>
    public Price TieBreaker { get; init; }

    /// <summary>The collar, if the auction has one.</summary>
    public PriceRange? Collar { get; init; }

    /// <summary>The price that restricted shorts are raised to, if there is one.</summary>
    public Price? ShortSaleFloor { get; init; }

    /// <summary>The auction price.</summary>
    public Price? Price { get; init; }

    /// <summary>The shares matched.</summary>
    public long Shares { get; init; }

    /// <summary>The prices allowed that match that many shares.</summary>
    public PriceRange? MostShares { get; init; }

    /// <summary>The price that there would be with no collar.</summary>
    public Price? IndicativePrice { get; init; }

    /// <summary>The step of the rule that settled the price.</summary>
    public PriceDecision Decision { get; init; }

    /// <summary>The rule that chooses among the prices with the most shares.</summary>
    public required PriceRule Rule { get; init; }

    /// <summary>What its steps left, up to the one that decided. There are none if no choice was needed.</summary>
    public required IReadOnlyList<StepResult> Steps { get; init; }

    /// <summary>The buy shares that count at every price.</summary>
    public long MarketBuyShares { get; init; }

    /// <summary>The sell shares that count at every price.</summary>
    public long MarketSellShares { get; init; }

    /// <summary>The market shares that get no fill, on both sides.</summary>
    public long UnfilledMarketShares { get; init; }

    /// <summary>Why a Quote-Only Period would be extended, if it were due to end now.</summary>
    public ExtensionReason? WouldExtend { get; init; }

    /// <summary>A row for each working price, the tie breaker and the auction price, lowest first.</summary>
    public required IReadOnlyList<DepthRow> Depth { get; init; }

    /// <summary>
    /// Every order, the buys and then the sells, each in the order of allocation. Empty unless asked for.
    /// </summary>
    public required IReadOnlyList<AuctionEntry> Orders { get; init; }
}

/// <summary>The prices that a step of a price rule left. One that would have left none is not taken.</summary>
internal sealed record StepResult(PriceStep Step, bool IsTaken, IReadOnlyList<PriceRange> Prices);

/// <summary>The buy shares that work at or above a price, and the sell shares that work at or below it.</summary>
internal readonly record struct DepthRow(Price Price, long BuyShares, long SellShares)
{
    public long MatchedShares => Math.Min(BuyShares, SellShares);
}

/// <summary>Where a reference range came from.</summary>
internal enum ReferenceSource : byte
{
    /// <summary>Our best displayed bid and offer.</summary>
    OwnQuote,

    /// <summary>The national best bid and offer.</summary>
    NationalQuote,

    /// <summary>Our own last trade, which was recent enough to come before the tape.</summary>
    OwnLastTrade,

    /// <summary>Today's last trade on the tape, which may be ours.</summary>
    TapeLastTrade,

    /// <summary>The previous close.</summary>
    PreviousClose,

    /// <summary>The last sale as of the halt.</summary>
    LastSaleAtHalt,

    /// <summary>The IPO's issue price.</summary>
    IssuePrice,

    /// <summary>The reference price given with a plain list of orders.</summary>
    Given,
}

/// <summary>The step of the rule that settled an auction's price.</summary>
internal enum PriceDecision : byte
{
    /// <summary>No shares match at any price allowed, or at any other.</summary>
    NoMatch,

    /// <summary>Shares match only outside the collar.</summary>
    NoMatchInsideCollar,

    /// <summary>One price matches more shares than any other.</summary>
    MostShares,

    /// <summary>Several prices match the most shares, and the tie breaker is among them.</summary>
    TieBreaker,

    /// <summary>Several prices match the most shares, and this is the closest to the tie breaker.</summary>
    ClosestToTieBreaker,

    /// <summary>The halt book holds no order with a limit, so only the tie breaker was tried.</summary>
    OnlyCandidate,

    /// <summary>No order has a working price, so only the tie breaker was tried.</summary>
    NoWorkingPrice,

    /// <summary>Several prices match the most shares, and a step other than the tie breaker's left one.</summary>
    Step,
}
