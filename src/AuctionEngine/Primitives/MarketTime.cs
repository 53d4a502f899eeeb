using System.Globalization;
using System.Text;

namespace AuctionEngine;

/// <summary>An instant, to the nanosecond, that reads as US Eastern time whatever the machine's zone.</summary>
public readonly record struct MarketTime : IComparable<MarketTime>
{
    /// <summary>The bytes that <see cref="Format"/> writes.</summary>
    internal const int TextLength = 35;

    internal const long NanosecondsPerSecond = 1_000_000_000;
    internal const long NanosecondsPerDay = 86_400 * NanosecondsPerSecond;

    private const long NanosecondsPerHour = 3_600 * NanosecondsPerSecond;
    private const int UnixEpochDay = 719_162;

    internal MarketTime(long unixNanoseconds) => UnixNanoseconds = unixNanoseconds;

    /// <summary>The start of 2011, where the trading calendar begins.</summary>
    public static MarketTime MinValue => new(1_293_858_000 * NanosecondsPerSecond);

    /// <summary>The end of 2199, where the trading calendar ends.</summary>
    public static MarketTime MaxValue => new((7_258_136_400 * NanosecondsPerSecond) - 1);

    /// <summary>Nanoseconds since 1970-01-01T00:00:00Z.</summary>
    public long UnixNanoseconds { get; }

    /// <summary>The date in New York.</summary>
    public DateOnly Date => DateOf(LocalNanoseconds);

    /// <summary>The time on a clock in New York, to 100 nanoseconds.</summary>
    public TimeOnly TimeOfDay => new(NanosecondOfDay / TimeSpan.NanosecondsPerTick);

    /// <summary>The time on a clock in New York, in nanoseconds.</summary>
    public long NanosecondOfDay => LocalNanoseconds % NanosecondsPerDay;

    /// <summary>How far New York is from UTC at this instant.</summary>
    public TimeSpan Offset => TimeSpan.FromHours(OffsetHours);

    private long LocalNanoseconds => UnixNanoseconds + (OffsetHours * NanosecondsPerHour);

    // The rule in force since 2007. It is written here, not read from zone data, so that a stored day replays the
    // same on every machine.
    private int OffsetHours
    {
        get
        {
            var year = DateOf(UnixNanoseconds).Year;
            var start = Midnight(SundayFrom(new(year, 3, 8))) + (7 * NanosecondsPerHour);
            var end = Midnight(SundayFrom(new(year, 11, 1))) + (6 * NanosecondsPerHour);
            return UnixNanoseconds >= start && UnixNanoseconds < end ? -4 : -5;
        }
    }

    /// <summary>The instant that many nanoseconds after 1970-01-01T00:00:00Z.</summary>
    public static MarketTime FromUnixNanoseconds(long nanoseconds) => new(nanoseconds);

    /// <summary>The same instant as a <see cref="DateTimeOffset"/>.</summary>
    public static MarketTime FromDateTimeOffset(DateTimeOffset instant) =>
        new(checked((instant.UtcTicks - DateTime.UnixEpoch.Ticks) * TimeSpan.NanosecondsPerTick));

    /// <summary>
    /// A date and time in New York. A time that the clocks pass twice is the first, and one that they skip is
    /// 03:00.
    /// </summary>
    public static MarketTime At(DateOnly date, TimeOnly time) => At(date, time.Ticks * TimeSpan.NanosecondsPerTick);

    /// <inheritdoc cref="At(DateOnly, TimeOnly)"/>
    public static MarketTime At(DateOnly date, long nanosecondOfDay)
    {
        var local = checked(Midnight(date) + nanosecondOfDay);
        var summer = new MarketTime(local + (4 * NanosecondsPerHour));
        var winter = new MarketTime(local + (5 * NanosecondsPerHour));
        if (summer.OffsetHours == -4)
        {
            return summer;
        }

        return winter.OffsetHours == -5
            ? winter
            : new(winter.UnixNanoseconds - (winter.UnixNanoseconds % NanosecondsPerHour));
    }

    /// <summary>A later instant.</summary>
    public static MarketTime operator +(MarketTime time, TimeSpan length) =>
        new(checked(time.UnixNanoseconds + (length.Ticks * TimeSpan.NanosecondsPerTick)));

    /// <summary>An earlier instant.</summary>
    public static MarketTime operator -(MarketTime time, TimeSpan length) => time + -length;

    /// <summary>The time between two instants, to 100 nanoseconds.</summary>
    public static TimeSpan operator -(MarketTime later, MarketTime earlier) =>
        new((later.UnixNanoseconds - earlier.UnixNanoseconds) / TimeSpan.NanosecondsPerTick);

    /// <summary>Whether the left instant is earlier.</summary>
    public static bool operator <(MarketTime left, MarketTime right) => left.UnixNanoseconds < right.UnixNanoseconds;

    /// <summary>Whether the left instant is later.</summary>
    public static bool operator >(MarketTime left, MarketTime right) => left.UnixNanoseconds > right.UnixNanoseconds;

    /// <summary>Whether the left instant is earlier or the same.</summary>
    public static bool operator <=(MarketTime left, MarketTime right) => left.UnixNanoseconds <= right.UnixNanoseconds;

    /// <summary>Whether the left instant is later or the same.</summary>
    public static bool operator >=(MarketTime left, MarketTime right) => left.UnixNanoseconds >= right.UnixNanoseconds;

    /// <inheritdoc/>
    public int CompareTo(MarketTime other) => UnixNanoseconds.CompareTo(other.UnixNanoseconds);

    /// <summary>The same instant, to 100 nanoseconds, with New York's offset.</summary>
    public DateTimeOffset ToDateTimeOffset() =>
        DateTimeOffset.UnixEpoch.AddTicks(UnixNanoseconds / TimeSpan.NanosecondsPerTick).ToOffset(Offset);

    /// <summary>The instant as events give it: <c>2012-03-23T09:30:00.000000000-04:00</c>.</summary>
    public override string ToString()
    {
        Span<byte> text = stackalloc byte[TextLength];
        Format(text);
        return Encoding.ASCII.GetString(text);
    }

    /// <summary>The first instant after this one that is a whole number of intervals, or none, after a start.</summary>
    internal MarketTime NextOnGrid(MarketTime start, TimeSpan interval) =>
        this < start ? start : start + new TimeSpan((((this - start).Ticks / interval.Ticks) + 1) * interval.Ticks);

    /// <summary>The time as a sentence gives it: <c>09:30:00</c>.</summary>
    internal string ToClockString() => TimeOfDay.ToString("HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>Writes the text of <see cref="ToString"/>.</summary>
    internal void Format(Span<byte> utf8)
    {
        var hours = OffsetHours;
        var local = Math.Max(0, UnixNanoseconds + (hours * NanosecondsPerHour));
        var (year, month, day) = DateOf(local);
        var (second, nanosecond) = Math.DivRem(local % NanosecondsPerDay, NanosecondsPerSecond);
        "0000-00-00T00:00:00.000000000-00:00"u8.CopyTo(utf8);
        WriteDigits(utf8, 3, year);
        WriteDigits(utf8, 6, month);
        WriteDigits(utf8, 9, day);
        WriteDigits(utf8, 12, second / 3600);
        WriteDigits(utf8, 15, second / 60 % 60);
        WriteDigits(utf8, 18, second % 60);
        WriteDigits(utf8, 28, nanosecond);
        WriteDigits(utf8, 31, -hours);
    }

    private static void WriteDigits(Span<byte> utf8, int last, long value)
    {
        for (var rest = (uint)value; rest > 0; rest /= 10)
        {
            utf8[last--] = (byte)('0' + (rest % 10));
        }
    }

    private static DateOnly DateOf(long nanoseconds) =>
        DateOnly.FromDayNumber(UnixEpochDay + (int)(nanoseconds / NanosecondsPerDay));

    private static long Midnight(DateOnly date) => checked((date.DayNumber - UnixEpochDay) * NanosecondsPerDay);

    private static DateOnly SundayFrom(DateOnly date) => date.AddDays((7 - (int)date.DayOfWeek) % 7);
}
