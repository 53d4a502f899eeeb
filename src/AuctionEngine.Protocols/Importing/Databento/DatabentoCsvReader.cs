using System.Globalization;
using System.Text;

namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// Databento's CSV, with its times and prices as whole numbers or written out. The header tells the schema.
/// </summary>
internal sealed class DatabentoCsvReader : LineReader
{
    private const int MaxColumns = 128;

    /// <summary>As billionths, a whole number below this would be less than our least price.</summary>
    private const long MostDollars = 100_000;

    private readonly DatabentoRecords records;
    private readonly Range[] cells = new Range[MaxColumns];
    private readonly Dictionary<string, int> columns = [];

    /// <summary>The length of each instrument's symbol.</summary>
    private readonly Dictionary<long, int> lengths = [];
    private int width;
    private Schema? schema;
    private string lastDate = "";
    private long lastMidnight;

    public DatabentoCsvReader(ImportContext context, VenueFile file)
        : base(context, file) => records = new(context, Ready);

    private enum Schema
    {
        Mbo,
        Imbalance,
        Statistics,
        Status,
    }

    public static bool Knows(ReadOnlySpan<byte> line) => line.IndexOf("ts_event"u8) >= 0 && line.Contains((byte)',');

    protected override void Finish() => records.Flush();

    protected override void Parse(ReadOnlySpan<byte> line)
    {
        var count = Split(line, cells);
        if (schema is null)
        {
            ReadHeader(line, count);
            return;
        }

        if (count != width)
        {
            throw new InvalidDataException($"the row has {count} cells, and the header has {width}");
        }

        var header = new RecordHeader(
            TimeOf(Cell(line, "ts_event")), (int)Optional(line, "publisher_id"), SymbolOf(line));
        switch (schema)
        {
            case Schema.Mbo:
                records.Order(header, OrderOf(line));
                break;
            case Schema.Imbalance:
                var paired = Optional(line, "paired_qty");
                var unpaired = Optional(line, "total_imbalance_qty");
                records.Imbalance(
                    header,
                    (byte)Letter(line, "auction_type"),
                    PriceOf(line, "ref_price"),
                    paired,
                    unpaired,
                    Letter(line, "side"));
                break;
            case Schema.Statistics:
                var quantity = Cell(line, "quantity").IsEmpty ? -1 : Optional(line, "quantity");
                records.Statistic(header, (int)Optional(line, "stat_type"), PriceOf(line, "price"), quantity);
                break;
            default:
                records.Status(header, (int)Optional(line, "action"), Letter(line, "is_trading") == 'Y');
                break;
        }
    }

    private void ReadHeader(ReadOnlySpan<byte> line, int count)
    {
        width = count <= MaxColumns
            ? count
            : throw new InvalidDataException($"the header has more than {MaxColumns} columns");
        for (var column = 0; column < width; column++)
        {
            columns[Encoding.UTF8.GetString(line[cells[column]].Trim("\" "u8))] = column;
        }

        schema = FindSchema() ?? throw new InvalidDataException(
            "this is none of Databento's schemas mbo, imbalance, statistics and status. "
            + "A file of orders has the columns ts_event, action, side, price, size and order_id, and no depth");
        if (!Has("symbol"))
        {
            Context.Warn($"{Place}: there is no column symbol, so each stock is named by its instrument_id.");
        }
    }

    private Schema? FindSchema()
    {
        if (!Has("ts_event") || !(Has("symbol") || Has("instrument_id")) || Has("depth"))
        {
            return null;
        }

        (Schema? Schema, string[] Columns)[] known =
        [
            (Schema.Mbo, ["action", "side", "price", "size", "order_id"]),
            (Schema.Imbalance, ["auction_type", "ref_price", "paired_qty", "total_imbalance_qty", "side"]),
            (Schema.Statistics, ["stat_type", "price", "quantity"]),
            (Schema.Status, ["action", "is_trading"]),
        ];
        return Array.Find(known, candidate => Has(candidate.Columns)).Schema;
    }

