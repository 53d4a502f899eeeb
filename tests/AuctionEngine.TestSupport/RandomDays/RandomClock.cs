namespace AuctionEngine.TestSupport;

/// <summary>The part of an undelayed day that a time is in, which tells what orders are likely to be accepted.</summary>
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
internal sealed class RandomClock(Dice dice, TradingCalendar calendar, DateOnly date)
{
    private const long Second = 1_000_000_000;

    private readonly MarketTime[] changes =
    [
        MarketTime.At(date, Rulebook.Bats2011.DayStart),
        MarketTime.At(date, Rulebook.Bats2011.OpeningCutoff),
        MarketTime.At(date, Rulebook.Bats2011.Open),
        calendar.Closing(date, Rulebook.Bats2011.ClosingCutoff),
        calendar.Closing(date, Rulebook.Bats2011.Close),
        calendar.EndOfDay(date),
    ];

    public Hour HourOf(MarketTime time) => (Hour)(changes.Count(change => change <= time) % changes.Length);

    public List<MarketTime> Times()
    {
        var times = new List<MarketTime>();
        for (var bursts = dice.Between(1, 7); bursts > 0; bursts--)
        {
            var middle = dice.Chance(75) ? changes[dice.Pick(0, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5)] : changes[2] + TimeSpan.FromMinutes(dice.Between(-30, 30));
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
}
