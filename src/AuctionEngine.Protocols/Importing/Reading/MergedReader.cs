namespace AuctionEngine.Protocols.Importing;

/// <summary>Several files' messages in time order. Of two at one time, the earlier file's comes first.</summary>
internal sealed class MergedReader : VenueReader
{
    private readonly IReadOnlyList<VenueReader> readers;
    private readonly PriorityQueue<VenueMessage, (long Time, int File)> next = new();

    public MergedReader(ImportContext context, IReadOnlyList<VenueReader> readers)
        : base(context)
    {
        this.readers = readers;
        for (var file = 0; file < readers.Count; file++)
        {
            Refill(file);
        }
    }

    /// <summary>Each file's own reader says where it fails.</summary>
    protected override string Place => "";

    protected override bool ReadMore()
    {
        if (!next.TryDequeue(out var message, out var key))
        {
            return false;
        }

        Ready.Enqueue(message);
        Refill(key.File);
        return true;
    }

    private void Refill(int file)
    {
        if (readers[file].TryRead(out var message))
        {
            next.Enqueue(message, (message.Time, file));
        }
    }
}
