using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Writes events as CSV, with a column for every field of every kind, so that the header never depends on what happened.</summary>
public sealed class CsvEventWriter : EventWriter
{
    // An event's fields come in its own order. They are written end to end, and then copied out in the order of the columns.
    private readonly Range[] cells = new Range[Utf8Words<EventField>.All.Length];
    private readonly EventField[] columns;
    private EventField open;
    private int lineStart;

    /// <summary>Writes the header.</summary>
    public CsvEventWriter(Stream stream)
        : this(stream, Enum.GetValues<EventField>()[(int)EventField.Time..])
    {
    }

    /// <summary>Writes only some columns.</summary>
    internal CsvEventWriter(Stream stream, EventField[] columns)
        : base(stream)
    {
        this.columns = columns;
        Output.Write(string.Join(',', Array.ConvertAll(columns, column => column.Word())));
        Output.EndLine();
    }

    private protected override void Begin(EventKind kind, MarketTime time, string symbol)
    {
        Array.Clear(cells);
        lineStart = Output.Length;
        open = EventField.Time;
        Put(EventField.Time, time == default ? null : time);
        PutWord(EventField.Event, kind);
        Put(EventField.Symbol, symbol);
    }

    private protected override void Open(EventField field, bool hasValue)
    {
        CloseCell();
        cells[(int)(open = field)] = Output.Length..Output.Length;
    }

    private protected override void WriteWord(ReadOnlySpan<byte> word) => Output.Write(word);

    private protected override void WriteText(ReadOnlySpan<byte> utf8)
    {
        if (Ascii.IsValid(utf8))
        {
            Output.WriteCell(utf8);
        }
        else
        {
            WriteText(Encoding.UTF8.GetString(utf8));
        }
    }

    private protected override void WriteText(string text) => Output.WriteCell(text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? SafeText.ForTerminal(text) : text);

    private protected override void WriteTime(MarketTime time) => Output.Write(time);

    private protected override void End()
    {
        CloseCell();
        var lineEnd = Output.Length;
        foreach (var column in columns)
        {
            Output.Write(Output.Waiting[cells[(int)column]]);
            Output.Write(',');
        }

        var line = Output.Waiting[lineEnd..^1];
        Output.Length = lineStart;
        Output.Write(line);
        Output.EndLine();
    }

    private void CloseCell() => cells[(int)open] = cells[(int)open].Start..Output.Length;
}
