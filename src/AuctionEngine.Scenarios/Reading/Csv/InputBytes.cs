using System.IO.Compression;
using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Tells from its first bytes how a file was saved, and gives its text in an encoding that extends ASCII.</summary>
internal static class InputBytes
{
    private const int Sniffed = 8;

    public static Stream OpenFile(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ScenarioException(path, 0, null, exception switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
                _ when Directory.Exists(path) => "This is a folder; name a file in it.",
                _ => exception.Message,
            });
        }
    }

    /// <exception cref="InvalidDataException">The bytes are not text. Reading the result can throw this too.</exception>
    public static Stream Decode(Stream source, bool mayBeCompressed = true)
    {
        var head = new byte[Sniffed];
        head = head[..source.ReadAtLeast(head, Sniffed, throwOnEndOfStream: false)];
        return head switch
        {
            [0x1F, 0x8B, ..] when mayBeCompressed => Decode(new WholeGzip(head, source), mayBeCompressed: false),
            [0x1F, 0x8B, ..] => throw new InvalidDataException("This file was compressed twice. Run gunzip on it first."),
            _ when OtherFormats.OfFirstBytes(head) is { } other => throw new InvalidDataException(other),
            [0xEF, 0xBB, 0xBF, .. var rest] => new Joined(rest, source),
            [0xFF, 0xFE, 0, 0, .. var rest] => Transcode(rest, source, new UTF32Encoding(false, false, true)),
            [0, 0, 0xFE, 0xFF, .. var rest] => Transcode(rest, source, new UTF32Encoding(true, false, true)),
            [0xFF, 0xFE, .. var rest] => Transcode(rest, source, new UnicodeEncoding(false, false, true)),
            [0xFE, 0xFF, .. var rest] => Transcode(rest, source, new UnicodeEncoding(true, false, true)),
            [not 0, 0, not 0, 0, ..] => Transcode(head, source, new UnicodeEncoding(false, false, true)),
            [0, not 0, 0, not 0, ..] => Transcode(head, source, new UnicodeEncoding(true, false, true)),
            _ => new Joined(head, source),
        };
    }

    /// <summary>A stream again as it was before its head was read.</summary>
    public static Stream Rejoin(byte[] head, Stream rest) => new Joined(head, rest);

    /// <summary>
    /// Reading the result throws an <see cref="InvalidDataException"/>: with a cause if it is damaged, and with
    /// none if it is cut short.
    /// </summary>
    public static Stream Gunzip(byte[] head, Stream rest) => new WholeGzip(head, rest);

    private static Stream Transcode(byte[] head, Stream rest, Encoding encoding) => Encoding.CreateTranscodingStream(new Joined(head, rest), encoding, Encoding.UTF8);

    /// <summary>The bytes that were sniffed, the rest of their stream, and perhaps some more.</summary>
    private sealed class Joined(ReadOnlyMemory<byte> head, Stream middle, ReadOnlyMemory<byte> tail = default) : OneWayStream
    {
        public override bool CanRead => true;

        public bool ReachedTail { get; private set; }

        public bool RanOut { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            var count = head.IsEmpty ? middle.Read(buffer) : Take(ref head, buffer);
            ReachedTail = count == 0;
            count = count > 0 ? count : Take(ref tail, buffer);
            RanOut = count == 0;
            return count;
        }

        private static int Take(ref ReadOnlyMemory<byte> bytes, Span<byte> buffer)
        {
            var count = Math.Min(bytes.Length, buffer.Length);
            bytes.Span[..count].CopyTo(buffer);
            bytes = bytes[count..];
            return count;
        }
    }

    /// <summary>
    /// <see cref="GZipStream"/> takes a file that is cut short for a whole one, which would lose rows in silence.
    /// So it is given one spare byte: after a whole file it stops there, and after a part it asks for more, or unpacks it into text that was never written.
    /// </summary>
    private sealed class WholeGzip : OneWayStream
    {
        private readonly Joined packed;
        private readonly GZipStream unpacked;
        private bool ended;

        public WholeGzip(byte[] head, Stream rest)
        {
            packed = new(head, rest, new byte[1]);
            unpacked = new(packed, CompressionMode.Decompress);
        }

        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            const string Damaged = "This gzip file is damaged or cut short.";
            int count;
            try
            {
                count = ended ? 0 : unpacked.Read(buffer);
            }
            catch (Exception exception) when (exception is InvalidDataException or IOException)
            {
                throw new InvalidDataException(Damaged, exception);
            }

            ended = count == 0;
            return packed.RanOut || (packed.ReachedTail && count > 0) ? throw new InvalidDataException(Damaged) : count;
        }
    }
}
