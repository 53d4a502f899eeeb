using System.Globalization;
using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Reads each row's time. What a row leaves out comes from the row above.</summary>
internal sealed class TimeReader(Table table, DateOnly? givenDate)
{
    public const string Expected = "an Eastern time such as 09:30:00 or 2012-03-23 09:30:00.";

    private const long NanosecondsPerMinute = 60 * MarketTime.NanosecondsPerSecond;

    // Working out a date and its offset from UTC is slow, and consecutive rows nearly always share them.
    private byte[] dateText = [];
    private DateOnly dateOfText;
    private (int Day, int Hour, int? Offset) hour;
    private long hourStart;

    private DateOnly day = givenDate ?? ScenarioReader.DefaultDate;
    private bool dayIsForeign;
    private bool? dayFirst;
    private bool lookedAhead;
    private MarketTime limit = MarketTime.MaxValue;

    /// <summary>The time of the last row that was read.</summary>
    public MarketTime Now { get; private set; }

    /// <summary>Reads a time that stands alone, such as an option's value.</summary>
    public static MarketTime? ParseAlone(string text, DateOnly day)
    {
        if (text.Length == 0 || !WrittenTime.TryParse(Encoding.UTF8.GetBytes(text), out var time))
        {
            return null;
        }

        var date = time.Date.IsEmpty ? new(day, day) : WrittenDate.Parse(Encoding.UTF8.GetString(time.Date));
        return !date.IsAmbiguous && (date.MonthFirst ?? date.DayFirst) is { } only && InCalendar(only)
            ? new(StartOfHour(only, time.Hour, time.OffsetMinutes) + time.NanosecondOfHour)
            : null;
    }

    /// <summary>The date of the first row that gives a time, if one is in sight. Call it at the header.</summary>
    public DateOnly? FindFirstDay()
    {
        DateOnly? first = null;
        if (table.Has(Column.Time) || table.Has(Column.Date))
        {
            table.LookAhead(
                () => (first = table[Column.Time].IsEmpty && table[Column.Date].IsEmpty
                    ? null
                    : Read().Date) is not null);
        }

        return first;
    }

    /// <summary>Sets the clock to the midnight that starts this file's first day.</summary>
    public void Begin(DateOnly firstDay, DateOnly scenarioFirstDay)
    {
        Now = MarketTime.At(firstDay, 0);
        day = firstDay;
        dayIsForeign = false;
        var end = scenarioFirstDay.AddDays(Limits.Days);
        limit = InCalendar(end) ? new(MarketTime.At(end, 0).UnixNanoseconds - 1) : MarketTime.MaxValue;
    }

    public MarketTime Read()
    {
        var dateCell = table[Column.Date];
        var ownDay = dateCell.IsEmpty ? (DateOnly?)null : DateOf(Column.Date, dateCell.Span is var whole && WrittenTime.TryParse(whole, out var dated) ? dated.Date : whole);
        var column = table[Column.Time].IsEmpty ? Column.Date : Column.Time;
        var text = table[column].Span;
        if (text.IsEmpty || (column == Column.Date && !text.Contains((byte)':') && ownDay == Now.Date))
        {
            return Now;
        }

        if (!WrittenTime.TryParse(text, out var time))
        {
            throw table.Bad(column, Expected);
        }

        var date = !time.Date.IsEmpty ? DateOf(column, time.Date) : ownDay ?? (dayIsForeign ? Now.Date : day);
        if (ownDay is { } other && other != date)
        {
            throw table.Error(column, "The time has one date, and the date column another. Keep one.");
        }

        if (hour != (date.DayNumber, time.Hour, time.OffsetMinutes))
        {
            hourStart = StartOfHour(date, time.Hour, time.OffsetMinutes);
            if (time.OffsetMinutes is null && new MarketTime(hourStart).TimeOfDay.Hour != time.Hour)
            {
                throw table.Bad(column, "a time that exists: the clocks go from 02:00 to 03:00 on that day.");
            }

            hour = (date.DayNumber, time.Hour, time.OffsetMinutes);
        }

        var instant = new MarketTime(hourStart + time.NanosecondOfHour);
        if (instant > limit || instant < MarketTime.MinValue)
        {
            throw table.Bad(column, FormattableString.Invariant($"a time from 2011 to 2199 and within {Limits.Days:N0} days of the first, which is the limit for one scenario."));
        }

        // The clock follows even a time that goes back, so that one slip is one error.
        var before = Now;
        Now = instant;
        day = date;
        dayIsForeign = time.OffsetMinutes is not null;
        return instant >= before ? instant : throw GoesBack(column, before);
    }

    private static bool InCalendar(DateOnly date) => date >= MarketTime.MinValue.Date && date <= MarketTime.MaxValue.Date;

    private static long StartOfHour(DateOnly date, int hour, int? offsetMinutes) => offsetMinutes is { } offset
        ? ((date.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber) * MarketTime.NanosecondsPerDay) + (((60 * hour) - offset) * NanosecondsPerMinute)
        : MarketTime.At(date, 60 * hour * NanosecondsPerMinute).UnixNanoseconds;

    private ScenarioException GoesBack(Column column, MarketTime before) =>
        table.Bad(column, $"a time no earlier than the row above, {before}. Time never goes back: sort the rows, or give the date if this is a new day.");

    private DateOnly DateOf(Column column, ReadOnlySpan<byte> text) => !text.IsEmpty && text.SequenceEqual(dateText) ? dateOfText : NewDate(column, text.ToArray());

    private DateOnly NewDate(Column column, byte[] text)
    {
        var written = WrittenDate.Parse(Encoding.UTF8.GetString(text));
        dayFirst ??= written.ShowsDayFirst;
        if (written.IsAmbiguous && dayFirst is null)
        {
            Settle(column, written);
        }

        var date = (dayFirst == true ? written.DayFirst : written.MonthFirst) ?? throw table.Bad(column, written == default
            ? column == Column.Date ? "a date such as 2012-03-23." : Expected
            : $"the {(dayFirst == true ? "day before the month" : "month before the day")}, as in the file's other dates. Write dates as 2012-03-23.");
        (dateText, dateOfText) = InCalendar(date) ? (text, date) : throw table.Bad(column, "a date from 2011 to 2199, which the trading calendar covers.");
        return date;
    }

    /// <summary>Learns whether the day comes first, from a later date in the file or else from the date that the user gave.</summary>
    private void Settle(Column column, WrittenDate written)
    {
        if (!lookedAhead)
        {
            lookedAhead = true;
            byte[] seen = [];
            table.LookAhead(() =>
            {
                if (WrittenTime.TryParse(table[column].Span, out var time) && !time.Date.SequenceEqual(seen))
                {
                    seen = time.Date.ToArray();
                    dayFirst = WrittenDate.Parse(Encoding.UTF8.GetString(seen)).ShowsDayFirst;
                }

                return dayFirst is not null;
            });
        }

        dayFirst ??= givenDate == written.DayFirst || (givenDate == written.MonthFirst ? false : throw table.Error(column, string.Create(
            CultureInfo.InvariantCulture,
            $"{SafeText.Quote(table[column].ToString())} is ambiguous: it could be {written.MonthFirst:yyyy-MM-dd} or {written.DayFirst:yyyy-MM-dd}. Write the date as YYYY-MM-DD, or give it with --date.")));
    }
}
