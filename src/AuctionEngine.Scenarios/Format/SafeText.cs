using System.Globalization;
using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Keeps users' text as text, in a terminal and in a spreadsheet.</summary>
internal static class SafeText
{
    private const int ShownLength = 70;

    /// <summary>A value as a message shows it.</summary>
    public static string Quote(string value) => $"'{ForTerminal(value.Length > ShownLength ? value[..ShownLength] + "..." : value)}'";

    /// <summary>Spells out, as <c>\u001b</c>, each character that a terminal would obey rather than show.</summary>
    public static string ForTerminal(string? text)
    {
        var safe = new StringBuilder();
        foreach (var character in text ?? "")
        {
            _ = IsControl(character) ? safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}") : safe.Append(character);
        }

        return safe.ToString();
    }

    /// <summary>Control characters, Unicode's line breaks, and the marks that reorder a line.</summary>
    public static bool IsControl(int character) => character is < ' ' or (>= 0x7F and <= 0x9F) or (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069);

    /// <summary>Whether a cell needs an apostrophe before it. Apostrophes already there are looked past, so that taking one off undoes it.</summary>
    public static bool LooksLikeFormula(ReadOnlySpan<byte> cell) => cell.TrimStart((byte)'\'') is [(byte)'=' or (byte)'+' or (byte)'-' or (byte)'@', ..];

    /// <summary>A cell without the apostrophe that kept it from being a formula.</summary>
    public static ReadOnlySpan<byte> Unguard(ReadOnlySpan<byte> cell) => cell is [(byte)'\'', ..] && LooksLikeFormula(cell) ? cell[1..] : cell;
}
