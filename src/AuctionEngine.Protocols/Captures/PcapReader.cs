using static System.Buffers.Binary.BinaryPrimitives;

namespace AuctionEngine.Protocols.Captures;

/// <summary>Reads the frames of a pcap or pcapng file, in either byte order. A damaged file is an <see cref="InvalidDataException"/>.</summary>
/// <param name="input">The file, after its first four bytes.</param>
/// <param name="magic">Those four, as a little-endian number.</param>
internal sealed class PcapReader(Stream input, uint magic)
{
    private const uint Microseconds = 0xA1B2C3D4, Nanoseconds = 0xA1B23C4D;
    private const uint SectionBlock = 0x0A0D0D0A, InterfaceBlock = 1, PacketBlock = 6, ByteOrder = 0x1A2B3C4D;
    private const int MaxRecord = 1 << 20;

    private bool swapped = magic is not (Microseconds or Nanoseconds);

    public static bool Knows(uint magic) => magic is Microseconds or Nanoseconds or SectionBlock || ReverseEndianness(magic) is Microseconds or Nanoseconds;

    public IEnumerable<(int LinkType, ReadOnlyMemory<byte> Bytes)> Frames() => magic == SectionBlock ? Blocks() : Records();

    private IEnumerable<(int, ReadOnlyMemory<byte>)> Records()
    {
        var linkType = (ushort)Number(Read(20), 16);
        while (ReadUnlessEnded(16) is { } head)
        {
            yield return (linkType, Read(Number(head, 8)));
        }
    }

    private IEnumerable<(int, ReadOnlyMemory<byte>)> Blocks()
    {
        var linkTypes = new List<int>();
        for (var type = (uint?)SectionBlock; type is not null; type = ReadUnlessEnded(4) is { } next ? Number(next, 0) : null)
        {
            var head = Read(8);
            if (type == SectionBlock)
            {
                swapped = ReadUInt32LittleEndian(head.AsSpan(4)) != ByteOrder;
                linkTypes.Clear();
            }

            var rest = Read(Number(head, 0) - 12L);
            if (type == InterfaceBlock)
            {
                linkTypes.Add(swapped ? ReadUInt16BigEndian(head.AsSpan(4)) : ReadUInt16LittleEndian(head.AsSpan(4)));
            }
            else if (type == PacketBlock)
            {
                yield return Number(head, 4) < linkTypes.Count && rest.Length >= 16 && Number(rest, 8) <= rest.Length - 16
                    ? (linkTypes[(int)Number(head, 4)], rest.AsMemory(16, (int)Number(rest, 8)))
                    : throw new InvalidDataException("a packet block is damaged");
            }
        }
    }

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

    private static InvalidDataException CutShort() => new("the file ends in the middle of a record");
}
