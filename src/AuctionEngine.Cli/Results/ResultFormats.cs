using AuctionEngine.Scenarios.Results;

namespace AuctionEngine.Cli;

/// <summary>The values of <c>results --format</c>. The first is the default.</summary>
internal static class ResultFormats
{
    public static readonly Entry[] All =
    [
        new("text", ResultWriters.Text),
        new("csv", ResultWriters.Csv),
        new("jsonl", ResultWriters.Jsonl),
        new("parquet", WriteParquet, IsBinary: true),
    ];

    private static void WriteParquet(IReadOnlyList<SymbolResult> rows, Stream output)
    {
        var columns = ResultColumn.All.Select(
            column => new RowColumn<SymbolResult>(column.Name, column.Type, column.Value));
        RowWriter.WriteAll("parquet", columns.ToList(), rows, output);
    }

    /// <param name="Name">What the user types.</param>
    /// <param name="Write">Writes the rows. <see cref="ResultColumn.All"/> describes their columns.</param>
    /// <param name="IsBinary">Whether it is kept from a terminal.</param>
    internal sealed record Entry(string Name, Action<IReadOnlyList<SymbolResult>, Stream> Write, bool IsBinary = false);
}
