namespace AuctionEngine.Protocols.Importing;

/// <summary>Reads a stream through a buffer that parsers work in. A span is good until the next call.</summary>
internal sealed class ByteReader(Stream stream)
{
    /// <summary>Twice the longest message of any format.</summary>
    private readonly byte[] buffer = new byte[2 * (ushort.MaxValue + 1)];
    private int start;
    private int end;

    public ReadOnlySpan<byte> Buffered => buffer.AsSpan(start, end - start);

    /// <summary>How many bytes have been taken.</summary>
    public long Position { get; private set; }

    /// <summary>Reads until that many bytes are buffered. False if the stream ends first.</summary>
    public bool Has(int count)
    {
        if (end - start >= count)
        {
            return true;
        }

        Buffered.CopyTo(buffer);
        end -= start;
        start = 0;
        end += stream.ReadAtLeast(buffer.AsSpan(end), count - end, throwOnEndOfStream: false);
        return end >= count;
    }

    /// <exception cref="EndOfStreamException">The stream ends first.</exception>
    public ReadOnlySpan<byte> Peek(int count) => Has(count) ? Buffered[..count] : throw new EndOfStreamException();

    /// <inheritdoc cref="Peek"/>
    public ReadOnlySpan<byte> Take(int count)
    {
        var bytes = Peek(count);
        start += count;
        Position += count;
        return bytes;
    }

    /// <inheritdoc cref="Peek"/>
    public void Skip(long count)
    {
        while (count > 0)
        {
            count -= Take((int)Math.Min(count, ushort.MaxValue)).Length;
        }
    }
}
