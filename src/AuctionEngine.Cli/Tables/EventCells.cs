namespace AuctionEngine.Cli;

/// <summary>
/// An event's fields as the cells of a row, in the order of <see cref="EventField"/>. It also learns each column's
/// type.
/// </summary>
internal sealed class EventCells : IFieldVisitor
{
    private static readonly int Count = Enum.GetValues<EventField>().Length;

    private readonly Type?[] types = new Type?[Count];

    public object?[] Values { get; } = new object?[Count];

    /// <summary>A column for every field of every kind of event.</summary>
    public static List<RowColumn<EventCells>> Columns()
    {
        var cells = new EventCells();
        cells.Begin(default, MarketTime.MinValue, "");
        foreach (var kind in Enum.GetValues<EventKind>())
        {
            kind.Describe().Read(MarketTime.MinValue, "", ref cells);
        }

        return
        [
            .. from column in Enum.GetValues<EventField>()
               where column != EventField.None
               select new RowColumn<EventCells>(
                   column.Word(), cells.types[(int)column] ?? typeof(string), row => row.Values[(int)column]),
        ];
    }

    public void Begin(EventKind kind, MarketTime time, string symbol)
    {
        Array.Clear(Values);
        Time(EventField.Time, time);
        Word(EventField.Event, kind);
        Text(EventField.Symbol, symbol);
    }

    public OrderId Id(EventField field, OrderId value)
    {
        Text(field, value.IsEmpty ? null : value.ToString());
        return value;
    }

    public string Name(EventField field, string value) => Keep(field, value);

    public string Wording(EventField field, string value) => Keep(field, value);

    public string? Text(EventField field, string? value, int since = Edition.First) => Keep(field, value);

    public long Number(EventField field, long value) => Keep(field, value);

    public long? Number(EventField field, long? value, int since = Edition.First) => Keep(field, value);

    public Price Price(EventField field, Price value) => Keep(field, value);

    public Price? Price(EventField field, Price? value, int since = Edition.First) => Keep(field, value);

    public bool Flag(EventField field, bool value) => Keep(field, value);

    public bool? Flag(EventField field, bool? value, int since = Edition.First) => Keep(field, value);

    public MarketTime? Time(EventField field, MarketTime? value, int since = Edition.First) => Keep(field, value);

    public TimeSpan Length(EventField field, TimeSpan value)
    {
        Keep(field, value.TotalSeconds);
        return value;
    }

    public T Word<T>(EventField field, T value)
        where T : struct, Enum
    {
        Text(field, value.Word());
        return value;
    }

    public T? Word<T>(EventField field, T? value, int since = Edition.First)
        where T : struct, Enum
    {
        Text(field, value?.Word());
        return value;
    }

    private T Keep<T>(EventField field, T value)
    {
        types[(int)field] ??= Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        Values[(int)field] = value;
        return value;
    }
}
