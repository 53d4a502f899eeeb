using System.Buffers;
using System.Runtime.CompilerServices;

namespace AuctionEngine.Journal;

/// <summary>A growing buffer of the journal's numbers and text. <see cref="ByteCursor"/> has their forms, and <see cref="ByteReader"/> reads them.</summary>
internal sealed class ByteWriter : IBufferWriter<byte>
{
    private byte[] buffer = new byte[256];

    /// <summary>The bytes written. Lower it to take bytes back.</summary>
    public int Length { get; set; }

    public ReadOnlySpan<byte> Written => buffer.AsSpan(0, Length);

    /// <summary>Makes room for several fields at once. They count as written when <see cref="Length"/> is set to the cursor's.</summary>
    /// <param name="fields">How many fields there may be.</param>
    /// <param name="characters">The length of all the text and bytes among them.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ByteCursor Open(int fields, int characters = 0)
    {
        Reserve((fields * ByteCursor.LongestField) + (characters * ByteCursor.LongestCharacter));
        return new(buffer, Length);
    }

    public void Byte(byte value) => Length = Open(1).Byte(value);

    public void Flag(bool value) => Length = Open(1).Flag(value);

    public void Fixed(ulong value) => Length = Open(1).Fixed(value);

    public void Number(long value) => Length = Open(1).Number(value);

    public void Optional(long? value) => Length = Open(1).Optional(value);

    public void Time(MarketTime time) => Length = Open(1).Time(time);

    public void Bytes(ReadOnlySpan<byte> bytes)
    {
        Reserve(ByteCursor.LongestField + bytes.Length);
        Length = new ByteCursor(buffer, Length).Bytes(bytes);
    }

    public void Text(string text) => Length = Open(1, text.Length).Text(text);

    public void Raw(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(GetSpan(bytes.Length));
        Length += bytes.Length;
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
