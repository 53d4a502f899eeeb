using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine;

/// <summary>An amount in dollars, held exactly as a whole number of $0.0001.</summary>
/// <remarks>It can hold an amount that no order may have, such as zero, so that the exchange can reject it.</remarks>
public readonly record struct Price : IComparable<Price>
{
    /// <summary>The <see cref="Units"/> in one dollar.</summary>
    public const long UnitsPerDollar = 10_000;

    internal const long UnitsPerCent = UnitsPerDollar / 100;

    /// <summary>The most bytes that <see cref="Format"/> writes.</summary>
    internal const int MaxTextLength = 24;

    private const long Largest = 999_999_999_999_999_999;

    internal Price(long units) => Units = units;

    /// <summary>The lowest price that the exchange takes, $0.0001.</summary>
    public static Price MinValue => new(1);

    /// <summary>The highest price that the exchange takes, $999,999.99.</summary>
    public static Price MaxValue => new(9_999_999_900);

    /// <summary>The amount as a number of $0.0001.</summary>
    public long Units { get; }

    /// <summary>The amount in dollars.</summary>
    public decimal Dollars => (decimal)Units / UnitsPerDollar;

    internal bool IsInRange
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (ulong)(Units - MinValue.Units) <= (ulong)(MaxValue.Units - MinValue.Units);
    }

    /// <summary>The price of a number of $0.0001.</summary>
    public static Price FromUnits(long units) =>
        units is >= -Largest and <= Largest
            ? new(units)
            : throw new ArgumentOutOfRangeException(nameof(units), units, "The amount is too large for a price.");

    /// <summary>The price of a number of dollars, which must have at most four decimals.</summary>
    public static Price FromDollars(decimal dollars) =>
        decimal.Round(dollars, 4) == dollars
            ? FromUnits((long)(dollars * UnitsPerDollar))
            : throw new ArgumentException("A price has at most four decimals.", nameof(dollars));

    /// <inheritdoc cref="FromDollars"/>
    public static implicit operator Price(decimal dollars) => FromDollars(dollars);

    /// <summary>Reads plain decimal text such as <c>10.05</c>, in any locale.</summary>
    public static Price Parse(string text) =>
        TryParse(text, out var price)
            ? price
            : throw new FormatException($"'{text}' is not a price such as 10.05, with at most four decimals.");

    /// <inheritdoc cref="Parse"/>
    public static bool TryParse(ReadOnlySpan<char> text, out Price price)
    {
        Span<byte> ascii = stackalloc byte[64];
        price = default;
        return Ascii.FromUtf16(text, ascii, out var length) == System.Buffers.OperationStatus.Done
            && TryParse(ascii[..length], out price);
    }

    /// <inheritdoc cref="Parse"/>
    public static bool TryParse(ReadOnlySpan<byte> utf8, out Price price)
    {
        price = default;
        var negative = utf8 is [(byte)'-', ..];
        var units = 0L;
        var place = -1L;
        var digits = 0;
        foreach (var character in negative ? utf8[1..] : utf8)
        {
            var digit = (uint)(character - '0');
            if (digit > 9)
            {
                if (character != '.' || place >= 0)
                {
                    return false;
                }

                place = UnitsPerDollar;
                continue;
            }

            digits++;
            if (place < 0 && units <= Largest / 10)
            {
                units = (units * 10) + (digit * UnitsPerDollar);
            }
            else if (place > 1)
            {
                place /= 10;
                units += digit * place;
            }
            else if (place < 0 || digit != 0)
            {
                return false;
            }
        }

        price = new(negative ? -units : units);
        return digits > 0 && units <= Largest;
    }

    /// <summary>Whether the left price is lower.</summary>
    public static bool operator <(Price left, Price right) => left.Units < right.Units;

    /// <summary>Whether the left price is higher.</summary>
    public static bool operator >(Price left, Price right) => left.Units > right.Units;

    /// <summary>Whether the left price is lower or the same.</summary>
    public static bool operator <=(Price left, Price right) => left.Units <= right.Units;

    /// <summary>Whether the left price is higher or the same.</summary>
    public static bool operator >=(Price left, Price right) => left.Units >= right.Units;

    /// <summary>The sum of two amounts.</summary>
    public static Price operator +(Price left, Price right) => new(checked(left.Units + right.Units));

    /// <summary>The difference of two amounts.</summary>
    public static Price operator -(Price left, Price right) => new(checked(left.Units - right.Units));

    /// <inheritdoc/>
    public int CompareTo(Price other) => Units.CompareTo(other.Units);

    /// <summary>
    /// The exact amount with two to four decimals, such as <c>10.00</c> or <c>10.005</c>, in any locale.
    /// </summary>
    public override string ToString()
    {
        Span<byte> text = stackalloc byte[MaxTextLength];
        return Encoding.ASCII.GetString(text[..Format(text)]);
    }

    /// <summary>Writes the text of <see cref="ToString"/>, and returns its length.</summary>
    internal int Format(Span<byte> utf8)
    {
        var length = 0;
        if (Units < 0)
        {
            utf8[length++] = (byte)'-';
        }

        var (dollars, fraction) = Math.DivRem((ulong)Math.Abs(Units), UnitsPerDollar);
        Utf8Formatter.TryFormat(dollars, utf8[length..], out var written);
        length += written;
        utf8[length++] = (byte)'.';
        for (var place = 1000u; place >= 100 || fraction > 0; place /= 10)
        {
            (var digit, fraction) = Math.DivRem((uint)fraction, place);
            utf8[length++] = (byte)('0' + digit);
        }

        return length;
    }
}
