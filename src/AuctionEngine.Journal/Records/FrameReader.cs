namespace AuctionEngine.Journal;

/// <summary>Reads the payload of one frame. What it cannot read is an <see cref="InvalidDataException"/>.</summary>
internal sealed class FrameReader
{
    private ByteReader bytes;
    private MarketTime time;
    private string caller = "";

    public FrameReader(ArraySegment<byte> payload, NameCache names)
    {
        bytes = new(payload, names);
        var kind = (FrameKind)bytes.Byte();
        Version = bytes.Name();
        EventHash = bytes.Fixed();
        if (kind is FrameKind.Run or FrameKind.Entries or FrameKind.Upgrade)
        {
            Format = (int)bytes.Number();
            Edition = (int)bytes.Number();
        }

        if (!JournalFormat.IsKnown(Format))
        {
            throw new InvalidDataException(
                $"version {Version} wrote it in format {Format}, which this version does not know");
        }

        if (Format != JournalFormat.First && bytes.Byte() is not 0 and var clock)
        {
            Clock = (ClockKind)clock;
        }

        switch (kind)
        {
            case FrameKind.Run or FrameKind.Format1Run:
                Settings = RunSettings.Read(ref bytes, Format);
                break;
            case FrameKind.Upgrade:
                NewRunId = bytes.Text();
                break;
            case not (FrameKind.Entries or FrameKind.Format1Entries):
                throw new InvalidDataException(
                    $"version {Version} wrote a kind of frame that this version does not know");
        }
    }

    /// <summary>The version of the program that wrote it.</summary>
    public string Version { get; }

    /// <summary>Its <see cref="JournalFormat"/>.</summary>
    public int Format { get; } = JournalFormat.First;

    /// <summary>The <see cref="AuctionEngine.Edition"/> under which its commands were first applied.</summary>
    public int Edition { get; } = AuctionEngine.Edition.First;

    /// <summary>The kind of clock that its writer had. Format 1 and an upgrade do not say.</summary>
    public ClockKind? Clock { get; }

    /// <summary>The hash of all the run's events before it.</summary>
    public ulong EventHash { get; }

    /// <summary>The settings of the run that it begins, if it begins one.</summary>
    public RunSettings? Settings { get; }

    /// <summary>If it is an upgrade, the id under which the run goes on.</summary>
    public string? NewRunId { get; }

    public bool AtEnd => bytes.AtEnd;

    public JournalEntry Next()
    {
        var parts = (EntryParts)bytes.Byte();
        if (parts > EntryParts.All)
        {
            throw new InvalidDataException($"version {Version} wrote an entry that this version does not know");
        }

        if (parts.HasFlag(EntryParts.NewTime))
        {
            time = new(time.UnixNanoseconds + bytes.Number());
        }

        if (parts.HasFlag(EntryParts.NewCaller))
        {
            caller = bytes.Name();
        }

        var requestId = parts.HasFlag(EntryParts.RequestId) ? bytes.Text() : "";
        var attachment = parts.HasFlag(EntryParts.Attachment) ? bytes.Bytes().ToArray() : null;
        return new(CommandCodec.Read(ref bytes, time), caller, requestId, attachment, parts.HasFlag(EntryParts.FromScenario));
    }
}
