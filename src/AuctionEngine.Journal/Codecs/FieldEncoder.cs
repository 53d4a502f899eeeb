using System.Runtime.CompilerServices;

namespace AuctionEngine.Journal;

/// <summary>
/// Writes one event: its kind, time and symbol, and then its fields. <see cref="FieldDecoder"/> reads it.
/// </summary>
/// <remarks>
/// The fields that a kind began with are known by their order. One that it gained later is written only if it
/// has a value, after its number among the gained ones, so an event that has none is stored as it always was.
/// </remarks>
/// <param name="to">Where it goes.</param>
/// <param name="edition">Fields that came after this edition are left out.</param>
/// <param name="keepsWording">Whether our sentences are written.</param>
internal ref struct FieldEncoder(ByteWriter to, int edition, bool keepsWording) : IFieldVisitor
{
    /// <summary>
    /// Set in the kind's byte if gained fields follow the others. <see cref="EndOfGained"/> ends them.
    /// </summary>
    public const byte HasGained = 0x80;

    public const byte EndOfGained = 0;

    // Room for so many fields is made at the start and with each text, so the others need not ask.
    private const int MostFields = 32;

    private readonly int start = to.Length;
    private ByteCursor cursor;
    private byte gained;

    public bool HasWording { get; private set; }

    /// <summary>The edition of the newest gained field that was written, or 0.</summary>
    public int NewestField { get; private set; }

    public static FieldEncoder ToStore(ByteWriter to) => new(to, int.MaxValue, keepsWording: true);

    public static FieldEncoder ToHash(ByteWriter to, int edition) => new(to, edition, keepsWording: false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T>(in T e)
        where T : struct, IEvent<T>
    {
        ref var source = ref Unsafe.AsRef(in e);
        cursor = to.Open(MostFields, source.Symbol.Length);
        cursor.Byte((byte)source.Kind);
        cursor.Time(source.Time);
        cursor.Text(source.Symbol);
        T.Visit(e, ref this);
        if (NewestField > 0)
        {
            cursor.SetBits(start, HasGained);
            cursor.Byte(EndOfGained);
        }

        to.Length = cursor.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OrderId Id(EventField field, OrderId value)
    {
        var utf8 = value.Utf8;
        MakeRoom(utf8.Length);
        cursor.Bytes(utf8);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string Name(EventField field, string value)
    {
        MakeRoom(value.Length);
        cursor.Text(value);
        return value;
    }

    public string Wording(EventField field, string value)
    {
        HasWording = true;
        return keepsWording ? Name(field, value) : value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string? Text(EventField field, string? value, int since)
    {
        if (Includes(since, value is not null))
        {
            cursor.Flag(value is not null);
            Name(field, value ?? "");
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Number(EventField field, long value)
    {
        cursor.Number(value);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? Number(EventField field, long? value, int since)
    {
        if (Includes(since, value.HasValue))
        {
            cursor.Optional(value);
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Price Price(EventField field, Price value)
    {
        cursor.Number(value.Units);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Price? Price(EventField field, Price? value, int since)
    {
        Number(field, value?.Units, since);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Flag(EventField field, bool value)
    {
        cursor.Flag(value);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool? Flag(EventField field, bool? value, int since)
    {
        Number(field, value is { } truth ? Convert.ToInt64(truth) : null, since);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MarketTime? Time(EventField field, MarketTime? value, int since)
    {
        Number(field, value?.UnixNanoseconds, since);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSpan Length(EventField field, TimeSpan value)
    {
        cursor.Number(value.Ticks);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Word<T>(EventField field, T value)
        where T : struct, Enum
    {
        cursor.Byte(Unsafe.BitCast<T, byte>(value));
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T? Word<T>(EventField field, T? value, int since)
        where T : struct, Enum
    {
        Number(field, value is { } word ? Unsafe.BitCast<T, byte>(word) : null, since);
        return value;
    }

    /// <summary>Whether a field is to be written. A gained one then has its number written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Includes(int since, bool hasValue)
    {
        if (since == Edition.First)
        {
            return true;
        }

        gained++;
        if (!hasValue || since > edition)
        {
            return false;
        }

        NewestField = Math.Max(NewestField, since);
        cursor.Byte(gained);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakeRoom(int characters)
    {
        to.Length = cursor.Length;
        cursor = to.Open(MostFields, characters);
    }
}
