using AuctionEngine.Journal;

namespace AuctionEngine.Server.Publishing;

/// <summary>Consecutive messages, end to end in one array. It is only ever added to, so readers need no copy.</summary>
internal sealed class MessageChunk(long first, int capacity, int room, bool bySymbol)
{
    private const int TypicalSmallestMessage = 32;

    private readonly byte[] bytes = GC.AllocateUninitializedArray<byte>(capacity);
    private readonly int[] offsets = new int[room + 1];
    private readonly string?[] symbols = bySymbol ? new string[room] : [];
    private int count;

    public MessageChunk(long first, int capacity, bool bySymbol)
        : this(first, capacity, capacity / TypicalSmallestMessage, bySymbol)
    {
    }

    public long First => first;

    public int Capacity => bytes.Length;

    /// <summary>The memory that it takes.</summary>
    public int Size => bytes.Length + (offsets.Length * sizeof(int)) + (symbols.Length * nint.Size);

    /// <summary>The time of its last message.</summary>
    public MarketTime Time { get; private set; }

    public static MessageChunk Load(BinaryReader from, bool bySymbol, NameCache names)
    {
        var (first, time, count, length) = (from.ReadInt64(), new MarketTime(from.ReadInt64()), from.ReadInt32(), from.ReadInt32());
        var chunk = new MessageChunk(first, length, count, bySymbol) { Time = time, count = count };
        from.ReadExactly(chunk.bytes);
        var index = new ByteReader(from.ReadBlock(), names);
        for (var i = 0; i < count; i++)
        {
            chunk.offsets[i + 1] = chunk.offsets[i] + (int)index.Number();
            if (bySymbol)
            {
                chunk.symbols[i] = index.Name();
            }
        }

        return chunk;
    }

    public void Save(BinaryWriter to)
    {
        to.Write(first);
        to.Write(Time.UnixNanoseconds);
        to.Write(count);
        to.Write(offsets[count]);
        to.Write(bytes, 0, offsets[count]);
        var index = new ByteWriter();
        for (var i = 0; i < count; i++)
        {
            index.Number(offsets[i + 1] - offsets[i]);
            if (bySymbol)
            {
                index.Text(SymbolAt(i));
            }
        }

        to.WriteBlock(index.Written);
    }

    public bool HasRoomFor(int length) => count + 1 < offsets.Length && length <= bytes.Length - offsets[count];

    public void Append(ReadOnlySpan<byte> message, MarketTime time, string? symbol)
    {
        message.CopyTo(bytes.AsSpan(offsets[count]));
        offsets[count + 1] = offsets[count] + message.Length;
        if (bySymbol)
        {
            symbols[count] = symbol;
        }

        Time = time;
        count++;
    }

    /// <summary>The messages from one number up to another at most, as far as they fit; always at least one.</summary>
    public MessageBatch Slice(long from, long last, int maxBytes)
    {
        var start = (int)(from - first);
        var ends = offsets.AsSpan(start + 1, (int)Math.Min(count - start, last - from + 1));
        var found = ends.BinarySearch((int)Math.Min(int.MaxValue, (long)offsets[start] + maxBytes));
        return new(from, Math.Max(1, found >= 0 ? found + 1 : ~found), this);
    }

    public ArraySegment<byte> Range(int start, int length) => new(bytes, offsets[start], offsets[start + length] - offsets[start]);

    public string SymbolAt(int index) => symbols[index]!;
}
