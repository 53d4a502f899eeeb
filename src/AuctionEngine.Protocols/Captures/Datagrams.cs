using static System.Buffers.Binary.BinaryPrimitives;

namespace AuctionEngine.Protocols.Captures;

/// <summary>Finds the UDP payload in a captured frame.</summary>
internal static class Datagrams
{
    private const int Loopback = 0, Ethernet = 1, RawIp = 101, LinuxCooked = 113, LinuxCooked2 = 276;
    private const ushort Ipv4 = 0x0800, Ipv6 = 0x86DD, Vlan = 0x8100;
    private const byte Udp = 17;

    /// <summary>As much of the payload as was captured. False if the frame is not UDP.</summary>
    public static bool TryFind(int linkType, ReadOnlyMemory<byte> frame, out ReadOnlyMemory<byte> payload)
    {
        var bytes = frame.Span;
        var (ip, protocol) = linkType switch
        {
            Loopback => (4, Ipv4),
            RawIp => (0, Ipv4),
            Ethernet => Word(bytes, 12) == Vlan ? (18, Word(bytes, 16)) : (14, Word(bytes, 12)),
            LinuxCooked => (16, Word(bytes, 14)),
            LinuxCooked2 => (20, Word(bytes, 0)),
            _ => throw new InvalidDataException($"its link type is {linkType}, which is none of Ethernet, loopback, raw IP and Linux cooked"),
        };
        var udp = protocol is not (Ipv4 or Ipv6) || bytes.Length < ip + 20 ? bytes.Length : (bytes[ip] >> 4) switch
        {
            4 when bytes[ip + 9] == Udp && (Word(bytes, ip + 6) & 0x1FFF) == 0 => ip + (4 * (bytes[ip] & 0xF)),
            6 when bytes[ip + 6] == Udp => ip + 40,
            _ => bytes.Length,
        };
        var found = udp + 8 <= bytes.Length;
        payload = found ? frame[(udp + 8)..Math.Clamp(udp + Word(bytes, udp + 4), udp + 8, bytes.Length)] : default;
        return found;
    }

    private static ushort Word(ReadOnlySpan<byte> bytes, int at) => at + 2 <= bytes.Length ? ReadUInt16BigEndian(bytes[at..]) : default;
}
