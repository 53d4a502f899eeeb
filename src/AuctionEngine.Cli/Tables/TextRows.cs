using System.Globalization;
using System.Text.Json;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Cli;

/// <summary>A table as lines of text, in which numbers are bare and exact.</summary>
internal abstract class TextRows(Stream output) : RowWriter
{
    protected OutputBuffer Output { get; } = new(output);

    public override void Finish() => Output.Flush();

    protected static string Plain(object value) => value switch
    {
        decimal number => number.ToString("0.00##", CultureInfo.InvariantCulture),
        bool flag => flag ? "true" : "false",
        DateOnly date => date.Iso(),
        _ => FormattableString.Invariant($"{value}"),
    };
}

internal sealed class JsonlRows(IReadOnlyList<RowColumn> columns, Stream output) : TextRows(output)
{
    public override void Write(ReadOnlySpan<object?> row)
    {
        for (var index = 0; index < row.Length; index++)
        {
            Output.Write($"{(index == 0 ? '{' : ',')}\"{columns[index].Name}\":");
            Output.Write(row[index] switch
            {
                null => "null",
                (string or DateOnly or MarketTime) and var text => Quoted(text),
                var number => Plain(number),
            });
        }

        Output.Write('}');
        Output.EndLine();
    }

    private static string Quoted(object value) =>
        value is string text ? $"\"{JsonEncodedText.Encode(text)}\"" : $"\"{Plain(value)}\"";
}

internal sealed class CsvRows : TextRows
{
    public CsvRows(IReadOnlyList<RowColumn> columns, Stream output)
        : base(output)
    {
        Output.Write(string.Join(',', columns.Select(column => column.Name)));
        Output.EndLine();
    }

    public override void Write(ReadOnlySpan<object?> row)
    {
        for (var index = 0; index < row.Length; index++)
        {
            Output.Write(index == 0 ? "" : ",");
            if (row[index] is string text)
            {
                Output.WriteCell(SafeText.ForTerminal(text));
            }
            else if (row[index] is { } value)
            {
                Output.Write(Plain(value));
            }
        }

        Output.EndLine();
    }
}
