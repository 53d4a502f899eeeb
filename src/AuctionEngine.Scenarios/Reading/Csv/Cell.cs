using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>One field of the current row as UTF-8, without its quotes or the spaces around it. Eight bytes can be read from any place in it.</summary>
internal readonly struct Cell(byte[] row, int start, int length)
{
    public int Length => length;

    public bool IsEmpty => length == 0;

    public ReadOnlySpan<byte> Span => new(row, start, length);

    /// <summary>Up to eight of its bytes as one number, so that short texts compare without a loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Word(int offset) =>
        BinaryPrimitives.ReadUInt64LittleEndian(row.AsSpan(start + offset, sizeof(ulong))) & (ulong.MaxValue >> (8 * Math.Max(0, sizeof(ulong) - (length - offset))));

    public override string ToString() => Encoding.UTF8.GetString(Span);
}
