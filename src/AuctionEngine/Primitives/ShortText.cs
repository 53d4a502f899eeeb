using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace AuctionEngine;

/// <summary>Reads text of four to eight bytes as one number, with no loop whose length must be guessed.</summary>
internal static class ShortText
{
    private const ulong EachByte = 0x0101_0101_0101_0101;

    /// <summary>Its first four bytes and its last four, which may overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Word(ReadOnlySpan<byte> text)
    {
        ulong first = BinaryPrimitives.ReadUInt32LittleEndian(text);
        ulong last = BinaryPrimitives.ReadUInt32LittleEndian(text.Slice(text.Length - 4, 4));
        return (first << 32) | last;
    }

    /// <summary>Whether every byte is from <c>!</c> to <c>~</c>. Any other sets a high bit in one of these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsVisibleAscii(ulong word) =>
        ((word | (word + EachByte) | (word - ('!' * EachByte))) & (0x80 * EachByte)) == 0;
}
