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
    ];

    /// <param name="Name">What the user types.</param>
    /// <param name="Write">Writes the rows. <see cref="ResultColumn.All"/> describes their columns.</param>
    internal sealed record Entry(string Name, Action<IReadOnlyList<SymbolResult>, Stream> Write);
}
