namespace AuctionEngine.Journal;

/// <summary>The journal of a server that keeps nothing.</summary>
internal sealed class NoJournal : IJournal
{
    public string Location => "memory";

    public long Position { get; private set; }

    public bool IsShared => false;

    public bool IsLeading => true;

    public void LoadSnapshot(Action<Stream> read) { }

    public bool TryRead(out Frame frame)
    {
        frame = default;
        return false;
    }

    public bool TryLead() => true;

    public void Append(ReadOnlySpan<byte> payload) => Position++;

    public void SaveSnapshot(Action<Stream> write) { }

    public void Watch(Action changed) { }

    public void Dispose() { }
}
