namespace AuctionEngine.Journal;

/// <summary>A stamped command, as the journal holds it.</summary>
/// <param name="Command">The command, with its time.</param>
/// <param name="Caller">The account that sent it. It may be empty.</param>
/// <param name="RequestId">The caller's name for the request. It may be empty.</param>
/// <param name="Attachment">What a gateway stored with it.</param>
/// <param name="FromScenario">Whether it is a row of the server's scenario.</param>
internal readonly record struct JournalEntry(Command Command, string Caller = "", string RequestId = "", byte[]? Attachment = null, bool FromScenario = false)
{
    /// <summary>A field, so that a replay uses it in place.</summary>
    public readonly Command Command = Command;
}
