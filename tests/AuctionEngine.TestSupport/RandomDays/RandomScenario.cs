namespace AuctionEngine.TestSupport;

/// <summary>
/// A few days of commands that are made to collide: few prices, odd quotes, mistakes, and times
/// exactly on the cutoffs.
/// </summary>
/// <param name="Seed">The same seed always gives the same scenario. It also serves as the exchange's seed.</param>
/// <param name="Rulebook">
/// A variant of one of the rulebooks, often with fewer updates. The commands play under any other as well.
/// </param>
/// <param name="Commands">In time order. The last is an advance to the end of the last day.</param>
/// <param name="Days">The trading days that they cover.</param>
public sealed record RandomScenario(int Seed, Rulebook Rulebook, IReadOnlyList<Command> Commands, int Days)
{
    /// <summary>Days before a weekend, a holiday, an early close, a closure and each change of the clocks.</summary>
    private static readonly DateOnly[] FirstDays =
        [new(2012, 3, 20), new(2012, 3, 23), new(2012, 3, 9), new(2012, 4, 5), new(2012, 7, 2), new(2012, 10, 26), new(2012, 11, 2), new(2012, 11, 21)];

    public static RandomScenario Equities(int seed) =>
        Make(seed, RandomRulebooks.Filed, (dice, index) => new RandomStock(dice, index));

    public static RandomScenario Options(int seed) =>
        Make(seed, RandomRulebooks.Filed, (dice, index) => new RandomSeries(dice, index));

    /// <summary>Stocks and option series on one exchange.</summary>
    public static RandomScenario Mixed(int seed) => Make(seed, RandomRulebooks.Filed, StockOrSeries);

    /// <summary>Stocks under us-2026, with every command of docs/present-day.md.</summary>
    public static RandomScenario Us2026(int seed) =>
        Make(seed, RandomRulebooks.PresentDay, (dice, index) => new RandomBandedStock(dice, index), presentDay: true);

    /// <summary>
    /// Stocks and series under the filed rulebooks, with any price rule and every command of
    /// docs/present-day.md.
    /// </summary>
    public static RandomScenario MixedWithEveryCommand(int seed) => Make(
        seed,
        dice => RandomRulebooks.Filed(dice) with { PriceRule = RandomRulebooks.AnyPriceRule(dice) },
        StockOrSeries,
        presentDay: true);

    private static RandomSymbol StockOrSeries(Dice dice, int index) =>
        dice.Chance(50) ? new RandomStock(dice, index) : new RandomSeries(dice, index);

    private static RandomScenario Make(
        int seed, Func<Dice, Rulebook> makeRulebook, Func<Dice, int, RandomSymbol> makeSymbol, bool presentDay = false)
    {
        var dice = new Dice(seed);
        var rulebook = makeRulebook(dice);
        var emergencies = presentDay ? new RandomEmergencies(dice) : null;
        var calendar = new TradingCalendar(rulebook);
        var symbols = Enumerable.Range(0, dice.Pick(1, 1, 1, 2, 2, 3)).Select(index => makeSymbol(dice, index)).ToArray();
        var (date, days) = (dice.Pick(FirstDays), dice.Pick(1, 2, 2, 3));

        // A symbol that is not listed now is listed by its first command, in the middle of the day.
        var midnight = MarketTime.At(date, 0);
        var commands = symbols.Where((_, index) => index == 0 || dice.Chance(70)).SelectMany(symbol => symbol.Next(midnight, Hour.Closed)).ToList();
        for (var day = 1; day <= days; day++)
        {
            var clock = new RandomClock(dice, rulebook, date);
            foreach (var time in clock.Times())
            {
                commands.AddRange(dice.Pick(symbols).Next(time, clock.HourOf(time)));
                commands.AddRange(emergencies?.Next(time) ?? []);
            }

            date = day < days ? calendar.NextTradingDay(date) : date;
        }

        if (presentDay)
        {
            commands = [.. commands.SelectMany(new RandomSafeguards(dice).Around)];
        }

        commands.Add(Command.Advance(new[] { commands[^1].Time, calendar.EndOfDay(date) }.Max()));
        return new(seed, rulebook, commands, days);
    }
}
