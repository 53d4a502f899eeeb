namespace AuctionEngine.Cli;

/// <summary>A column of a table that a program reads.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">
/// Its values' type: string, long, bool, double, decimal, <see cref="Price"/>, <see cref="DateOnly"/> or
/// <see cref="MarketTime"/>.
/// </param>
internal record RowColumn(string Name, Type Type)
{
    /// <summary>The columns that <c>--columns</c> names, in its order, or all if it is not given.</summary>
    public static IReadOnlyList<T> Choose<T>(IReadOnlyList<T> all, string[]? names)
        where T : RowColumn
    {
        if (names?.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new UsageException($"--columns: '{repeated}' is named twice.");
        }

        return names is null
            ? all
            : Array.ConvertAll(names, name => all.FirstOrDefault(column => column.Name == name) ?? throw Unknown(name));

        UsageException Unknown(string name)
        {
            var known = all.Select(column => column.Name).ToList();
            return new($"--columns: '{name}' is not one of {string.Join(", ", known)}.{Spelling.Hint(name, known)}");
        }
    }
}

/// <summary>A column, and how its value comes from a row.</summary>
internal sealed record RowColumn<TRow>(string Name, Type Type, Func<TRow, object?> Value) : RowColumn(Name, Type);

/// <summary>Writes a table in one format, a row at a time.</summary>
internal abstract class RowWriter
{
    public static void WriteAll<TRow>(
        string format, IReadOnlyList<RowColumn<TRow>> columns, IEnumerable<TRow> rows, Stream output)
    {
        RowWriter writer = format switch
        {
            "jsonl" => new JsonlRows(columns, output),
            "csv" => new CsvRows(columns, output),
            _ => ParquetRows.Open(columns, output),
        };
        foreach (var row in rows)
        {
            writer.Write([.. columns.Select(column => column.Value(row))]);
        }

        writer.Finish();
    }

    /// <summary>Takes a value or null for each column.</summary>
    public abstract void Write(ReadOnlySpan<object?> row);

    public abstract void Finish();
}
