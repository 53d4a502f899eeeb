using System.Globalization;
using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Reads the column of any field, as its description says.</summary>
internal sealed class FieldReader(Table table, NumberReader numbers, CommandField field)
{
    private Memo<int>? words;
    private Memo<string>? names;

    public Column Column { get; } = Column.Of(field);

    /// <summary>Reads a column of names, such as members'.</summary>
    public static Memo<string> NamesIn(Table table, Column column) =>
        new(text => Unguard(text) is var name && Names.IsText(name) ? name : throw table.Bad(column, $"{Names.TextRule}."));

    public static string Unguard(string text) =>
        text.StartsWith('\'') ? Encoding.UTF8.GetString(SafeText.Unguard(Encoding.UTF8.GetBytes(text))) : text;

    /// <summary>Sets the field from a cell that is not empty.</summary>
    public void ReadInto(ref Command command) => command = field.Set(command, Read());

    private FieldValue Read() => field.Form switch
    {
        FieldForm.Name => (names ??= NamesIn(table, Column)).Of(table[Column]),
        FieldForm.Note => NoteText.Decode(table[Column].Span),
        FieldForm.Shares => numbers.Shares(Column),
        FieldForm.Ratio => ReadRatio().Packed,
        FieldForm.Level => ReadLevel(),
        FieldForm.Price => numbers.Price(Column)?.Units,
        FieldForm.Seconds => numbers.Seconds(Column).Ticks,
        FieldForm.Word => (words ??= table.Words(Column, Spellings.Of(field))).Of(table[Column]),
        _ => throw new NotSupportedException($"No column holds a value of the form {field.Form}."),
    };

    // A spreadsheet or a data frame may write 1 as 1.0.
    private long ReadLevel() =>
        decimal.TryParse(
            table[Column].Span, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var level)
        && level is 1 or 2 or 3
            ? (long)level
            : throw table.Bad(Column, "1, 2 or 3.");

    private SplitRatio ReadRatio() =>
        SplitRatio.TryParse(Unguard(Encoding.UTF8.GetString(table[Column].Span)))
        ?? throw table.Bad(Column, $"{SplitRatio.Rule}.");
}
