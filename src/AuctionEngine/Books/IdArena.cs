using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AuctionEngine.Books;

/// <summary>What is kept of an id for the rest of its day. Its text follows it in the arena.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct IdEntry
{
    /// <summary>Where its order is or was. The order there is the same one only if it points back.</summary>
    public int Slot;

    public int Member;
    public uint Number;

    /// <summary>The entry before it in its bucket of the <see cref="IdIndex"/>.</summary>
    public int Older;
    public ushort Length;
}

/// <summary>
/// A symbol's ids of one day, end to end in chunks. Text is never overwritten, so events can point into it.
/// </summary>
internal struct IdArena()
{
    /// <summary>The oldest entry, once there is one.</summary>
    public const int First = 0;

    private const int ChunkBits = 16;
    private const int ChunkSize = 1 << ChunkBits;
    private const int FirstChunkSize = 512;
    private const int MaxChunks = 1 << (31 - ChunkBits);

    private byte[][] chunks = [];
    private byte[] last = [];
    private int chunkCount;
    private int used;

    public readonly bool IsFull => chunkCount == MaxChunks;

    private static int HeaderSize => Unsafe.SizeOf<IdEntry>();

    public readonly ref IdEntry this[int entry] =>
        ref Unsafe.As<byte, IdEntry>(ref chunks[entry >> ChunkBits][entry & (ChunkSize - 1)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly OrderId Text(int entry, int length) =>
        new(chunks[entry >> ChunkBits], (entry & (ChunkSize - 1)) + HeaderSize, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Holds(int entry, ReadOnlySpan<byte> id, int member)
    {
        ref var header = ref this[entry];
        return header.Member == member && Text(entry, header.Length).Utf8.SequenceEqual(id);
    }

    /// <summary>Every entry, oldest first.</summary>
    public readonly IEnumerable<int> Entries()
    {
        for (var entry = chunkCount == 0 ? IdIndex.NoEntry : First; entry != IdIndex.NoEntry; entry = After(entry))
        {
            yield return entry;
        }
    }

    /// <summary>The entry that was added next, or <see cref="IdIndex.NoEntry"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int After(int entry)
    {
        var chunk = entry >> ChunkBits;
        var next = entry + HeaderSize + this[entry].Length;
        if (chunk == chunkCount - 1)
        {
            return (next & (ChunkSize - 1)) < used ? next : IdIndex.NoEntry;
        }

        var usedInChunk = BitConverter.ToInt32(chunks[chunk].AsSpan(^sizeof(int)));
        return (next & (ChunkSize - 1)) < usedInChunk ? next : (chunk + 1) << ChunkBits;
    }

    /// <summary>Stores an id, and gives its entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<byte> id, int member, int slot, uint number, int older)
    {
        if (used + HeaderSize + id.Length > last.Length - sizeof(int))
        {
            AddChunk();
        }

        id.CopyTo(last.AsSpan(used + HeaderSize, id.Length));
        ref var header = ref Unsafe.As<byte, IdEntry>(ref last[used]);
        header.Slot = slot;
        header.Member = member;
        header.Number = number;
        header.Older = older;
        header.Length = (ushort)id.Length;

        var entry = ((chunkCount - 1) << ChunkBits) | used;
        used += HeaderSize + id.Length;
        return entry;
    }

    private void AddChunk()
    {
        if (chunkCount == chunks.Length)
        {
            Array.Resize(ref chunks, Math.Max(4, 2 * chunkCount));
        }

        // A full chunk ends with the number of its bytes that are in use.
        if (chunkCount > 0)
        {
            BitConverter.TryWriteBytes(last.AsSpan(^sizeof(int)), used);
        }

        chunks[chunkCount++] = last = GC.AllocateUninitializedArray<byte>(
            Math.Clamp(last.Length + (last.Length / 4), FirstChunkSize, ChunkSize));
        used = 0;
    }
}
