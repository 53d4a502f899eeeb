using static System.Buffers.Binary.BinaryPrimitives;

namespace AuctionEngine.Protocols.Captures;

/// <summary>Writes datagrams as a pcap file, as if they had been sent over Ethernet from 192.0.2.1 to 233.252.0.1:30001, which are addresses kept for examples.</summary>
internal sealed class PcapWriter
{
    private const int RecordLength = 16, EthernetLength = 14, IpLength = 20, UdpLength = 8;
    private const ushort Port = 30001;

    private readonly Stream output;

    public PcapWriter(Stream output)
    {
        this.output = output;

        // Times in nanoseconds, version 2.4, packets of up to 65,535 bytes, Ethernet.
        output.Write([0x4D, 0x3C, 0xB2, 0xA1, 2, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xFF, 0xFF, 0, 0, 1, 0, 0, 0]);
    }

    private static ReadOnlySpan<byte> Ethernet => [0x01, 0x00, 0x5E, 0x7C, 0x00, 0x01, 0x02, 0, 0, 0, 0, 0x01, 0x08, 0x00];

    private static ReadOnlySpan<byte> Ip => [0x45, 0, 0, 0, 0, 0, 0x40, 0, 1, 17, 0, 0, 192, 0, 2, 1, 233, 252, 0, 1];

    public void Write(MarketTime time, ReadOnlySpan<byte> datagram)
    {
        Span<byte> head = stackalloc byte[RecordLength + EthernetLength + IpLength + UdpLength];
        var (seconds, nanoseconds) = Math.DivRem(time.UnixNanoseconds, MarketTime.NanosecondsPerSecond);
        WriteUInt32LittleEndian(head, (uint)seconds);
        WriteUInt32LittleEndian(head[4..], (uint)nanoseconds);
        WriteInt32LittleEndian(head[8..], head.Length - RecordLength + datagram.Length);
        head[8..12].CopyTo(head[12..]);
        Ethernet.CopyTo(head[RecordLength..]);

        var ip = head.Slice(RecordLength + EthernetLength, IpLength);
        Ip.CopyTo(ip);
        WriteUInt16BigEndian(ip[2..], (ushort)(IpLength + UdpLength + datagram.Length));
        WriteUInt16BigEndian(ip[10..], Checksum(ip));

        var udp = head[^UdpLength..];
        WriteUInt16BigEndian(udp, Port);
        WriteUInt16BigEndian(udp[2..], Port);
        WriteUInt16BigEndian(udp[4..], (ushort)(UdpLength + datagram.Length));
        output.Write(head);
        output.Write(datagram);
    }

    private static ushort Checksum(ReadOnlySpan<byte> header)
    {
        var sum = 0;
        for (var at = 0; at < header.Length; at += 2)
        {
            sum += ReadUInt16BigEndian(header[at..]);
            sum = (sum & 0xFFFF) + (sum >> 16);
        }

        return (ushort)~sum;
    }
}
