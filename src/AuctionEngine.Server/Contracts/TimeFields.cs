using System.Globalization;
using Google.Protobuf.WellKnownTypes;

namespace AuctionEngine.Server.Contracts;

/// <summary>Checks a request's dates and times, as <see cref="Fields"/> does its other fields.</summary>
internal static class TimeFields
{
    private static readonly string[] TimeFormats = ["H:mm", "H:mm:ss.FFFFFFF"];

    /// <summary>A date of the calendar, or null if the field is empty.</summary>
    public static DateOnly? Date(string text)
    {
        if (text.Length == 0)
        {
            return null;
        }

        var isDate = DateOnly.TryParseExact(
            text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date);
        return isDate && date >= MarketTime.MinValue.Date && date <= MarketTime.MaxValue.Date
            ? date
            : throw Fields.Invalid("date", "a date from 2011 to 2199, such as 2012-03-23");
    }

    public static TimeOnly TimeOfDay(string text) =>
        TimeOnly.TryParseExact(text, TimeFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : throw Fields.Invalid("time_of_day", "a time such as 15:55:00");

    public static MarketTime Instant(Timestamp time, string field) =>
        IsFraction(time.Nanos)
        && time.Seconds >= MarketTime.MinValue.ToWire().Seconds
        && time.Seconds <= MarketTime.MaxValue.ToWire().Seconds
            ? time.ToCore()
            : throw Fields.Invalid(field, "a time from 2011 to 2199");

    /// <summary>A length of time that is not negative, in nanoseconds.</summary>
    public static long Nanoseconds(Duration length, TimeSpan longest) =>
        IsFraction(length.Nanos) && length.Seconds >= 0 && length.Seconds <= longest.TotalSeconds
            ? (length.Seconds * MarketTime.NanosecondsPerSecond) + length.Nanos
            : throw Fields.Invalid("duration", $"a length of time from 0 to {longest.Days} days");

    private static bool IsFraction(int nanoseconds) => nanoseconds is >= 0 and < (int)MarketTime.NanosecondsPerSecond;
}
