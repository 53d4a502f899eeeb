using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>Opens the files that a command line names, where <c>-</c> is standard input.</summary>
internal static class InputFiles
{
    private const string StandardInput = "-";

    public static InputFile Open(this Terminal terminal, string path) =>
        path == StandardInput ? new(terminal.Input, "standard input") : new(InputBytes.OpenFile(path), path);

    public static ScenarioReader OpenScenario(this Terminal terminal, IReadOnlyList<string> paths, DateOnly? date = null) =>
        paths.Count(path => path == StandardInput) <= 1
            ? new(paths.Select(terminal.Open), date, terminal.Warn)
            : throw new UsageException("Standard input can be read only once, so name - only once.");
}
