using System.Buffers.Binary;
using System.IO.Hashing;

namespace AuctionEngine.Journal;

/// <summary>What comes before a payload. It has a checksum of its own, so that a damaged length is never taken for a torn write.</summary>
internal readonly record struct FrameHeader(int Length, long Number, ulong Checksum)
{
    public const int Size = 28;

    private const int Checked = Size - sizeof(uint);

    /// <summary>No UTF-8 text holds this, so nobody's note can pass for a frame.</summary>
    public static ReadOnlySpan<byte> Marker => [0xFF, (byte)'F', (byte)'R', (byte)'M'];

    /// <summary>Writes a whole frame.</summary>
    public static void Write(ByteWriter to, long number, ReadOnlySpan<byte> payload)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(payload.Length, Frame.MaxPayload);
        var header = to.GetSpan(Size);
        Marker.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header[4..], payload.Length);
        BinaryPrimitives.WriteInt64LittleEndian(header[8..], number);
        BinaryPrimitives.WriteUInt64LittleEndian(header[16..], XxHash3.HashToUInt64(payload));
        BinaryPrimitives.WriteUInt32LittleEndian(header[Checked..], Crc32.HashToUInt32(header[..Checked]));
        to.Advance(Size);
        to.Raw(payload);
    }

    /// <summary>The header that the bytes start with, if they start with a sound one.</summary>
    public static FrameHeader? Read(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= Size
        && bytes.StartsWith(Marker)
        && BinaryPrimitives.ReadUInt32LittleEndian(bytes[Checked..]) == Crc32.HashToUInt32(bytes[..Checked])
        && BinaryPrimitives.ReadInt32LittleEndian(bytes[4..]) is >= 0 and <= Frame.MaxPayload and var length
            ? new(length, BinaryPrimitives.ReadInt64LittleEndian(bytes[8..]), BinaryPrimitives.ReadUInt64LittleEndian(bytes[16..]))
            : null;

    public bool Matches(ReadOnlySpan<byte> payload) => payload.Length == Length && XxHash3.HashToUInt64(payload) == Checksum;
}
