namespace AuctionEngine.Cli;

internal static class BinaryOutputs
{
    /// <summary>Standard output for a format that is not text, unless a person is looking at it.</summary>
    public static Stream BinaryOutput(this Terminal terminal, string format) => terminal.OutputIsTerminal
        ? throw new UsageException($"--format {format} writes a binary file; send it to one, as in '> day.{format}'.")
        : terminal.Output;
}
