using System.Globalization;
using System.Text;

namespace AuctionEngine.Scenarios.Results;

/// <summary>Writes rows of results. Their only text is symbols and our own words, which JSON need not escape.</summary>
internal static class ResultWriters
{
    public static void Csv(IReadOnlyList<SymbolResult> rows, Stream stream)
    {
        var output = new OutputBuffer(stream);
        output.Write(string.Join(',', ResultColumn.All.Select(column => column.Name)));
        output.EndLine();
        foreach (var row in rows)
        {
            foreach (var (index, column) in ResultColumn.All.Index())
            {
                output.Write(index > 0 ? "," : "");
                output.WriteCell(TextOf(column.Value(row)));
            }

            output.EndLine();
        }

        output.Flush();
    }

    public static void Jsonl(IReadOnlyList<SymbolResult> rows, Stream stream)
    {
        var output = new OutputBuffer(stream);
        foreach (var row in rows)
        {
            var fields = ResultColumn.All.Select(column => $"\"{column.Name}\":{JsonOf(column.Value(row))}");
            output.Write($"{{{string.Join(',', fields)}}}");
            output.EndLine();
        }

        output.Flush();
    }

    public static void Text(IReadOnlyList<SymbolResult> rows, Stream stream)
    {
        using var output = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        if (rows.Count == 0)
        {
            output.WriteLine("No results.");
            return;
        }

        var table = new TextTable("llrrrrrrl");
        table.Add("date", "symbol", "open", "shares", "close", "shares", "halts", "pauses");
        foreach (var row in rows)
        {
            table.Add(
            [
                row.Date.Iso(), row.Symbol, .. Cells(row.Open), .. Cells(row.Close),
                TextTable.Number(row.Halts), TextTable.Number(row.Pauses), string.Join("; ", Remarks(row)),
            ]);
        }

        table.WriteTo(output, indent: "");
    }

    private static string[] Cells(OfficialResult? result) =>
        result is { } official ? [$"{official.Price}", official.Shares.Grouped()] : ["", ""];

    private static IEnumerable<string> Remarks(SymbolResult row)
    {
        if (row.Ipo is { } ipo)
        {
            yield return $"IPO {ipo.Shares.Grouped()} at {ipo.Price}";
        }

        if (row.HaltShares > 0)
        {
            yield return $"reopened with {row.HaltShares.Shares()}";
        }

        foreach (var auction in (AuctionKind[])[AuctionKind.Ipo, AuctionKind.Open, AuctionKind.Close])
        {
            if (row.Official(auction) is { IsCorrected: true } official)
            {
                yield return $"{auction.Word()} corrected from {official.FirstPrice}";
            }
        }

        if (row.BrokenTrades > 0)
        {
            yield return $"{TextTable.Count(row.BrokenTrades, "trade")} broken";
        }
    }

    private static string TextOf(object? value) =>
        value is DateOnly date ? date.Iso() : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private static string JsonOf(object? value) => value switch
    {
        null => "null",
        string or DateOnly => $"\"{TextOf(value)}\"",
        _ => TextOf(value),
    };
}
