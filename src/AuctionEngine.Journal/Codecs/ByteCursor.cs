using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine.Journal;

/// <summary>Writes fields in their stored forms, into room that a <see cref="ByteWriter"/> has made. Each method gives the new <see cref="Length"/>.</summary>
internal ref struct ByteCursor(byte[] buffer, int length)
{
    /// <summary>The room that any field needs, its text or bytes aside.</summary>
    public const int LongestField = 1 + Varint.MaxLength;

    /// <summary>The most bytes of UTF-8 for one <see cref="char"/>.</summary>
    public const int LongestCharacter = 3;

    public int Length { get; private set; } = length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Byte(byte value)
    {
        buffer[Length] = value;
        return ++Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Flag(bool value) => Byte(value ? (byte)1 : (byte)0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Fixed(ulong value) => Word(value, sizeof(ulong));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Time(MarketTime time) => Fixed((ulong)time.UnixNanoseconds);

    /// <summary>Writes a <see cref="Varint"/>. A negative number takes ten bytes, and is rare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Number(long value)
    {
        var rest = (ulong)value;
        for (; rest >= Varint.WordLimit; rest >>= 7)
        {
            Byte((byte)(rest | 0x80));
        }

        return Word(Varint.Encode(rest, out var count), count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Optional(long? value)
    {
        Flag(value.HasValue);
        return value.HasValue ? Number(value.GetValueOrDefault()) : Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Bytes(ReadOnlySpan<byte> bytes)
    {
        Number(bytes.Length);
        bytes.CopyTo(buffer.AsSpan(Length));
        return Length += bytes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Text(string text)
    {
        // Names are short and nearly always ASCII, where a plain loop beats a call to the encoder.
        var target = buffer.AsSpan(Length + 1, text.Length);
        var all = text.Length;
        for (var i = 0; i < text.Length; i++)
        {
            all |= text[i];
            target[i] = (byte)text[i];
        }

        buffer[Length] = (byte)text.Length;
        return Length = all < 0x80 ? Length + 1 + text.Length : OtherText(buffer, Length, text);
    }

    /// <summary>Changes a byte that is already written.</summary>
    public readonly void SetBits(int at, byte bits) => buffer[at] |= bits;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int OtherText(byte[] buffer, int length, string text) => new ByteCursor(buffer, length).Bytes(Encoding.UTF8.GetBytes(text));

    /// <summary>Writes a whole word, of which only the first bytes count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Word(ulong word, int count)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(buffer.AsSpan(Length, sizeof(ulong)), word);
        return Length += count;
    }
}
