using System.Globalization;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Scenarios;

/// <summary>Reads a table's prices, shares and seconds. Plain digits take a short path, and the rest go through <see cref="WrittenNumber"/>.</summary>
internal sealed class NumberReader
{
    /// <summary>What <see cref="prices"/> holds for the word <c>market</c>.</summary>
    private const long Market = long.MinValue;

    private const decimal Largest = 99_999_999_999_999;
    private const int MaxDigits = 18;
    private const int MaxSeconds = 1_000_000_000;

    private static readonly Column[] PriceColumns = [Column.Price, Column.Bid, Column.Ask, Column.ImprovePrice];

    private readonly Table table;
    private readonly Memo<long> prices;
    private readonly Memo<long> shares;
    private Column column;
    private char decimalMark;
    private bool lookedAhead;

    // With commas between the cells, or once a price has shown it, 1.200 is a little over one.
    private bool pointIsDecimal;

    public NumberReader(Table table) => (this.table, prices, shares, pointIsDecimal) = (table, new(ReadPrice), new(ReadShares), table.Separator == ',');

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Price? Price(Column from)
    {
        var cell = table[from];
        return cell.IsEmpty ? null : pointIsDecimal && AuctionEngine.Price.TryParse(cell.Span, out var price) ? price : UnusualPrice(from);
    }

    public long? Shares(Column from)
    {
        var cell = table[from];
        var value = 0L;
        foreach (var character in cell.Span)
        {
            if ((uint)(character - '0') > 9 || cell.Length > MaxDigits)
            {
                column = from;
                return shares.Of(cell);
            }

            value = (10 * value) + (character - '0');
        }

        return cell.IsEmpty ? null : value;
    }

    /// <summary>Reads a cell that is not empty.</summary>
    public TimeSpan Seconds(Column from)
    {
        column = from;
        return Amount(table[column].ToString(), 7) is { } seconds && Math.Abs(seconds) <= MaxSeconds
            ? new((long)(seconds * TimeSpan.TicksPerSecond))
            : throw table.Bad(column, "a number of seconds such as 300.");
    }

    private Price? UnusualPrice(Column from)
    {
        var units = prices.Of(table[column = from]);
        return units != Market ? new Price(units) : from == Column.Price ? null : throw table.Bad(from, "a price such as 10.05.");
    }

    private long ReadPrice(string text) =>
        Spellings.Types.Find(text) == (int)OrderType.Market ? Market
        : Amount(text, 4) is { } dollars && Math.Abs(dollars) <= Largest ? (long)(dollars * AuctionEngine.Price.UnitsPerDollar)
        : throw table.Bad(column, "a price such as 10.05, with at most four decimals.");

    private decimal? Amount(string text, int decimals)
    {
        if (WrittenNumber.Parse(text) is not { } number)
        {
            return null;
        }

        if (number.DoubtfulMark == default)
        {
            Learn(number.DecimalMark);
        }
        else if (number.DoubtfulMark == '.' ? table.Separator != ',' && DecimalMark() == ',' : table.Separator == ',' || DecimalMark() != ',')
        {
            throw Ambiguous(text, number);
        }

        return number.Rounded(decimals);
    }

    private long ReadShares(string text)
    {
        if (!text.Contains('$', StringComparison.Ordinal) && WrittenNumber.Parse(text) is { } number)
        {
            if (number.DoubtfulMark != default && MeansThousands(text, number))
            {
                return (long)(number.Value * 1000);
            }

            if (number.Rounded(0) is { } whole && Math.Abs(whole) <= long.MaxValue)
            {
                return (long)whole;
            }
        }

        throw table.Bad(column, "a whole number of shares such as 100.");
    }

    private bool MeansThousands(string text, WrittenNumber number) => (number.DoubtfulMark, table.Separator) switch
    {
        // There are no parts of a share, so 1,200 has one meaning. 1,000 has two where commas may be decimal.
        (',', _) when !decimal.IsInteger(number.Value) => true,
        (',', ',') => true,
        (',', var separator) => DecimalMark() == '.' || (DecimalMark() == default && separator != ';') ? true : throw Ambiguous(text, number),
        (_, var separator) => DecimalMark() == ',' || (DecimalMark() == '.' || separator == ',' ? false : throw Ambiguous(text, number)),
    };

    /// <summary>The decimal mark of the first price in the file that shows one beyond doubt.</summary>
    private char DecimalMark()
    {
        if (decimalMark == default && !lookedAhead)
        {
            lookedAhead = true;
            table.LookAhead(() =>
            {
                foreach (var priced in PriceColumns)
                {
                    if (table[priced].Span.ContainsAny((byte)'.', (byte)',') && WrittenNumber.Parse(table[priced].ToString()) is { DoubtfulMark: '\0' } number)
                    {
                        Learn(number.DecimalMark);
                    }
                }

                return decimalMark != default;
            });
        }

        return decimalMark;
    }

    private void Learn(char mark)
    {
        decimalMark = decimalMark == default ? mark : decimalMark;
        pointIsDecimal |= decimalMark == '.';
    }

    private ScenarioException Ambiguous(string text, WrittenNumber number) => table.Error(column, string.Create(
        CultureInfo.InvariantCulture,
        $"{SafeText.Quote(text)} is ambiguous: it could be {number.Value * 1000:0} or {number.Value:0.###}. Write {number.Value * 1000:0} with no thousands separator, or {number.Value:0.0000}."));
}
