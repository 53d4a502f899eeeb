using AuctionEngine.Protocols.Importing;
using AuctionEngine.Scenarios;
using ZstdSharp;

namespace AuctionEngine.Cli;

/// <summary>
/// A file of market data, unpacked if it is gzip or zstd. One that is cut short ends there, with a warning.
/// </summary>
internal sealed class MarketDataInput(Stream source, string name, Action<string> warn) : OneWayStream
{
    private Stream? unpacked;
    private ReadOnlyMemory<byte> head;
    private bool isCutShort;

    public override bool CanRead => true;

    /// <summary>Reads the file's start, which tells how it is packed and then what it holds.</summary>
    public VenueFile Begin()
    {
        var magic = ReadUpTo(sizeof(uint));
        unpacked = magic switch
        {
            [0x1F, 0x8B, ..] => InputBytes.Gunzip(magic, source),

            // A file from a parallel packer starts with a frame that is to be skipped.
            [0x28, 0xB5, 0x2F, 0xFD] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18] =>
                new DecompressionStream(InputBytes.Rejoin(magic, source)),
            _ => InputBytes.Rejoin(magic, source),
        };
        var start = ReadUpTo(VenueFile.HeadLength);
        head = start;
        return new(name, this, start);
    }

    public override int Read(Span<byte> buffer)
    {
        if (!head.IsEmpty)
        {
            var count = Math.Min(head.Length, buffer.Length);
            head.Span[..count].CopyTo(buffer);
            head = head[count..];
            return count;
        }

        try
        {
            return isCutShort ? 0 : (unpacked ?? source).Read(buffer);
        }
        catch (Exception cut) when (cut is EndOfStreamException or InvalidDataException { InnerException: null })
        {
            isCutShort = true;
            warn($"{name}: the compressed file is cut short. What it holds is imported.");
            return 0;
        }
        catch (Exception damage) when (damage is ZstdException or InvalidDataException)
        {
            throw new ImportException($"{name}: the compressed file is damaged.", damage);
        }
    }

    protected override void Dispose(bool disposing)
    {
        unpacked?.Dispose();
        source.Dispose();
        base.Dispose(disposing);
    }

    private byte[] ReadUpTo(int count)
    {
        var bytes = new byte[count];
        return bytes[..ReadAtLeast(bytes, count, throwOnEndOfStream: false)];
    }
}
