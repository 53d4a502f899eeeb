using System.Buffers.Binary;
using System.Text;

namespace AuctionEngine.Protocols.Pitch;

/// <summary>One message of a <see cref="PitchPacket"/>, read by its <see cref="PitchLayout"/>.</summary>
internal readonly struct PitchMessage(ReadOnlyMemory<byte> bytes)
{
    public ReadOnlySpan<byte> Bytes => bytes.Span;

    public PitchType Type => (PitchType)Bytes[1];

    public ulong Number(PitchField field)
    {
        Span<byte> wide = stackalloc byte[sizeof(ulong)];
        Slice(field).CopyTo(wide);
        return BinaryPrimitives.ReadUInt64LittleEndian(wide);
    }

    /// <summary>A price in units of $0.0001, whichever form it has.</summary>
    public ulong Units(PitchField field) => Number(field) * (Slice(field).Length == sizeof(ushort) ? (ulong)Price.UnitsPerCent : 1);

    public string Text(PitchField field) => Encoding.Latin1.GetString(Slice(field).TrimEnd((byte)' '));

    private ReadOnlySpan<byte> Slice(PitchField field) => Bytes[PitchLayout.Of(Type)![field]];
}
