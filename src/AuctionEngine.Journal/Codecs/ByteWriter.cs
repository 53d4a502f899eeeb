using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine.Journal;

/// <summary>A growing buffer that writes the journal's numbers and text. <see cref="ByteReader"/> reads them.</summary>
internal sealed class ByteWriter : IBufferWriter<byte>
{
    private const int LongestNumber = 10;

    private byte[] buffer = new byte[256];

    /// <summary>The bytes written. Lower it to take bytes back.</summary>
    public int Length { get; set; }

    public ReadOnlySpan<byte> Written => buffer.AsSpan(0, Length);

    public void Byte(byte value)
    {
        Reserve(1);
        buffer[Length++] = value;
    }

    public void Flag(bool value) => Byte(value ? (byte)1 : (byte)0);

    public void Fixed(ulong value)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(GetSpan(sizeof(ulong)), value);
        Length += sizeof(ulong);
    }

    /// <summary>Seven bits a byte, lowest first. A negative number takes ten bytes, and is rare.</summary>
    public void Number(long value)
    {
        Reserve(LongestNumber);
        var (bytes, at, rest) = (buffer, Length, (ulong)value);
        for (; rest >= 0x80; rest >>= 7)
        {
            bytes[at++] = (byte)(rest | 0x80);
        }

        bytes[at] = (byte)rest;
        Length = at + 1;
    }

    public void Optional(long? value)
    {
        Flag(value.HasValue);
        if (value is { } present)
        {
            Number(present);
        }
    }

    public void Time(MarketTime time) => Fixed((ulong)time.UnixNanoseconds);

    public void Bytes(ReadOnlySpan<byte> bytes)
    {
        Number(bytes.Length);
        Raw(bytes);
    }

    public void Raw(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(GetSpan(bytes.Length));
        Length += bytes.Length;
    }

    public void Text(string text)
    {
        // Names are short and nearly always ASCII, where a plain loop beats a call to the encoder.
        var target = GetSpan(text.Length + 1);
        var all = text.Length;
        for (var i = 0; i < text.Length; i++)
        {
            all |= text[i];
            target[i + 1] = (byte)text[i];
        }

        if (all < 0x80)
        {
            target[0] = (byte)text.Length;
            Length += text.Length + 1;
        }
        else
        {
            Bytes(Encoding.UTF8.GetBytes(text));
        }
    }

    public void Advance(int count) => Length += count;

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        Reserve(Math.Max(sizeHint, 1));
        return buffer.AsMemory(Length);
    }

    public Span<byte> GetSpan(int sizeHint = 0)
    {
        Reserve(Math.Max(sizeHint, 1));
        return buffer.AsSpan(Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (buffer.Length - Length < count)
        {
            Grow(count);
        }
    }

    private void Grow(int count) => Array.Resize(ref buffer, Math.Max(2 * buffer.Length, Length + count));
}
