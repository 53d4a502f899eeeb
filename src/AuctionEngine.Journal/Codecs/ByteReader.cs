using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuctionEngine.Journal;

/// <summary>Reads what <see cref="ByteWriter"/> wrote. The ids that it gives are slices of the bytes, which must never change.</summary>
internal struct ByteReader(ArraySegment<byte> bytes, NameCache? names = null)
{
    private readonly byte[] buffer = bytes.Array ?? [];
    private readonly int end = bytes.Offset + bytes.Count;
    private int at = bytes.Offset;

    public readonly bool AtEnd => at >= end;

    public byte Byte() => buffer[Take(1)];

    public bool Flag() => Byte() != 0;

    public ulong Fixed() => BinaryPrimitives.ReadUInt64LittleEndian(buffer.AsSpan(Take(sizeof(ulong))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Number()
    {
        if (BinaryPrimitives.TryReadUInt64LittleEndian(buffer.AsSpan(at), out var word) && Varint.Decode(word, out var length) is var value && length <= sizeof(ulong))
        {
            Take(length);
            return (long)value;
        }

        return NumberByBytes();
    }

    public long? Optional() => Flag() ? Number() : null;

    public MarketTime Time() => new((long)Fixed());

    public Price Price() => new(Number());

    public Price? OptionalPrice() => Flag() ? Price() : null;

    public MarketTime? OptionalTime() => Flag() ? new MarketTime(Number()) : null;

    public ArraySegment<byte> Bytes()
    {
        var length = Length();
        return new(buffer, Take(length), length);
    }

    public OrderId Id()
    {
        var length = Length();
        return new(buffer, Take(length), length);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public string Text() => Encoding.UTF8.GetString(Bytes());

    /// <summary>Text that comes again and again, such as a symbol.</summary>
    public string Name()
    {
        if (names is null)
        {
            return Text();
        }

        var length = Length();
        return names.Find(buffer.AsSpan(Take(length), length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Length() => at < end && buffer[at] < 0x80 ? buffer[at++] : (int)NumberByBytes();

    private long NumberByBytes()
    {
        var value = 0L;
        for (var shift = 0; ; shift += 7)
        {
            var next = Byte();
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Take(int count)
    {
        if ((uint)count > (uint)(end - at))
        {
            ThrowCutShort();
        }

        at += count;
        return at - count;
    }

    private static void ThrowCutShort() => throw new InvalidDataException("a record ends too soon");
}
