namespace AuctionEngine.TestSupport;

/// <summary>
/// The part of an undelayed day that a time is in, which tells what orders are likely to be
/// accepted.
/// </summary>
internal enum Hour
{
    Closed,
    Early,
    BeforeOpen,
    Regular,
    BeforeClose,
    Late,
}

/// <summary>The times of one day's commands: bursts around the moments when something changes.</summary>
internal sealed class RandomClock(Dice dice, Rulebook rulebook, DateOnly date)
{
    private const long Second = 1_000_000_000;

    private readonly MarketTime[] changes = Changes(rulebook, new(rulebook), date);

    public Hour HourOf(MarketTime time) => (Hour)(changes.Count(change => change <= time) % changes.Length);

    public List<MarketTime> Times()
    {
        var times = new List<MarketTime>();
        for (var bursts = dice.Between(1, 7); bursts > 0; bursts--)
        {
            var middle = Middle();
            var spread = dice.Pick(2, 20, 150, 150, 400, 1200);
            for (var count = dice.Between(3, 40); count > 0; count--)
            {
                var step = dice.Pick(Second / 2, Second, 5 * Second);
                var offset = dice.Chance(8) ? 0 : dice.Between(-2 * spread, 2 * spread) * (Second / 2) / step * step;
                times.Add(MarketTime.FromUnixNanoseconds(middle.UnixNanoseconds + offset + (dice.Chance(6) ? dice.Pick(-1, 1) : 0)));
            }
        }

        times.Sort();
        return times;
    }

    private static MarketTime[] Changes(Rulebook rulebook, TradingCalendar calendar, DateOnly date) =>
    [
        MarketTime.At(date, rulebook.DayStart),
        MarketTime.At(date, rulebook.OpeningCutoff),
        MarketTime.At(date, rulebook.Open),
        calendar.Closing(date, rulebook.ClosingCutoff),
        calendar.Closing(date, rulebook.Close),
        calendar.EndOfDay(date),
    ];

    private MarketTime Middle()
    {
        var (open, close) = (changes[2], changes[4]);
        if (rulebook.PriceBands && dice.Chance(55))
        {
            // The first updates, the last breaker, the doubled margins, the last reopening and the last LOC.
            return dice.Chance(40)
                ? open + TimeSpan.FromMinutes(dice.Pick(-90, 5, 10, 30))
                : close - TimeSpan.FromMinutes(dice.Pick(60, 35, 25, 25, 15, 10, 10, 1));
        }

        return dice.Chance(75)
            ? changes[dice.Pick(0, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5)]
            : open + TimeSpan.FromMinutes(dice.Between(-30, 30));
    }
}
