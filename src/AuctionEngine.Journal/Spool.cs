namespace AuctionEngine.Journal;

/// <summary>A private file that is gone once closed, for a snapshot that may not fit in memory.</summary>
internal static class Spool
{
    public static FileStream Create() => new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 64 * 1024, FileOptions.DeleteOnClose);
}
