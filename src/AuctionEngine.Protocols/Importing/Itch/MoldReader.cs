using static System.Buffers.Binary.BinaryPrimitives;

namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// ITCH in captures of MoldUDP64. A packet is its session, its first number and a count, then each message
/// after its length.
/// </summary>
internal sealed class MoldReader : CaptureReader
{
    private const int SessionLength = 10;
    private const int HeaderLength = 20;
    private const int Prefix = sizeof(ushort);
    private const int EndOfSession = 0xFFFF;

    private readonly ItchDecoder decoder;

    public MoldReader(ImportContext context, IReadOnlyList<VenueFile> files)
        : base(context, files) => decoder = new(context, Ready);

    /// <summary>Null unless the datagram is a whole packet of ITCH.</summary>
    public static PacketHeader? HeaderOf(ReadOnlyMemory<byte> datagram)
    {
        var bytes = datagram.Span;
        if (bytes.Length < HeaderLength)
        {
            return null;
        }

        var count = ReadUInt16BigEndian(bytes[18..]) is var given and not EndOfSession ? given : 0;
        var rest = bytes[HeaderLength..];
        for (var left = count; left > 0; left--)
        {
            var end = rest.Length < Prefix ? int.MaxValue : Prefix + ReadUInt16BigEndian(rest);
            if (end > rest.Length || (end > Prefix && !ItchDecoder.IsSound(rest[Prefix..end])))
            {
                return null;
            }

            rest = rest[end..];
        }

        var session = new UInt128(ReadUInt64BigEndian(bytes), ReadUInt16BigEndian(bytes[8..]));
        return rest.IsEmpty
            ? new(session, VenueMessage.Bounded(ReadUInt64BigEndian(bytes[SessionLength..])), count)
            : null;
    }

    protected override PacketHeader? Recognize(ReadOnlyMemory<byte> datagram) => HeaderOf(datagram);

    protected override bool Decode(in CapturedPacket packet, int skip)
    {
        decoder.Day = packet.Day;
        var rest = packet.Bytes.Span[HeaderLength..];
        for (var index = 0; !rest.IsEmpty; index++)
        {
            var end = Prefix + ReadUInt16BigEndian(rest);
            if (index >= skip && end > Prefix)
            {
                decoder.Decode(rest[Prefix..end]);
            }

            rest = rest[end..];
        }

        // A new session has a new name, and so numbers of its own.
        return false;
    }
}
