namespace AuctionEngine.Journal;

/// <summary>One group commit, read back whole.</summary>
/// <param name="Number">Its place in the journal, from 1.</param>
/// <param name="Payload">What <see cref="FrameWriter"/> made. Nothing writes to it again.</param>
internal readonly record struct Frame(long Number, ArraySegment<byte> Payload)
{
    /// <summary>The most bytes in a payload. It leaves room for headers in a NATS message of 1 MiB.</summary>
    public const int MaxPayload = 1_000_000;
}

/// <summary>The first byte of a payload.</summary>
internal enum FrameKind : byte
{
    /// <summary>As <see cref="Run"/>, with no format or edition in its head.</summary>
    Format1Run = 1,

    /// <summary>As <see cref="Entries"/>, with no format or edition in its head.</summary>
    Format1Entries = 2,

    /// <summary>A run begins, with its <see cref="RunSettings"/>.</summary>
    Run = 3,

    /// <summary>Entries follow, or none if the frame only records the hash.</summary>
    Entries = 4,

    /// <summary>
    /// The operator has accepted that the frames before now give other results. The run goes on under a new id.
    /// </summary>
    Upgrade = 5,
}

/// <summary>What an entry has besides its command.</summary>
[Flags]
internal enum EntryParts : byte
{
    NewTime = 1,
    NewCaller = 2,
    RequestId = 4,
    Attachment = 8,
    FromScenario = 16,
    All = 31,
}
