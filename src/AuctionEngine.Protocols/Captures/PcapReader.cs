using static System.Buffers.Binary.BinaryPrimitives;

namespace AuctionEngine.Protocols.Captures;

/// <summary>Reads the frames of a pcap or pcapng file, in either byte order. A damaged file is an <see cref="InvalidDataException"/>.</summary>
/// <param name="input">The file, after its first four bytes.</param>
/// <param name="magic">Those four, as a little-endian number.</param>
internal sealed class PcapReader(Stream input, uint magic)
{
    private const uint Microseconds = 0xA1B2C3D4, Nanoseconds = 0xA1B23C4D;
    private const uint SectionBlock = 0x0A0D0D0A, ByteOrder = 0x1A2B3C4D;
    private const uint InterfaceBlock = 1, ObsoletePacketBlock = 2, SimplePacketBlock = 3, EnhancedPacketBlock = 6;
    private const int MaxRecord = 1 << 20;

    private readonly List<(int LinkType, uint SnapLength, double TickNanoseconds)> interfaces = [];
    private bool swapped = magic is not (Microseconds or Nanoseconds);

    /// <summary>
    /// When the latest frame was captured, in nanoseconds since 1970. A frame with no time leaves it as it was.
    /// </summary>
    public long CaptureTime { get; private set; }

    public static bool Knows(uint magic) => magic is Microseconds or Nanoseconds or SectionBlock || ReverseEndianness(magic) is Microseconds or Nanoseconds;

    public IEnumerable<(int LinkType, ReadOnlyMemory<byte> Bytes)> Frames() => magic == SectionBlock ? Blocks() : Records();

    private IEnumerable<(int, ReadOnlyMemory<byte>)> Records()
    {
        var linkType = (ushort)Number(Read(20), 16);
        var tick = magic == Nanoseconds || ReverseEndianness(magic) == Nanoseconds ? 1L : 1_000L;
        while (ReadUnlessEnded(16) is { } head)
        {
            CaptureTime = (Number(head, 0) * MarketTime.NanosecondsPerSecond) + (Number(head, 4) * tick);
            yield return (linkType, Read(Number(head, 8)));
        }
    }

    private IEnumerable<(int, ReadOnlyMemory<byte>)> Blocks()
    {
        for (var type = (uint?)SectionBlock; type is not null; type = ReadUnlessEnded(4) is { } next ? Number(next, 0) : null)
        {
            var head = Read(8);
            if (type == SectionBlock)
            {
                swapped = ReadUInt32LittleEndian(head.AsSpan(4)) != ByteOrder;
                interfaces.Clear();
            }

            // A block is its type, its length, its body, and its length again.
            byte[] block = [.. head.AsSpan(4), .. Read(Number(head, 0) - 12L)];
            var body = block[..^4];
            switch (type)
            {
                case InterfaceBlock:
                    Require(body.Length >= 8);
                    interfaces.Add((Short(body, 0), Number(body, 4), TickOf(body)));
                    break;
                case SimplePacketBlock:
                    yield return SimplePacket(body);
                    break;
                case EnhancedPacketBlock or ObsoletePacketBlock:
                    yield return Packet(body, isObsolete: type == ObsoletePacketBlock);
                    break;
            }
        }
    }

    /// <summary>
    /// It comes from the first interface, and gives only the length that the frame had before it was cut.
    /// </summary>
    private (int, ReadOnlyMemory<byte>) SimplePacket(byte[] body)
    {
        const int Start = 4;
        Require(body.Length >= Start && interfaces.Count > 0);
        var (linkType, snapLength, _) = interfaces[0];
        var length = snapLength == 0 ? Number(body, 0) : Math.Min(Number(body, 0), snapLength);
        Require(length <= body.Length - Start);
        return (linkType, body.AsMemory(Start, (int)length));
    }

    private (int, ReadOnlyMemory<byte>) Packet(byte[] body, bool isObsolete)
    {
        const int Start = 20;
        Require(body.Length >= Start);
        var source = isObsolete ? Short(body, 0) : Number(body, 0);
        var length = Number(body, 12);
        Require(source < interfaces.Count && length <= body.Length - Start);
        var (linkType, _, tick) = interfaces[(int)source];
        CaptureTime = (long)((((ulong)Number(body, 4) << 32) | Number(body, 8)) * tick);
        return (linkType, body.AsMemory(Start, (int)length));
    }

    /// <summary>
    /// The nanoseconds in a unit of an interface's times. An option gives it as a power of 10, or with its top bit
    /// of 2.
    /// </summary>
    private double TickOf(byte[] body)
    {
        const int Resolution = 9;
        for (var at = 8; at + 4 < body.Length; at += 4 + ((Short(body, at + 2) + 3) & ~3))
        {
            if (Short(body, at) == Resolution)
            {
                var power = body[at + 4];
                return MarketTime.NanosecondsPerSecond / Math.Pow(power < 0x80 ? 10 : 2, power & 0x7F);
            }
        }

        return 1_000;
    }

    private ushort Short(byte[] bytes, int at) =>
        swapped ? ReadUInt16BigEndian(bytes.AsSpan(at)) : ReadUInt16LittleEndian(bytes.AsSpan(at));

    private uint Number(byte[] bytes, int at) => swapped ? ReadUInt32BigEndian(bytes.AsSpan(at)) : ReadUInt32LittleEndian(bytes.AsSpan(at));

    private byte[] Read(long length) => length is < 0 or > MaxRecord
        ? throw new InvalidDataException($"a record gives its length as {length} bytes, and the limit is {MaxRecord}")
        : ReadUnlessEnded((int)length) ?? throw CutShort();

    private byte[]? ReadUnlessEnded(int length)
    {
        var bytes = new byte[length];
        var read = input.ReadAtLeast(bytes, length, throwOnEndOfStream: false);
        return read == length ? bytes : read == 0 ? null : throw CutShort();
    }

    private static void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new InvalidDataException("a block is damaged");
        }
    }

    private static InvalidDataException CutShort() =>
        new("the file ends in the middle of a record", new EndOfStreamException());
}
