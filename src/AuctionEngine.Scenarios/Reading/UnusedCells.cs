namespace AuctionEngine.Scenarios;

/// <summary>
/// Watches the columns that one kind of row has no use for, so that no filled cell is dropped without a word.
/// One that cannot change the row's meaning gets a warning, once, and any other is refused. A note is a comment on
/// any row.
/// </summary>
internal sealed class UnusedCells
{
    private readonly Table table;
    private readonly string action;
    private readonly bool[] isTaken = new bool[Column.AllNames.Count];
    private readonly bool[] isHarmless = new bool[Column.AllNames.Count];
    private readonly int[] watched = new int[Column.AllNames.Count];
    private int count;

    public UnusedCells(Table table, string action, IEnumerable<CommandField> takes, IEnumerable<CommandField> ignores)
    {
        this.table = table;
        this.action = action;
        Mark(isTaken, takes);
        Mark(isHarmless, ignores);
        for (var index = 0; index < isTaken.Length; index++)
        {
            if (Includes(new(index)))
            {
                watched[count++] = index;
            }
        }
    }

    public bool Includes(Column column)
    {
        var isForAnyRow = column == Column.Time
            || column == Column.Date
            || column == Column.Action
            || column == Column.Note;
        return table.Has(column) && !isTaken[column.Index] && !isForAnyRow;
    }

    public void Check()
    {
        for (var place = count - 1; place >= 0; place--)
        {
            if (!table[new(watched[place])].IsEmpty)
            {
                Report(place);
            }
        }
    }

    private static void Mark(bool[] columns, IEnumerable<CommandField> fields)
    {
        foreach (var field in fields)
        {
            columns[Column.Of(field).Index] = true;
        }
    }

    private void Report(int place)
    {
        var column = new Column(watched[place]);
        if (!isHarmless[column.Index])
        {
            var used = string.Join(", ", Column.All.Where(other => isTaken[other.Index]));
            throw table.Bad(column, $"nothing: '{action}' takes {(used.Length > 0 ? $"only {used}" : "only a time")}.");
        }

        table.Warn($"'{action}' takes no {column}, so that column is ignored on such rows.");
        watched[place] = watched[--count];
    }
}
