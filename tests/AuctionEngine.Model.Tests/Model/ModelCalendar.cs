using static System.DayOfWeek;

namespace AuctionEngine.Model.Tests;

/// <summary>Rule 1.5.</summary>
internal sealed class ModelCalendar(Rulebook rules)
{
    public bool Trades(DateOnly date) => date.DayOfWeek is not (Saturday or Sunday) && !Holidays(date.Year).Contains(date) && !rules.Closures.Contains(date);

    public bool ClosesEarly(DateOnly date) =>
        Trades(date) && (date == Nth(4, Thursday, date.Year, 11).AddDays(1) || ((date.Month, date.Day) is (7, 3) or (12, 24) && date.DayOfWeek != Friday));

    public MarketTime Afternoon(DateOnly date, TimeOnly time) => MarketTime.At(date, time) - (ClosesEarly(date) ? rules.EarlyCloseShift : TimeSpan.Zero);

    /// <summary>The first trading day that has not ended.</summary>
    public DateOnly DayOf(MarketTime time)
    {
        var date = time.Date;
        while (!Trades(date) || time >= Afternoon(date, rules.DayEnd))
        {
            date = date.AddDays(1);
        }

        return date;
    }

    private static DateOnly?[] Holidays(int year) =>
    [
        Observed(new(year, 1, 1)),
        Nth(3, Monday, year, 1),
        Nth(3, Monday, year, 2),
        Easter(year).AddDays(-2),
        Nth(1, Monday, year, 6).AddDays(-7),
        year >= 2022 ? Observed(new(year, 6, 19)) : null,
        Observed(new(year, 7, 4)),
        Nth(1, Monday, year, 9),
        Nth(4, Thursday, year, 11),
        Observed(new(year, 12, 25)),
    ];

    private static DateOnly Observed(DateOnly date) => date.AddDays(date.DayOfWeek switch { Saturday => -1, Sunday => 1, _ => 0 });

    private static DateOnly Nth(int n, DayOfWeek weekday, int year, int month) =>
        Enumerable.Range(1, 28).Select(day => new DateOnly(year, month, day)).Where(date => date.DayOfWeek == weekday).ElementAt(n - 1);

    /// <summary>The anonymous Gregorian algorithm.</summary>
    private static DateOnly Easter(int year)
    {
        var (a, b, c) = (year % 19, year / 100, year % 100);
        var h = ((19 * a) + b - (b / 4) - ((b - ((b + 8) / 25) + 1) / 3) + 15) % 30;
        var l = (32 + (2 * (b % 4)) + (2 * (c / 4)) - h - (c % 4)) % 7;
        return new DateOnly(year, 3, 22).AddDays(h + l - (7 * ((a + (11 * h) + (22 * l)) / 451)));
    }
}
