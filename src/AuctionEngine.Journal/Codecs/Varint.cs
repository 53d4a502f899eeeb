using System.Numerics;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Journal;

/// <summary>A number as seven bits a byte, lowest first, with the top bit set in all but the last. Up to eight bytes are done as one word, with no branch to mispredict.</summary>
internal static class Varint
{
    public const int MaxLength = 10;

    /// <summary>The lowest number that does not fit a word.</summary>
    public const ulong WordLimit = 1UL << 56;

    private const ulong TopBits = 0x8080_8080_8080_8080;

    /// <summary>A number below <see cref="WordLimit"/>, as a little-endian word of which some bytes count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Encode(ulong value, out int length)
    {
        var word = (value & 0x0000_0000_0FFF_FFFF) | ((value & 0x00FF_FFFF_F000_0000) << 4);
        word = (word & 0x0000_3FFF_0000_3FFF) | ((word & 0x0FFF_C000_0FFF_C000) << 2);
        word = (word & 0x007F_007F_007F_007F) | ((word & 0x3F80_3F80_3F80_3F80) << 1);
        var last = BitOperations.Log2(word) >> 3;
        length = last + 1;
        return word | (TopBits & ((1UL << (8 * last)) - 1));
    }

    /// <summary>The number that a little-endian word begins with. If it does not end there, the length is more than eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Decode(ulong word, out int length)
    {
        var ends = ~word & TopBits;
        length = (BitOperations.TrailingZeroCount(ends) >> 3) + 1;
        word &= ends ^ (ends - 1);
        word = (word & 0x007F_007F_007F_007F) | ((word & 0x7F00_7F00_7F00_7F00) >> 1);
        word = (word & 0x0000_3FFF_0000_3FFF) | ((word & 0x3FFF_0000_3FFF_0000) >> 2);
        return (word & 0x0000_0000_0FFF_FFFF) | ((word & 0x0FFF_FFFF_0000_0000) >> 4);
    }
}
