using System.Runtime.CompilerServices;

namespace AuctionEngine.Journal;

/// <summary>Reads the fields that <see cref="FieldEncoder"/> wrote.</summary>
internal ref struct FieldDecoder(ref ByteReader bytes, bool hasGained) : IFieldVisitor
{
    private readonly ref ByteReader from = ref bytes;
    private byte gained;

    public readonly void End()
    {
        if (hasGained && from.Byte() != FieldEncoder.EndOfGained)
        {
            throw new InvalidDataException("an event has a field that this version does not know");
        }
    }

    public readonly OrderId Id(EventField field, OrderId value) => from.Id();

    public readonly string Name(EventField field, string value) => from.Name();

    public readonly string Wording(EventField field, string value) => from.Text();

    public string? Text(EventField field, string? value, int since)
    {
        if (!IsStored(since))
        {
            return null;
        }

        var hasValue = from.Flag();
        var text = from.Text();
        return hasValue ? text : null;
    }

    public readonly long Number(EventField field, long value) => from.Number();

    public long? Number(EventField field, long? value, int since) => Optional(since);

    public readonly Price Price(EventField field, Price value) => from.Price();

    public Price? Price(EventField field, Price? value, int since) =>
        Optional(since) is { } units ? new Price(units) : null;

    public readonly bool Flag(EventField field, bool value) => from.Flag();

    public bool? Flag(EventField field, bool? value, int since) => Optional(since) is { } truth ? truth != 0 : null;

    public MarketTime? Time(EventField field, MarketTime? value, int since) =>
        Optional(since) is { } nanoseconds ? new MarketTime(nanoseconds) : null;

    public readonly TimeSpan Length(EventField field, TimeSpan value) => new(from.Number());

    public readonly T Word<T>(EventField field, T value)
        where T : struct, Enum => Unsafe.BitCast<byte, T>(from.Byte());

    public T? Word<T>(EventField field, T? value, int since)
        where T : struct, Enum => Optional(since) is { } word ? Unsafe.BitCast<byte, T>((byte)word) : null;

    private long? Optional(int since) => IsStored(since) ? from.Optional() : null;

    /// <summary>Whether a field comes next. A gained one then has its number taken.</summary>
    private bool IsStored(int since)
    {
        if (since == Edition.First)
        {
            return true;
        }

        gained++;
        var ahead = from;
        if (!hasGained || ahead.Byte() != gained)
        {
            return false;
        }

        from = ahead;
        return true;
    }
}
