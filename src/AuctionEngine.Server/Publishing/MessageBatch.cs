namespace AuctionEngine.Server.Publishing;

/// <summary>A view of consecutive messages of a <see cref="MessageLog"/>.</summary>
internal readonly struct MessageBatch(long first, int count = 0, MessageChunk? chunk = null)
{
    public int Count => count;

    /// <summary>All the messages, end to end.</summary>
    public ReadOnlyMemory<byte> Bytes => chunk?.Range(IndexOf(0), count) ?? default(ReadOnlyMemory<byte>);

    public ReadOnlyMemory<byte> this[int index] => Segment(index);

    public ArraySegment<byte> Segment(int index) => chunk!.Range(IndexOf(index), 1);

    /// <summary>The symbol of a feed message.</summary>
    public string SymbolAt(int index) => chunk!.SymbolAt(IndexOf(index));

    private int IndexOf(int index) => (int)(first - chunk!.First) + index;
}
