using System.Buffers.Binary;
using System.Text;

namespace AuctionEngine.Protocols.Pitch;

/// <summary>A symbol as its eight padded bytes, which are written with one store.</summary>
internal readonly record struct PitchSymbol(ulong Bytes)
{
    public bool FitsSix => Bytes >> 48 == 0x2020;

    public static PitchSymbol Of(string symbol)
    {
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        bytes.Fill((byte)' ');
        Encoding.Latin1.GetBytes(symbol, bytes);
        return new(BinaryPrimitives.ReadUInt64LittleEndian(bytes));
    }
}
