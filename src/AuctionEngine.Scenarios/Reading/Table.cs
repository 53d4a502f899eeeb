using System.Runtime.CompilerServices;

namespace AuctionEngine.Scenarios;

/// <summary>A file's rows, with their cells found by column. Scenarios and order lists are both read through this.</summary>
internal sealed class Table
{
    private const int IdChunkBytes = 32 * 1024;

    private readonly CsvReader csv;
    private readonly int[] places;
    private readonly int width;
    private readonly Action<string> warn;
    private byte[] ids = [];
    private int idsUsed;

    /// <summary>Reads as far as the header.</summary>
    public Table(Stream source, string name, Layout layout, Action<string>? warn)
    {
        this.warn = warn ??= _ => { };
        var lines = new LineBuffer(source, Name = name);
        csv = new(lines, Header.Find(lines, layout, warn), warn);
        csv.Read();
        csv.MarkHeader();
        places = Header.Map(csv, name, layout, warn);
        csv.StartsWithText = places[Column.Id.Index] == 0
            || places[Column.Member.Index] == 0
            || places[Column.Note.Index] == 0
            || Array.IndexOf(places, 0) < 0;
        while (!csv.IsEmptyFrom(width))
        {
            width++;
        }
    }

    public string Name { get; }

    public int Line => csv.Line;

    public char Separator => csv.Separator;

    public Cell this[Column column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => csv[places[column.Index]];
    }

    public bool Has(Column column) => places[column.Index] != Header.Absent;

    /// <summary>Groups those of some columns that the file has.</summary>
    public CellGroup Group(Func<Column, bool> includes)
    {
        var isInGroup = new bool[width];
        for (var index = 0; index < places.Length; index++)
        {
            if (Has(new(index)) && includes(new(index)))
            {
                isInGroup[places[index]] = true;
            }
        }

        return new(csv, isInGroup);
    }

    public bool Read() => csv.Read() && (csv.Count <= width || csv.IsEmptyFrom(width) ? true : throw TooWide());

    /// <inheritdoc cref="CsvReader.LookAhead"/>
    public void LookAhead(Func<bool> isEnough) => csv.LookAhead(isEnough);

    /// <summary>Reads a column of words, as their values in a lexicon.</summary>
    public Memo<int> Words(Column column, Lexicon lexicon) =>
        new(text => lexicon.Find(text) is >= 0 and var value ? value : throw Bad(column, lexicon.Expected(text)));

    /// <summary>The row's id. Ids are packed into chunks that are never written over, so that each costs no object.</summary>
    public OrderId ReadId()
    {
        var text = SafeText.Unguard(this[Column.Id].Span);
        if (text.IsEmpty)
        {
            return default;
        }

        if ((!csv.IsPlain || text.Length > OrderId.MaxLength) && !Names.IsText(text))
        {
            throw Bad(Column.Id, $"{Names.TextRule}.");
        }

        if (text.Length > ids.Length - idsUsed)
        {
            ids = new byte[IdChunkBytes];
            idsUsed = 0;
        }

        text.CopyTo(ids.AsSpan(idsUsed));
        idsUsed += text.Length;
        return new(ids, idsUsed - text.Length, text.Length);
    }

    /// <summary>The error for a cell that cannot be read.</summary>
    /// <param name="column">The cell's column.</param>
    /// <param name="expected">What should be there, with its full stop.</param>
    public ScenarioException Bad(Column column, string expected) => Error(column, !Has(column) ? $"The header has no such column, but this row needs {expected}"
        : $"Found {(this[column].IsEmpty ? "nothing" : SafeText.Quote(this[column].ToString()))}, but expected {expected}");

    public ScenarioException Error(Column column, string problem)
    {
        // A vendor's file that was given a header is known by its rows.
        var row = string.Join(',', Enumerable.Range(0, csv.Count).Select(place => csv[place].ToString()));
        return OtherFormats.OfRow(row) is { } other
            ? new(Name, 0, null, other) { IsFatal = true }
            : new(Name, Line, column.Name, problem);
    }

    /// <summary>Tells the user something about this row.</summary>
    public void Warn(string sentence) => warn(FormattableString.Invariant($"{Name}, line {Line}: {sentence}"));

    private ScenarioException TooWide()
    {
        var place = width;
        while (csv[place].IsEmpty)
        {
            place++;
        }

        var found = SafeText.Quote(csv[place].ToString());
        return new(Name, Line, FormattableString.Invariant($"{place + 1}"), FormattableString.Invariant($"Found {found}, but the header has only {width} columns. Put quotes around a value that has a {(Separator == '\t' ? "tab" : $"'{Separator}'")} in it."));
    }
}
