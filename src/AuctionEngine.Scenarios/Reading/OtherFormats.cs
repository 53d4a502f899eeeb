using System.Text.RegularExpressions;

namespace AuctionEngine.Scenarios;

/// <summary>Knows the files that people give by mistake, so that each is named as what it is.</summary>
internal static partial class OtherFormats
{
    /// <summary>How much of a file's start is looked at, to tell whether it is text.</summary>
    public const int SampleBytes = 1024;

    private const string Expected = "Give a CSV file of orders, whose first row names its columns.";
    private const string SaveAsCsv = "Open it in your spreadsheet and save it as CSV.";

    public static string Binary => $"This is a binary file, not text. {Expected}";

    /// <summary>What to say of a file that starts with these eight bytes, if they are another format's.</summary>
    public static string? OfFirstBytes(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => $"This is a workbook or a zip archive, not text. {SaveAsCsv}",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => $"This is an Excel workbook, not text. {SaveAsCsv}",
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [0xFD, (byte)'7', (byte)'z', ..] or [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', ..] =>
            "This file is compressed, and not with gzip. Unpack it first.",
        [(byte)'D', (byte)'B', (byte)'N', < 9, ..] =>
            MarketData("Databento's market data, in its binary DBN format", "mbo"),

        // Each message follows its length, and a file starts with a System Event or a Stock Directory.
        [0, 12, (byte)'S', ..] or [0, 39, (byte)'R', ..] => MarketData("Nasdaq's binary ITCH market data", "itch"),
        [0xD4, 0xC3, 0xB2, 0xA1, ..] or [0x4D, 0x3C, 0xB2, 0xA1, ..] or [0xA1, 0xB2, 0xC3, 0xD4, ..] or [0xA1, 0xB2, 0x3C, 0x4D, ..]
            or [0x0A, 0x0D, 0x0D, 0x0A, _, _, 0, 0] =>
            "This is a binary packet capture, not text. 'decode' reads those, and 'import' makes a scenario of one.",
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20, ..] =>
            $"This is a binary Parquet file, not text. {Expected}",
        _ when head.StartsWith("%PDF-"u8) => $"This is a PDF document, not text. {Expected}",
        _ when head.StartsWith("8=FIX"u8) => $"This is a log of FIX messages. {Expected}",
        _ => null,
    };

    /// <summary>
    /// Whether the start of a file has far more control characters than text ever has. Random bytes have 11%.
    /// </summary>
    public static bool IsBinary(ReadOnlySpan<byte> sample)
    {
        var controls = 0;
        foreach (var character in sample)
        {
            if (character is < (byte)' ' and not ((byte)'\t' or (byte)'\n' or (byte)'\r' or (byte)'\f' or (byte)'\e'))
            {
                controls++;
            }
        }

        return controls >= 3 && controls * 20 >= sample.Length;
    }

    /// <summary>What to say of a file with this header, if it is a vendor's.</summary>
    public static string? OfHeader(string line) =>
        line.Contains("ts_event", StringComparison.Ordinal) && line.Contains("publisher_id", StringComparison.Ordinal)
            ? MarketData("Databento's market data", "mbo")
            : null;

    /// <summary>What to say of a file with this row, which could not be read, if it is a vendor's.</summary>
    public static string? OfRow(string line) => line switch
    {
        _ when LobsterMessage().IsMatch(line) => MarketData("LOBSTER's market data, a message file", "lobster"),
        _ when LobsterBook().IsMatch(line) => MarketData("LOBSTER's market data, an order book file", "lobster"),
        _ when AsciiPitch().IsMatch(line) => MarketData("Cboe's PITCH market data, in ASCII", "pitch"),
        _ => null,
    };

    private static string MarketData(string what, string format) =>
        $"This is {what}: a record of what a market did, and not orders to play. "
        + $"'auction-engine import FILE --from {format}' makes a scenario of it.";

    /// <summary>
    /// Seconds after midnight, the kind of event, the id, the size, the price times 10,000 and the direction.
    /// </summary>
    [GeneratedRegex(@"^\d{4,5}(\.\d+)?,[1-7],-?\d+,\d+,-?\d+,-?1(,\w*)?$")]
    private static partial Regex LobsterMessage();

    /// <summary>For each level, the ask and its size and then the bid and its size, with prices times 10,000.</summary>
    [GeneratedRegex(@"^\d{4,},\d+,-?\d{4,},\d+(,\d{4,},\d+,-?\d{4,},\d+)*$")]
    private static partial Regex LobsterBook();

    /// <summary>A SOUP packet's letter, milliseconds after midnight, and a message with no separators.</summary>
    [GeneratedRegex(@"^S\d{8}[A-Za-z][A-Z0-9 .+\-]{8,}$")]
    private static partial Regex AsciiPitch();
}
