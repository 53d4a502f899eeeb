namespace AuctionEngine.Journal;

/// <summary>A snapshot's bytes, cut into frames and closed by an empty one, so that no byte is believed before it is checked.</summary>
internal static class SnapshotFile
{
    private const int FrameSize = 64 * 1024;

    public static void Write(IFile file, Action<Stream> write)
    {
        using var stream = new Writer(file);
        write(stream);
        stream.Finish();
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

    private abstract class Sequential : Stream
    {
        public override bool CanRead => this is Reader;

        public override bool CanWrite => this is Writer;

        public override bool CanSeek => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override int Read(byte[] buffer, int offset, int count) => CanRead ? Read(buffer.AsSpan(offset, count)) : throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => Write(CanWrite ? buffer.AsSpan(offset, count) : throw new NotSupportedException());

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Flush() { }
    }

    private sealed class Writer(IFile file) : Sequential
    {
        private readonly ByteWriter payload = new();
        private readonly ByteWriter frame = new();
        private long offset = FileKind.HeaderSize;
        private long number;

        public override void WriteByte(byte value) => Write([value]);

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            while (payload.Length + buffer.Length >= FrameSize)
            {
                var room = FrameSize - payload.Length;
                payload.Raw(buffer[..room]);
                buffer = buffer[room..];
                EndFrame();
            }

            payload.Raw(buffer);
        }

        public void Finish()
        {
            if (payload.Length > 0)
            {
                EndFrame();
            }

            EndFrame();
        }

        private void EndFrame()
        {
            FrameHeader.Write(frame, ++number, payload.Written);
            file.Write(offset, frame.Written);
            (offset, frame.Length, payload.Length) = (offset + frame.Length, 0, 0);
        }
    }

    private sealed class Reader(FrameFile file) : Sequential
    {
        private ArraySegment<byte> unread = ArraySegment<byte>.Empty;
        private bool ended;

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
