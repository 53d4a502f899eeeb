namespace AuctionEngine.Journal;

/// <summary>
/// The layouts of a journal's files, frames and snapshots. Each says its own, so one journal may hold several.
/// </summary>
internal static class JournalFormat
{
    /// <summary>Release 1's.</summary>
    public const int First = 1;

    public const int Current = 2;

    public static bool IsKnown(long format) => format is >= First and <= Current;
}
