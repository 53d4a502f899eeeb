namespace AuctionEngine.Scenarios;

/// <summary>A file cannot be read. The message gives the file, the line, the column, the value and what was expected.</summary>
public sealed class ScenarioException : FormatException
{
    internal ScenarioException(string file, int line, string? column, string problem)
        : base(SafeText.ForTerminal(FormattableString.Invariant($"{file}{(line > 0 ? $", line {line}" : "")}{(column is null ? "" : $", column {column}")}: {problem}"))) =>
        (File, Line, Column) = (file, line, column);

    /// <summary>The file's name.</summary>
    public string File { get; }

    /// <summary>The line, from 1. It is 0 if the trouble is with the whole file.</summary>
    public int Line { get; }

    /// <summary>The column's name, if the trouble is in one.</summary>
    public string? Column { get; }

    /// <summary>Whether the rest of the file cannot be read either.</summary>
    internal bool IsFatal { get; init; }
}
