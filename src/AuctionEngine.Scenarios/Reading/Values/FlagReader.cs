using System.Globalization;

namespace AuctionEngine.Scenarios;

/// <summary>Reads the <c>flags</c> column for one action, which has its own set of flags.</summary>
internal sealed class FlagReader
{
    private static readonly char[] Separators = [' ', '\u00A0', '\t', ',', ';', '|'];

    private readonly Table table;
    private readonly CommandField[] fields;
    private readonly Lexicon names;
    private readonly string subject;
    private readonly Memo<Flag[]> cells;

    /// <param name="table">The file.</param>
    /// <param name="fields">The flags that the action takes.</param>
    /// <param name="subject">What they are flags of, such as "an order".</param>
    public FlagReader(Table table, CommandField[] fields, string subject)
    {
        this.table = table;
        this.fields = fields;
        this.subject = subject;
        names = new(Array.ConvertAll(fields, field => field.Name));
        cells = new(Parse);
    }

    /// <summary>Adds the flags in a cell that is not empty.</summary>
    public void ReadInto(ref Command command)
    {
        foreach (var flag in cells.Of(table[Column.Flags]))
        {
            command = flag.Field.Set(command, flag.Value);
        }
    }

    private Flag[] Parse(string text)
    {
        var spaced = text.Replace("=", " = ", StringComparison.Ordinal);
        var words = new Queue<string>(spaced.Split(Separators, StringSplitOptions.RemoveEmptyEntries));
        var flags = new List<Flag>();
        while (words.TryDequeue(out var word))
        {
            var field = TakeName(word, words);
            if (field.Form == FieldForm.Flag)
            {
                flags.Add(new(field, FieldValue.Set));
                continue;
            }

            var value = TakeValue(field, words);
            if (!value.IsGiven || flags.Exists(flag => flag.Field == field))
            {
                throw table.Bad(Column.Flags, Expected(field));
            }

            flags.Add(new(field, value));
        }

        return [.. flags];
    }

    private CommandField TakeName(string word, Queue<string> rest)
    {
        var found = names.Find(word);

        // "Post Only" is one flag.
        if (found < 0 && rest.TryDequeue(out var next))
        {
            found = names.Find(word + next);
        }

        return found >= 0
            ? fields[found]
            : throw table.Bad(Column.Flags, $"flags for {subject}, each {names.Expected(word)}");
    }

    private static FieldValue TakeValue(CommandField field, Queue<string> rest)
    {
        if (!rest.TryDequeue(out var sign) || sign != "=" || !rest.TryDequeue(out var text))
        {
            return default;
        }

        if (field.Form == FieldForm.Word)
        {
            return Spellings.Of(field).Find(text) is >= 0 and var choice ? (long?)choice : null;
        }

        var isWhole = int.TryParse(
            text.TrimEnd('%'), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number);
        return isWhole ? (long?)number : null;
    }

    private static string Expected(CommandField field) => field.Form switch
    {
        FieldForm.Word => $"one {field.Name}=WORD, where WORD is one of {string.Join(", ", field.Words)}.",
        FieldForm.Percent => $"one {field.Name}=N, where N is a whole percentage.",
        _ => $"one {field.Name}=N, where N is a whole number.",
    };

    private sealed record Flag(CommandField Field, FieldValue Value);
}
