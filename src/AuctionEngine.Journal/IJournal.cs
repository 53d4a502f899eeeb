namespace AuctionEngine.Journal;

/// <summary>A durable log of frames with one writer, and the latest snapshot of what they lead to. One thread uses it.</summary>
/// <remarks>
/// A user reads to the end, asks to lead, and only then appends. A <see cref="JournalException"/> is final, but for
/// its two special kinds.
/// After a <see cref="JournalUnavailableException"/> the user no longer leads, and reads on to learn what was stored.
/// </remarks>
internal interface IJournal : IDisposable
{
    /// <summary>Where it is, for messages. It holds no secret.</summary>
    string Location { get; }

    /// <summary>The number of the last frame that was read, appended or skipped.</summary>
    long Position { get; }

    /// <summary>Whether other servers may have it open too.</summary>
    bool IsShared { get; }

    /// <summary>Whether this user may append.</summary>
    bool IsLeading { get; }

    /// <summary>Whether it has long been unknown how far the journal goes. Any thread may ask.</summary>
    bool IsOutOfTouch => false;

    /// <summary>Reads the latest snapshot, if there is one, and skips the frames that it covers. It comes before any other read.</summary>
    void LoadSnapshot(Action<Stream> read);

    /// <summary>Reads the next frame, if there is one yet.</summary>
    bool TryRead(out Frame frame);

    /// <summary>Becomes the writer, unless another is or there is more to read. Nothing stored changes before this.</summary>
    bool TryLead();

    /// <summary>Stores a frame, and returns once it is durable.</summary>
    void Append(ReadOnlySpan<byte> payload);

    /// <summary>Stores a snapshot of the state at <see cref="Position"/>, whole or not at all.</summary>
    /// <exception cref="SnapshotException">It was not stored, and nothing of it is left.</exception>
    void SaveSnapshot(Action<Stream> write);

    /// <summary>Says whom to call, from any thread, when there may be more to read or a chance to lead.</summary>
    void Watch(Action changed);

    /// <summary>
    /// Hears from another thread how long its user has been stuck, or zero. A shared journal then lets another user
    /// lead.
    /// </summary>
    void ReportStall(TimeSpan stall)
    {
    }
}
