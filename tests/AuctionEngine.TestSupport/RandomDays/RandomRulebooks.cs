namespace AuctionEngine.TestSupport;

/// <summary>The rulebooks of random scenarios: the named ones, and variants of them.</summary>
internal static class RandomRulebooks
{
    public static PriceRule AnyPriceRule(Dice dice)
    {
        string[] steps =
            ["entered_prices", "better_orders_filled", "least_imbalance", "unfilled_limit", "market_pressure"];
        var some = steps.Where(_ => dice.Chance(40)).OrderBy(_ => dice.Between(1, 100));
        return PriceRule.Parse(dice.Chance(50)
            ? dice.Pick("bats", "cboe", "nasdaq", "iex", "xetra", "shanghai", "shenzhen")
            : string.Join(',', some.Append(dice.Pick("nearest_reference", "midpoint"))));
    }

    public static Rulebook PresentDay(Dice dice)
    {
        // An update every five seconds through a day-long pause makes a slow test, so few days have that.
        if (dice.Chance(4))
        {
            return Rulebook.Us2026;
        }

        var rulebook = Rulebook.Us2026 with { UpdateInterval = TimeSpan.FromSeconds(dice.Pick(30, 60, 60, 70)) };
        return dice.Chance(85) ? rulebook : WithOtherNumbers(rulebook, dice);
    }

    /// <summary>
    /// Each number of sections 10 to 14 is a value of the rulebook, which an engine must not take
    /// for granted.
    /// </summary>
    private static Rulebook WithOtherNumbers(Rulebook rulebook, Dice dice) => rulebook with
    {
        PriceRule = AnyPriceRule(dice),
        TapeAlwaysCounts = dice.Chance(30),
        LimitOnCloseCutoff = new(15, 57),
        OpeningUpdatesStart = new(9, 0),
        ClosingUpdatesStart = new(15, 30),
        ValidQuoteTiers = [new(10m, 0.2m), new(null, 3)],
        CollarTiers = [new(10m, 2.5m), new(null, 7)],
        PriceBands = dice.Chance(85),
        BandTier1Percent = 4,
        BandTier2Percent = 9,
        BandLowPrice = 5.00m,
        BandLowPricePercent = 11,
        BandLowestPrice = 1.00m,
        BandLowestPricePercent = 20,
        BandLowestPriceMargin = 0.10m,
        BandWideningTime = new(15, 45),
        BandWideningFactor = 1.5m,
        BandMeanWindow = TimeSpan.FromSeconds(dice.Pick(20, 120)),
        BandMovePercent = 0.5m,
        BandReferenceAge = TimeSpan.FromSeconds(10),
        LimitStateLength = TimeSpan.FromSeconds(25),
        PauseLength = TimeSpan.FromMinutes(2),
        CollaredReopenings = dice.Chance(85),
        ReopeningStepPercent = 3,
        ReopeningLowPrice = 1.00m,
        ReopeningLowPriceStep = 0.05m,
        ReopeningEarlyExtensions = dice.Pick(1, 3),
        ReopeningCloseWindow = TimeSpan.FromMinutes(4),
        CircuitBreakerLength = TimeSpan.FromMinutes(3),
        CircuitBreakerCutoff = new(15, 45),
    };

    public static Rulebook Filed(Dice dice)
    {
        var rulebook = dice.Chance(70) ? Rulebook.Bats2011 : Rulebook.Bats2012;
        if (dice.Chance(10))
        {
            return rulebook;
        }

        // Updates are most of a day's events, so most days have few. The window grows with them, so
        // that price moves are still seen.
        var interval = TimeSpan.FromSeconds(dice.Pick(30, 60, 60));
        return rulebook with
        {
            UpdateInterval = interval,
            PriceMoveWindow = 3 * interval,
            WidestReferenceRangePercent = dice.Pick<decimal?>(null, null, null, 0.2m, 5),
            CollarPercent = dice.Pick(10, 10, 10, 2.5m),
        };
    }
}
