using System.Globalization;

namespace AuctionEngine.Scenarios;

/// <summary>The days that a written date could be. They differ, or one is absent, only for a date such as <c>3/4/2012</c>.</summary>
internal readonly record struct WrittenDate(DateOnly? MonthFirst, DateOnly? DayFirst)
{
    private static readonly string[] NamedFormats = ["d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy", "d MMM yy", "ddd MMM d yyyy", "dddd MMMM d yyyy", "ddd d MMM yyyy"];

    public bool IsAmbiguous => MonthFirst is not null && DayFirst is not null && MonthFirst != DayFirst;

    /// <summary>Whether the day comes first, if this date shows it.</summary>
    public bool? ShowsDayFirst => MonthFirst is null == DayFirst is null ? null : MonthFirst is null;

    public static WrittenDate Parse(string text)
    {
        text = text.TrimEnd(' ', 'T', 't', ',', '-', '_', '\u00A0');
        text = text.Length == 8 && Number(text) >= 0 ? $"{text[..4]}-{text[4..6]}-{text[6..]}" : text;
        var parts = text.Split(['-', '/', '.', ' ', ','], StringSplitOptions.RemoveEmptyEntries);
        if (parts is not [var first, var second, var third] || Number(first) < 0 || Number(second) < 0)
        {
            return DateOnly.TryParseExact(string.Join(' ', parts), NamedFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var named) ? new(named, named) : default;
        }

        // 12-03-23 could start with its year, but nobody starts with a short year and slashes.
        var year = third.Length == 2 && !text.Contains('-', StringComparison.Ordinal) && Number(third) >= 0 ? 2000 + Number(third) : third.Length == 4 ? Number(third) : 0;
        var only = first.Length == 4 ? Day(Number(first), Number(second), Number(third)) : text.Contains('.', StringComparison.Ordinal) ? Day(year, Number(second), Number(first)) : null;
        return only is not null ? new(only, only) : new(Day(year, Number(first), Number(second)), Day(year, Number(second), Number(first)));
    }

    private static int Number(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static DateOnly? Day(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new(year, month, day) : null;
}
