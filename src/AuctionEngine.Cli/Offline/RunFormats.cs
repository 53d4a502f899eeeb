using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>The values of <c>run --format</c>. The first is the default.</summary>
internal static class RunFormats
{
    public static readonly Entry[] All =
    [
        new("text", (terminal, filtered) => filtered ? new EventOutput(new TextEventWriter(terminal.Output)) : new SummaryOutput(terminal.Out)),
        new("jsonl", (terminal, _) => new EventOutput(new JsonlEventWriter(terminal.Output))),
        new("csv", (terminal, _) => new EventOutput(new CsvEventWriter(terminal.Output))),
        new("pitch", PitchOutput.Open),
    ];

    /// <param name="Name">What the user types.</param>
    /// <param name="Open">Makes the output, given whether <c>--events</c> named only some kinds.</param>
    internal sealed record Entry(string Name, Func<Terminal, bool, RunOutput> Open);
}
