using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>A time as it is written, split into its parts: <c>9:30</c>, <c>3/23/2012 3:55:00 PM</c> or <c>2012-03-23T13:30:00.25Z</c>.</summary>
internal ref struct WrittenTime
{
    private const int NoOffset = int.MinValue;

    /// <summary>The text of the date, which may be empty.</summary>
    public ReadOnlySpan<byte> Date;

    public int Hour;

    public long NanosecondOfHour;

    private int offsetMinutes;

    /// <summary>How far the clock is from UTC, if the text says. Otherwise it is Eastern.</summary>
    public readonly int? OffsetMinutes => offsetMinutes == NoOffset ? null : offsetMinutes;

    /// <summary>Reads all but the date. Text with no clock time is taken for a date alone, at midnight.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out WrittenTime time)
    {
        time = new() { offsetMinutes = NoOffset };
        var colon = text is [_, _, (byte)':', ..] ? 2 : text.IndexOf((byte)':');
        if (colon < 0)
        {
            time.Date = text;
            return true;
        }

        var start = colon >= 2 && IsDigit(text[colon - 2]) ? colon - 2 : colon - 1;
        if (start < 0 || !IsDigit(text[colon - 1]) || (start > 0 && IsDigit(text[start - 1])))
        {
            return false;
        }

        time.Date = text[..start];
        time.Hour = text[colon - 1] - '0' + (start == colon - 2 ? 10 * (text[start] - '0') : 0);
        var rest = text[(colon + 1)..];
        if (!TakeBelowSixty(ref rest, out var minute))
        {
            return false;
        }

        time.NanosecondOfHour = minute * 60 * MarketTime.NanosecondsPerSecond;
        return (rest is not [(byte)':', ..] || TakeSeconds(ref rest, ref time.NanosecondOfHour)) && (rest.IsEmpty || time.TakeSuffix(rest)) && time.Hour < 24;
    }

    private static bool IsDigit(byte character) => (uint)(character - '0') <= 9;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TakeBelowSixty(scoped ref ReadOnlySpan<byte> text, out int value)
    {
        var found = text is [>= (byte)'0' and <= (byte)'5', >= (byte)'0' and <= (byte)'9', ..];
        value = found ? (10 * (text[0] - '0')) + text[1] - '0' : 0;
        text = found ? text[2..] : text;
        return found;
    }

    /// <summary>Passes spaces, among them the no-break ones that newer systems put before AM and PM.</summary>
    private static ReadOnlySpan<byte> SkipSpaces(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)' ', .. var rest] => rest.TrimStart((byte)' '),
        [0xC2, 0xA0, .. var rest] => rest,
        [0xE2, 0x80, 0xAF, .. var rest] => rest,
        _ => text,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TakeSeconds(scoped ref ReadOnlySpan<byte> text, ref long nanoseconds)
    {
        text = text[1..];
        if (!TakeBelowSixty(ref text, out var second))
        {
            return false;
        }

        nanoseconds += second * MarketTime.NanosecondsPerSecond;
        if (text is [(byte)'.' or (byte)',', >= (byte)'0' and <= (byte)'9', ..])
        {
            ReadOnlySpan<int> places = [0, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1_000, 100, 10, 1];
            var (at, fraction) = (1, 0);
            for (; at < text.Length && at < places.Length && IsDigit(text[at]); at++)
            {
                fraction += (text[at] - '0') * places[at];
            }

            nanoseconds += fraction;
            text = at < text.Length && text[at] == '0' ? text[at..].TrimStart((byte)'0') : text[at..];
        }

        return true;
    }

    private bool TakeSuffix(scoped ReadOnlySpan<byte> text)
    {
        text = SkipSpaces(text);
        if (text is [(byte)'a' or (byte)'A' or (byte)'p' or (byte)'P', .. var after])
        {
            after = after.TrimStart((byte)'.');
            if (after is not [(byte)'m' or (byte)'M', ..] || Hour is < 1 or > 12)
            {
                return false;
            }

            Hour = (Hour % 12) + (text[0] is (byte)'p' or (byte)'P' ? 12 : 0);
            text = SkipSpaces(after[1..].TrimStart((byte)'.'));
        }

        if (text is [(byte)'+' or (byte)'-', .. var digits])
        {
            var minutes = 0;
            var isOffset = TakeBelowSixty(ref digits, out var hours) && hours <= 14;
            digits = digits is [(byte)':', _, ..] ? digits[1..] : digits;
            isOffset &= digits.IsEmpty || (TakeBelowSixty(ref digits, out minutes) && digits.IsEmpty);
            offsetMinutes = (text[0] == '-' ? -1 : 1) * ((60 * hours) + minutes);
            return isOffset;
        }

        if (Ascii.EqualsIgnoreCase(text, "Z"u8) || Ascii.EqualsIgnoreCase(text, "UTC"u8) || Ascii.EqualsIgnoreCase(text, "GMT"u8))
        {
            offsetMinutes = 0;
            return true;
        }

        // Not EST, which people write all the year round though it is an hour out in summer.
        return text.IsEmpty || Ascii.EqualsIgnoreCase(text, "ET"u8);
    }
}
