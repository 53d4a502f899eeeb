namespace AuctionEngine.Journal;

/// <summary>The journal cannot be used, and trying again will not help. The message is for the operator.</summary>
internal class JournalException(string message, Exception? cause = null) : IOException(message, cause);

/// <summary>The journal is out of reach or has another writer. A frame that was being appended may or may not be stored.</summary>
internal sealed class JournalUnavailableException(string message, Exception? cause = null) : JournalException(message, cause);

/// <summary>
/// A snapshot was not stored. The journal is unharmed and still has the snapshot before, so its writer may carry
/// on.
/// </summary>
internal sealed class SnapshotException(string location, string why, Exception? cause = null) : JournalException(
    $"Cannot store a snapshot in {location}: {why.TrimEnd('.')}. No command is lost, and the next start will replay from the snapshot before.",
    cause);
