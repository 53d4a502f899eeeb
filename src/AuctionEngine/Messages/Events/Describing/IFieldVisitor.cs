namespace AuctionEngine;

/// <summary>
/// Is shown an event's fields in turn. A writer gives each value back, and a reader gives what it read.
/// </summary>
/// <remarks>
/// A field that a released event gains can be null, comes after the others, and names its <see cref="Edition"/>
/// as <c>since</c>.
/// </remarks>
internal interface IFieldVisitor
{
    OrderId Id(EventField field, OrderId value);

    /// <summary>Text that comes again and again, such as a member.</summary>
    string Name(EventField field, string value);

    /// <summary>A sentence of ours. It may change between versions, so no hash covers it.</summary>
    string Wording(EventField field, string value);

    string? Text(EventField field, string? value, int since = Edition.First);

    long Number(EventField field, long value);

    long? Number(EventField field, long? value, int since = Edition.First);

    Price Price(EventField field, Price value);

    Price? Price(EventField field, Price? value, int since = Edition.First);

    bool Flag(EventField field, bool value);

    bool? Flag(EventField field, bool? value, int since = Edition.First);

    MarketTime? Time(EventField field, MarketTime? value, int since = Edition.First);

    TimeSpan Length(EventField field, TimeSpan value);

    /// <summary>A value of an enum of bytes that count from 0.</summary>
    T Word<T>(EventField field, T value)
        where T : struct, Enum;

    T? Word<T>(EventField field, T? value, int since = Edition.First)
        where T : struct, Enum;
}
