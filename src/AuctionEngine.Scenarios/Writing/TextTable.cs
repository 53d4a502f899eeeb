using System.Globalization;

namespace AuctionEngine.Scenarios;

/// <summary>Lines text up in columns, for a person. It makes every cell safe for a terminal.</summary>
/// <param name="alignments">For each column, <c>l</c> for left or <c>r</c> for right.</param>
internal sealed class TextTable(string alignments)
{
    private readonly List<string[]> rows = [];

    /// <summary>A count and its noun, such as "1,200 shares".</summary>
    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public void Add(params string[] cells) => rows.Add(Array.ConvertAll(cells, SafeText.ForTerminal));

    public void WriteTo(TextWriter output, string indent = "  ")
    {
        var widths = new int[alignments.Length];
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Max(widths[column], row[column].Length);
            }
        }

        foreach (var row in rows)
        {
            for (var column = 0; column < row.Length; column++)
            {
                row[column] = alignments[column] == 'r' ? row[column].PadLeft(widths[column]) : row[column].PadRight(widths[column]);
            }

            output.WriteLine((indent + string.Join("  ", row)).TrimEnd());
        }
    }
}
