namespace AuctionEngine;

// The values of rules 11 to 14. Each default leaves the rules of 2011 as they are.
public sealed partial record Rulebook
{
    /// <summary>
    /// A market with today's hours, price bands and collared reopenings. It conforms to no exchange's rules.
    /// </summary>
    public static Rulebook Us2026 => field ??= new()
    {
        Name = "us-2026",
        DayStart = new(4, 0),
        DayEnd = new(20, 0),
        PriceRule = PriceRule.Cboe,
        LimitOnCloseCutoff = new(15, 59),
        OpeningUpdatesStart = new(8, 0),
        ClosingUpdatesStart = new(15, 0),
        LateOrdersFollowNationalBest = true,
        ValidQuoteTiers = [new(25m, 5), new(50m, 2.5m), new(null, 1.5m)],
        CollarTiers = [new(25m, 10), new(50m, 5), new(null, 3)],
        PriceBands = true,
        CollaredReopenings = true,
    };

    /// <summary>Until when LOC orders are taken, if that is later than the closing cutoff.</summary>
    public TimeOnly? LimitOnCloseCutoff { get; init; }

    /// <summary>
    /// When opening updates begin, if that is before the cutoff. Until then, one is sent only if it says something
    /// new.
    /// </summary>
    public TimeOnly? OpeningUpdatesStart { get; init; }

    /// <summary>The same for closing updates.</summary>
    public TimeOnly? ClosingUpdatesStart { get; init; }

    /// <summary>
    /// Whether a late order's cap is the national best price on its side, whether or not the other side has one.
    /// </summary>
    public bool LateOrdersFollowNationalBest { get; init; }

    /// <summary>
    /// If there are any, the reference range is the national quote while half its width is under this part of its
    /// midpoint.
    /// </summary>
    public IReadOnlyList<PriceTier> ValidQuoteTiers { get; init => field = ValueList<PriceTier>.Of(value)!; } =
        new ValueList<PriceTier>([]);

    /// <summary>
    /// If there are any, the collar is the tie breaker less and plus this part of it, in place of
    /// <see cref="CollarPercent"/>.
    /// </summary>
    public IReadOnlyList<PriceTier> CollarTiers { get; init => field = ValueList<PriceTier>.Of(value)!; } =
        new ValueList<PriceTier>([]);

    /// <summary>Whether stocks have price bands, Limit States and pauses.</summary>
    public bool PriceBands { get; init; }

    /// <summary>
    /// The margin of the bands for a stock of the first tier whose previous close is over
    /// <see cref="BandLowPrice"/>.
    /// </summary>
    public decimal BandTier1Percent { get; init; } = 5;

    /// <summary>The same for any other stock. It alone never widens.</summary>
    public decimal BandTier2Percent { get; init; } = 10;

    /// <summary>The highest previous close that has <see cref="BandLowPricePercent"/>.</summary>
    public Price BandLowPrice { get; init; } = 3.00m;

    /// <summary>
    /// The margin for a previous close from <see cref="BandLowestPrice"/> to <see cref="BandLowPrice"/>.
    /// </summary>
    public decimal BandLowPricePercent { get; init; } = 20;

    /// <summary>Under this previous close, the margin is the lesser of the next two values.</summary>
    public Price BandLowestPrice { get; init; } = 0.75m;

    /// <summary>The margin for the lowest prices, as a percentage.</summary>
    public decimal BandLowestPricePercent { get; init; } = 75;

    /// <summary>The margin for the lowest prices, as an amount.</summary>
    public Price BandLowestPriceMargin { get; init; } = 0.15m;

    /// <summary>When the margins widen for the close.</summary>
    public TimeOnly BandWideningTime { get; init; } = new(15, 35);

    /// <summary>What they are multiplied by then.</summary>
    public decimal BandWideningFactor { get; init; } = 2;

    /// <summary>How long a trade counts toward the mean that the band reference follows.</summary>
    public TimeSpan BandMeanWindow { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>How far the mean must be from the band reference to replace it.</summary>
    public decimal BandMovePercent { get; init; } = 1;

    /// <summary>How long a band reference stands before the mean may replace it.</summary>
    public TimeSpan BandReferenceAge { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>How long a Limit State lasts before it becomes a pause.</summary>
    public TimeSpan LimitStateLength { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>The length of a pause's Quote-Only Period.</summary>
    public TimeSpan PauseLength { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>
    /// Whether a Halt Auction has a collar that widens with each extension, and gives way to the close when that is
    /// near.
    /// </summary>
    public bool CollaredReopenings { get; init; }

    /// <summary>That collar's step, as a percentage of its anchor.</summary>
    public decimal ReopeningStepPercent { get; init; } = 5;

    /// <summary>The highest anchor that has <see cref="ReopeningLowPriceStep"/> instead.</summary>
    public Price ReopeningLowPrice { get; init; } = 3.00m;

    /// <summary>The step for a low anchor.</summary>
    public Price ReopeningLowPriceStep { get; init; } = 0.15m;

    /// <summary>
    /// The extensions after which a collared Halt Auction runs at any update that finds it inside its collar.
    /// </summary>
    public int ReopeningEarlyExtensions { get; init; } = 2;

    /// <summary>How long before the close a collared Halt Auction waits for the Closing Auction.</summary>
    public TimeSpan ReopeningCloseWindow { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>The length of the Quote-Only Period after a circuit breaker of level 1 or 2.</summary>
    public TimeSpan CircuitBreakerLength { get; init; } = TimeSpan.FromMinutes(15);

    /// <summary>From when those two levels are rejected.</summary>
    public TimeOnly CircuitBreakerCutoff { get; init; } = new(15, 25);
}
