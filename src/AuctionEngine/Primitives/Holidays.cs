namespace AuctionEngine;

/// <summary>The regular holidays and early closes of US stock exchanges (rule 1.5).</summary>
internal static class Holidays
{
    private const int FirstJuneteenth = 2022;

    /// <summary>Whether a trading day on this date would close early.</summary>
    public static bool ClosesEarly(DateOnly date) => (date.Month, date.Day, date.DayOfWeek) switch
    {
        (11, >= 23 and <= 29, DayOfWeek.Friday) => true,
        (7, 3, <= DayOfWeek.Thursday) or (12, 24, <= DayOfWeek.Thursday) => true,
        _ => false,
    };

    public static bool Includes(DateOnly date) => (date.Month, date.Day, date.DayOfWeek) switch
    {
        (1 or 2, >= 15 and <= 21, DayOfWeek.Monday) => true, // Martin Luther King Jr. Day and Washington's Birthday
        (3 or 4, _, DayOfWeek.Friday) => date.AddDays(2) == Easter(date.Year),
        (5, >= 25, DayOfWeek.Monday) => true, // Memorial Day
        (9, <= 7, DayOfWeek.Monday) => true, // Labor Day
        (11, >= 22 and <= 28, DayOfWeek.Thursday) => true, // Thanksgiving
        (1, _, _) => Observes(date, 1), // On a Saturday it would move into December, where it is not observed.
        (6, _, _) => date.Year >= FirstJuneteenth && Observes(date, 19),
        (7, _, _) => Observes(date, 4),
        (12, _, _) => Observes(date, 25),
        _ => false,
    };

    /// <summary>
    /// Whether a weekday is off for the holiday on a day of its month, which moves from Saturday to Friday and from
    /// Sunday to Monday.
    /// </summary>
    private static bool Observes(DateOnly date, int holiday) =>
        (date.Day - holiday, date.DayOfWeek) is (0, _) or (-1, DayOfWeek.Friday) or (1, DayOfWeek.Monday);

    /// <summary>The first Sunday after the Gregorian calendar's paschal full moon.</summary>
    private static DateOnly Easter(int year)
    {
        var cycle = year % 19;
        var century = year / 100;
        var moon = ((19 * cycle) + 15 + century - (century / 4) - (((8 * century) + 13) / 25)) % 30;
        var fullMoon = new DateOnly(year, 3, 21).AddDays(moon == 29 || (moon == 28 && cycle > 10) ? moon - 1 : moon);
        return fullMoon.AddDays(7 - (int)fullMoon.DayOfWeek);
    }
}
