using AuctionEngine.Journal;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary>A shared journal that keeps nothing, and does what a test says.</summary>
internal sealed class FaultyJournal : IJournal
{
    /// <summary>Runs before each append, which it may hold up or fail.</summary>
    public Action<byte[]>? Appending { get; set; }

    public string Location => "a test";

    public long Position { get; private set; }

    public bool IsShared => true;

    public bool IsLeading => true;

    public bool IsOutOfTouch { get; set; }

    public void LoadSnapshot(Action<Stream> read) { }

    public bool TryRead(out Frame frame)
    {
        frame = default;
        return false;
    }

    public bool TryLead() => true;

    public void Append(ReadOnlySpan<byte> payload)
    {
        Appending?.Invoke(payload.ToArray());
        Position++;
    }

    public void SaveSnapshot(Action<Stream> write) { }

    public void Watch(Action changed) { }

    public void Dispose() { }
}