    private bool Has(params string[] names) => names.All(columns.ContainsKey);

    private OrderRecord OrderOf(ReadOnlySpan<byte> line) => new(
        Letter(line, "action"),
        Letter(line, "side"),
        Unsigned(Cell(line, "order_id"), "an order_id"),
        PriceOf(line, "price"),
        VenueMessage.Bounded(Unsigned(Cell(line, "size"), "a size")),
        (int)Optional(line, "flags"),
        Optional(line, "sequence"));

    private VenueSymbol? SymbolOf(ReadOnlySpan<byte> line)
    {
        var name = Cell(line, "symbol");
        var instrument = Optional(line, "instrument_id");

        // A cut in the last cell leaves a row that reads, but under another name.
        if (!IsEnded && lengths.TryGetValue(instrument, out var length) && name.Length < length)
        {
            throw new EndOfStreamException();
        }

        if (lengths.Count < Exchange.MaxSymbols)
        {
            lengths[instrument] = name.Length;
        }

        return Context.Symbols.Find(name.IsEmpty ? Cell(line, "instrument_id") : name);
    }

    /// <summary>Empty if there is no such column.</summary>
    private ReadOnlySpan<byte> Cell(ReadOnlySpan<byte> line, string name) =>
        columns.TryGetValue(name, out var column) ? line[cells[column]].Trim((byte)'"') : [];

    private char Letter(ReadOnlySpan<byte> line, string name) => Cell(line, name) is [var letter] ? (char)letter : '\0';

    private long Optional(ReadOnlySpan<byte> line, string name) =>
        Cell(line, name) is { IsEmpty: false } text ? Signed(text, name) : 0;

    private long PriceOf(ReadOnlySpan<byte> line, string name)
    {
        var text = Cell(line, name);
        if (text.IsEmpty || text[0] == '-')
        {
            return DatabentoRecords.NoPrice;
        }

        return !text.Contains((byte)'.') && Signed(text, "a price") is var whole and >= MostDollars
            ? whole
            : Billionths(text, "a price");
    }

    /// <summary>Nanoseconds since 1970, or a time such as 2025-07-17T08:05:03.360677248Z.</summary>
    private ulong TimeOf(ReadOnlySpan<byte> text)
    {
        const string What = "a ts_event such as 2025-07-17T08:05:03.360677248Z";
        if (IsDigits(text))
        {
            return text.IsEmpty ? 0 : Unsigned(text, What);
        }

        if (text.Length < 19 || text[13] != ':' || text[16] != ':')
        {
            throw Unreadable(text, What);
        }

        var zoneAt = text[17..].IndexOfAny("Z+-"u8) is var found and >= 0 ? 17 + found : text.Length;
        var offset = text[zoneAt..] switch
        {
            [] or [(byte)'Z'] => 0,
            [var sign, _, _, (byte)':', _, _] zone => (sign == '-' ? -1 : 1) * Minutes(zone[1..], What),
            _ => throw Unreadable(text, What),
        };
        var seconds = MidnightOf(text[..10], What) + (60 * (Minutes(text[11..16], What) - offset));
        return (ulong)((seconds * MarketTime.NanosecondsPerSecond) + Billionths(text[17..zoneAt], What));
    }

    private static long Minutes(ReadOnlySpan<byte> text, string what) =>
        (long)((60 * Unsigned(text[..2], what)) + Unsigned(text[3..5], what));

    /// <summary>In seconds since 1970.</summary>
    private long MidnightOf(ReadOnlySpan<byte> text, string what)
    {
        if (!Ascii.Equals(text, lastDate))
        {
            var written = Encoding.ASCII.GetString(text);
            if (!DateOnly.TryParseExact(written, "O", CultureInfo.InvariantCulture, default, out var date)
                || date.Year is < 1970 or > 2199)
            {
                throw Unreadable(text, what);
            }

            lastDate = written;
            lastMidnight = new DateTimeOffset(date, TimeOnly.MinValue, TimeSpan.Zero).ToUnixTimeSeconds();
        }

        return lastMidnight;
    }
}
