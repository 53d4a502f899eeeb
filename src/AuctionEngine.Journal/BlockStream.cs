namespace AuctionEngine.Journal;

/// <summary>Cuts what is written to it into blocks of one size, and hands each on as it fills.</summary>
internal sealed class BlockStream(int size, Action<ReadOnlySpan<byte>> take) : Stream
{
    private readonly byte[] block = new byte[size];
    private int length;

    public override bool CanRead => false;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void WriteByte(byte value) => Write([value]);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var count = Math.Min(buffer.Length, size - length);
            buffer[..count].CopyTo(block.AsSpan(length));
            buffer = buffer[count..];
            length += count;
            if (length == size)
            {
                Finish();
            }
        }
    }

    /// <summary>Hands on the last block, which may be short.</summary>
    public void Finish()
    {
        if (length > 0)
        {
            take(block.AsSpan(0, length));
            length = 0;
        }
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
