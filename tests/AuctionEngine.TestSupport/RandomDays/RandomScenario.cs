namespace AuctionEngine.TestSupport;

/// <summary>A few days of commands that are made to collide: few prices, odd quotes, mistakes, and times exactly on the cutoffs.</summary>
/// <param name="Seed">The same seed always gives the same scenario. It also serves as the exchange's seed.</param>
/// <param name="Rulebook">A variant of one of the two rulebooks, often with fewer updates. The commands play under any other as well.</param>
/// <param name="Commands">In time order. The last is an advance to the end of the last day.</param>
/// <param name="Days">The trading days that they cover.</param>
public sealed record RandomScenario(int Seed, Rulebook Rulebook, IReadOnlyList<Command> Commands, int Days)
{
    /// <summary>Days before a weekend, a holiday, an early close, a closure and each change of the clocks.</summary>
    private static readonly DateOnly[] FirstDays =
        [new(2012, 3, 20), new(2012, 3, 23), new(2012, 3, 9), new(2012, 4, 5), new(2012, 7, 2), new(2012, 10, 26), new(2012, 11, 2), new(2012, 11, 21)];

    public static RandomScenario Equities(int seed) => Make(seed, (dice, index) => new RandomStock(dice, index));

    public static RandomScenario Options(int seed) => Make(seed, (dice, index) => new RandomSeries(dice, index));

    /// <summary>Stocks and option series on one exchange.</summary>
    public static RandomScenario Mixed(int seed) =>
        Make(seed, (dice, index) => dice.Chance(50) ? new RandomStock(dice, index) : new RandomSeries(dice, index));

    private static RandomScenario Make(int seed, Func<Dice, int, RandomSymbol> makeSymbol)
    {
        var dice = new Dice(seed);
        var rulebook = RandomRulebook(dice);
        var calendar = new TradingCalendar(rulebook);
        var symbols = Enumerable.Range(0, dice.Pick(1, 1, 1, 2, 2, 3)).Select(index => makeSymbol(dice, index)).ToArray();
        var (date, days) = (dice.Pick(FirstDays), dice.Pick(1, 2, 2, 3));

        // A symbol that is not listed now is listed by its first command, in the middle of the day.
        var midnight = MarketTime.At(date, 0);
        var commands = symbols.Where((_, index) => index == 0 || dice.Chance(70)).SelectMany(symbol => symbol.Next(midnight, Hour.Closed)).ToList();
        for (var day = 1; day <= days; day++)
        {
            var clock = new RandomClock(dice, calendar, date);
            foreach (var time in clock.Times())
            {
                commands.AddRange(dice.Pick(symbols).Next(time, clock.HourOf(time)));
            }

            date = day < days ? calendar.NextTradingDay(date) : date;
        }

        commands.Add(Command.Advance(new[] { commands[^1].Time, calendar.EndOfDay(date) }.Max()));
        return new(seed, rulebook, commands, days);
    }

    private static Rulebook RandomRulebook(Dice dice)
    {
        var rulebook = dice.Chance(70) ? Rulebook.Bats2011 : Rulebook.Bats2012;
        if (dice.Chance(10))
        {
            return rulebook;
        }

        // Updates are most of a day's events, so most days have few. The window grows with them, so that price moves are still seen.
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
