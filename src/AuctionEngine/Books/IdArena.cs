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
    public ushort Length;
}

/// <summary>
/// A symbol's ids of one day, end to end in chunks. Text is never overwritten, so events can point into it.
/// </summary>
internal struct IdArena()
{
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
        ref MemoryMarshal.AsRef<IdEntry>(chunks[entry >> ChunkBits].AsSpan(entry & (ChunkSize - 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly OrderId Text(int entry, int length) =>
        new(chunks[entry >> ChunkBits], (entry & (ChunkSize - 1)) + HeaderSize, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<byte> Utf8(int entry) => Text(entry, this[entry].Length).Utf8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Holds(int entry, ReadOnlySpan<byte> id, int member) =>
        this[entry].Member == member && Utf8(entry).SequenceEqual(id);

    /// <summary>Every entry, oldest first.</summary>
    public readonly IEnumerable<int> Entries()
    {
        for (var chunk = 0; chunk < chunkCount; chunk++)
        {
            var end = (chunk << ChunkBits)
                + (chunk == chunkCount - 1 ? used : BitConverter.ToInt32(chunks[chunk].AsSpan(^sizeof(int))));
            for (var entry = chunk << ChunkBits; entry < end; entry += HeaderSize + this[entry].Length)
            {
                yield return entry;
            }
        }
    }

    /// <summary>Stores an id, and gives its entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<byte> id, int member, int slot, uint number)
    {
        if (used + HeaderSize + id.Length > last.Length - sizeof(int))
        {
            AddChunk();
        }

        var room = last.AsSpan(used);
        ref var header = ref MemoryMarshal.AsRef<IdEntry>(room);
        header.Slot = slot;
        header.Member = member;
        header.Number = number;
        header.Length = (ushort)id.Length;
        id.CopyTo(room[HeaderSize..]);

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
