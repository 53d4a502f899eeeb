using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>What else the command line says about the output of <c>run</c>.</summary>
/// <param name="IsFiltered">Whether <c>--events</c> named only some kinds.</param>
/// <param name="Columns">What <c>--columns</c> named.</param>
internal sealed record RunChoices(bool IsFiltered, string[]? Columns);

/// <summary>The values of <c>run --format</c>. The first is the default.</summary>
internal static class RunFormats
{
    public static readonly Entry[] All =
    [
        new("text", (terminal, choices) =>
            choices.IsFiltered
                ? new EventOutput(new TextEventWriter(terminal.Output))
                : new SummaryOutput(terminal.Out)),
        new("jsonl", (terminal, _) => new EventOutput(new JsonlEventWriter(terminal.Output))),
        new("csv", OpenCsv, HasColumns: true),
        new("parquet", (terminal, choices) => new ParquetOutput(terminal, choices.Columns), HasColumns: true),
        new("pitch", (terminal, choices) => PitchOutput.Open(terminal, choices.IsFiltered)),
    ];

    private static EventOutput OpenCsv(Terminal terminal, RunChoices choices)
    {
        if (choices.Columns is null)
        {
            return new(new CsvEventWriter(terminal.Output));
        }

        var chosen = RowColumn.Choose(EventCells.Columns(), choices.Columns);
        return new(new CsvEventWriter(terminal.Output, [.. chosen.Select(FieldOf)]));
    }

    private static EventField FieldOf(RowColumn column) =>
        Array.Find(Enum.GetValues<EventField>(), each => each.Word() == column.Name);

    /// <param name="Name">What the user types.</param>
    /// <param name="Open">Makes the output.</param>
    /// <param name="HasColumns">Whether it takes <c>--columns</c>.</param>
    internal sealed record Entry(string Name, Func<Terminal, RunChoices, RunOutput> Open, bool HasColumns = false);
}
