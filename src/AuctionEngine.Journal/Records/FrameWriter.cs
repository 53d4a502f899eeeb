namespace AuctionEngine.Journal;

/// <summary>Builds the payload of one frame after another. <see cref="FrameReader"/> reads them.</summary>
/// <param name="version">The version of the program, which can replay what it wrote.</param>
/// <param name="clock">The kind of clock that stamps the commands, if there is one.</param>
internal sealed class FrameWriter(string version, ClockKind? clock = null)
{
    private readonly ByteWriter bytes = new();
    private string caller = "";

    public int Count { get; private set; }

    /// <summary>The time of the last entry.</summary>
    public MarketTime Time { get; private set; }

    public ReadOnlySpan<byte> Payload => bytes.Written;

    public void BeginRun(RunSettings settings)
    {
        Begin(FrameKind.Run, 0);
        settings.Write(bytes);
    }

    /// <summary>Starts a frame of entries, after events that have this hash.</summary>
    public void BeginEntries(ulong eventHash) => Begin(FrameKind.Entries, eventHash);

    /// <summary>Makes the frame of an upgrade, after events that now have this hash.</summary>
    public void BeginUpgrade(ulong eventHash, string newRunId)
    {
        Begin(FrameKind.Upgrade, eventHash);
        bytes.Text(newRunId);
    }

    public void Add(in JournalEntry entry)
    {
        var time = entry.Command.Time;
        var parts = (time != Time ? EntryParts.NewTime : 0)
            | (entry.Caller != caller ? EntryParts.NewCaller : 0)
            | (entry.RequestId.Length > 0 ? EntryParts.RequestId : 0)
            | (entry.Attachment is not null ? EntryParts.Attachment : 0)
            | (entry.FromScenario ? EntryParts.FromScenario : 0);
        bytes.Byte((byte)parts);
        if (parts.HasFlag(EntryParts.NewTime))
        {
            bytes.Number(time.UnixNanoseconds - Time.UnixNanoseconds);
            Time = time;
        }

        if (parts.HasFlag(EntryParts.NewCaller))
        {
            bytes.Text(caller = entry.Caller);
        }

        if (parts.HasFlag(EntryParts.RequestId))
        {
            bytes.Text(entry.RequestId);
        }

        if (parts.HasFlag(EntryParts.Attachment))
        {
            bytes.Bytes(entry.Attachment);
        }

        CommandCodec.Write(bytes, entry.Command);
        Count++;
    }

    private void Begin(FrameKind kind, ulong eventHash)
    {
        bytes.Length = 0;
        Count = 0;
        Time = default;
        caller = "";
        bytes.Byte((byte)kind);
        bytes.Text(version);
        bytes.Fixed(eventHash);
        bytes.Number(JournalFormat.Current);
        bytes.Number(Edition.Current);
        bytes.Byte((byte)(clock ?? 0));
    }
}
