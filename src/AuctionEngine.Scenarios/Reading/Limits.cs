namespace AuctionEngine.Scenarios;

/// <summary>The most that a file may ask for. docs/scenarios.md states these.</summary>
internal static class Limits
{
    public const int LineBytes = 64 * 1024;
    public const int Lines = 2_000_000_000;
    public const int Columns = 1_000;
    public const int LinesAboveHeader = 100;
    public const int Days = 7_500;
    public const int Symbols = Exchange.MaxSymbols;

    /// <summary>How far the reader looks ahead for a row that settles a date or a decimal mark.</summary>
    public const int LookAheadBytes = 32 * 1024 * 1024;
}
