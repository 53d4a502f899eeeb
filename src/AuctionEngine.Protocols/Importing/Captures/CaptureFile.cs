using AuctionEngine.Protocols.Captures;

namespace AuctionEngine.Protocols.Importing;

/// <summary>The UDP datagrams of one pcap or pcapng file.</summary>
internal sealed class CaptureFile : IDisposable
{
    private readonly PcapReader reader;
    private readonly IEnumerator<(int LinkType, ReadOnlyMemory<byte> Bytes)> frames;
    private long frame;

    public CaptureFile(VenueFile file)
    {
        File = file;
        var input = new BufferedStream(file.Stream, 64 * 1024);
        input.ReadExactly(new byte[sizeof(uint)]);
        reader = new(input, BitConverter.ToUInt32(file.Head));
        frames = reader.Frames().GetEnumerator();
    }

    public VenueFile File { get; }

    public string Place => $"{File.Name}, frame {frame}";

    public ReadOnlyMemory<byte> Datagram { get; private set; }

    public long CaptureTime => reader.CaptureTime;

    public bool IsCutShort { get; private set; }

    public static bool Knows(ReadOnlySpan<byte> head) =>
        head.Length >= sizeof(uint) && PcapReader.Knows(BitConverter.ToUInt32(head));

    /// <summary>Moves to the next datagram. False at the end.</summary>
    public bool MoveNext()
    {
        try
        {
            for (frame++; frames.MoveNext(); frame++)
            {
                if (Datagrams.TryFind(frames.Current.LinkType, frames.Current.Bytes, out var datagram))
                {
                    Datagram = datagram;
                    return true;
                }
            }
        }
        catch (InvalidDataException cut) when (cut.InnerException is EndOfStreamException)
        {
            IsCutShort = true;
        }

        return false;
    }

    public void Dispose() => frames.Dispose();
}
