namespace AuctionEngine.Journal;

/// <summary>A snapshot's bytes, cut into frames and closed by an empty one, so that no byte is believed before it is checked.</summary>
internal static class SnapshotFile
{
    private const int FrameSize = 64 * 1024;

    public static void Write(IFile file, Action<Stream> write)
    {
        var frame = new ByteWriter();
        long offset = FileKind.HeaderSize;
        long number = 0;
        using var stream = new BlockStream(FrameSize, WriteFrame);
        write(stream);
        stream.Finish();
        WriteFrame([]);

        void WriteFrame(ReadOnlySpan<byte> payload)
        {
            frame.Length = 0;
            FrameHeader.Write(frame, ++number, payload);
            file.Write(offset, frame.Written);
            offset += frame.Length;
        }
    }

    public static void Read(IFolder folder, long number, Action<Stream> read)
    {
        using var file = new FrameFile(folder, FileKind.Snapshot, number);
        using var stream = new Reader(file);
        try
        {
            read(stream);
            if (stream.ReadByte() >= 0)
            {
                throw new InvalidDataException("it has more in it than this version knows of");
            }
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new JournalException($"{Path.Combine(folder.Path, file.Name)} cannot be read: {error.Message.TrimEnd('.')}.", error);
        }

        file.RefuseRest();
    }

    private sealed class Reader(FrameFile file) : Stream
    {
        private ArraySegment<byte> unread = ArraySegment<byte>.Empty;
        private bool ended;

        public override bool CanRead => true;

        public override bool CanWrite => false;

        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Flush() { }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int ReadByte()
        {
            Span<byte> one = stackalloc byte[1];
            return Read(one) == 1 ? one[0] : -1;
        }

        public override int Read(Span<byte> buffer)
        {
            if (unread.Count == 0 && !ended)
            {
                unread = file.TryRead(out var frame) ? frame.Payload : throw file.Damage($"frame {file.Next} is missing or fails its checksum");
                ended = unread.Count == 0;
            }

            var count = Math.Min(buffer.Length, unread.Count);
            unread.AsSpan(0, count).CopyTo(buffer);
            unread = unread[count..];
            return count;
        }
    }
}
