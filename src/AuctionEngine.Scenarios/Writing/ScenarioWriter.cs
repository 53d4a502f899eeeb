using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Writes commands as a scenario that <see cref="ScenarioReader"/> reads back the same.</summary>
public sealed class ScenarioWriter : IDisposable
{
    private readonly OutputBuffer output;
    private readonly Column[] columns;
    private readonly bool clockTimes;
    private readonly CommandField[][]?[] fieldsByAction = new CommandField[][]?[byte.MaxValue + 1];

    /// <summary>Writes the header. The stream stays the caller's to close.</summary>
    public ScenarioWriter(Stream stream)
        : this(stream, [.. Column.All.Where(column => column != Column.Date)], clockTimes: false)
    {
    }

    /// <param name="stream">Where the scenario goes.</param>
    /// <param name="columns">The columns that the commands need.</param>
    /// <param name="clockTimes">Whether to write times as <c>09:30:00.25</c>, for a scenario of one day that is played on any date.</param>
    internal ScenarioWriter(Stream stream, Column[] columns, bool clockTimes)
    {
        output = new(stream);
        this.columns = columns;
        this.clockTimes = clockTimes;
        output.Write(string.Join(',', columns.Select(column => column.Name)));
        output.EndLine();
    }

    /// <summary>A whole scenario as text. It has a <c>settings</c> row if a seed or a rulebook is given.</summary>
    public static string ToText(IEnumerable<Command> commands, long? seed = null, Rulebook? rulebook = null)
    {
        using var stream = new MemoryStream();
        using (var writer = new ScenarioWriter(stream))
        {
            if (seed is not null || rulebook is not null)
            {
                writer.WriteSettings(seed ?? 0, rulebook ?? Rulebook.Bats2011);
            }

            foreach (var command in commands)
            {
                writer.Write(command);
            }
        }

        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>Writes the <c>settings</c> row, which must be the first.</summary>
    public void WriteSettings(long seed, Rulebook rulebook) =>
        WriteRow(new() { Note = ScenarioSettings.Format(seed, rulebook) }, "settings", FieldsByColumn([]));

    /// <summary>Writes a command's row.</summary>
    public void Write(in Command command)
    {
        var fields = fieldsByAction[(byte)command.Action] ??= FieldsByColumn(Written(command.Action.Describe()));
        WriteRow(command, Spellings.Actions[(int)command.Action], fields);
    }

    /// <summary>Writes the <c>end</c> row, which must be the last.</summary>
    public void WriteEnd(MarketTime time) => WriteRow(new() { Time = time }, "end", FieldsByColumn([]));

    /// <summary>Passes the rows so far to the stream.</summary>
    public void Flush() => output.Flush();

    /// <inheritdoc cref="Flush"/>
    public void Dispose() => Flush();

    /// <summary>
    /// The fields that an action's row has. The exchange reads no others, and the reader would refuse them,
    /// but a rejection repeats the symbol, the id and the member of any command.
    /// </summary>
    private static IEnumerable<CommandField> Written(ActionDescription action) =>
        action.Fields.Concat(action.Ignores.Intersect([CommandFields.Id, CommandFields.Member]))
            .Append(CommandFields.Symbol);

    /// <summary>For each column, the fields that go in it. Any row may have a note.</summary>
    private CommandField[][] FieldsByColumn(IEnumerable<CommandField> fields)
    {
        var all = fields.Append(CommandFields.Note).Distinct().ToList();
        return Array.ConvertAll(columns, column => all.FindAll(field => Column.Of(field) == column).ToArray());
    }

    private void WriteRow(in Command command, string action, CommandField[][] fields)
    {
        for (var place = 0; place < columns.Length; place++)
        {
            if (place > 0)
            {
                output.Write(',');
            }

            if (fields[place].Length > 0)
            {
                WriteCell(command, fields[place]);
            }
            else if (columns[place] == Column.Action)
            {
                output.Write(action);
            }
            else if (columns[place] == Column.Time && command.Time != default)
            {
                WriteTime(command.Time);
            }
        }

        output.EndLine();
    }

    private void WriteCell(in Command command, CommandField[] fields)
    {
        if (fields[0].Form == FieldForm.Id)
        {
            // An id is UTF-8 already, so no string is made of it.
            output.WriteCell(command.Id.Utf8);
            return;
        }

        // Most rows have no flag, and are not asked for each.
        if (fields[0].IsInFlags && command is { Instructions: 0, HasRareFields: false })
        {
            return;
        }

        var start = output.Length;
        foreach (var field in fields)
        {
            var value = ValueOf(command, field);
            if (!value.IsGiven)
            {
                continue;
            }

            if (field.IsInFlags)
            {
                output.Write(output.Length > start ? " "u8 : []);
                output.Write(field.Name);
                output.Write(field.Form == FieldForm.Flag ? [] : "="u8);
            }

            WriteValue(field, value);
        }
    }

    /// <summary>A new order's row leaves out the usual time in force, and cannot be read without shares.</summary>
    private static FieldValue ValueOf(in Command command, CommandField field) => command switch
    {
        { Action: CommandAction.New, TimeInForce: TimeInForce.Day } when field == CommandFields.Tif => default,
        { Action: CommandAction.New, Quantity: null } when field == CommandFields.Qty => 0L,
        _ => field.Get(command),
    };

    private void WriteValue(CommandField field, FieldValue value)
    {
        switch (field.Form)
        {
            case FieldForm.Symbol or FieldForm.Id or FieldForm.Name:
                output.WriteCell(value.Text!);
                break;
            case FieldForm.Note:
                output.WriteCell(NoteText.Encode(value.Text!));
                break;
            case FieldForm.Shares or FieldForm.Percent or FieldForm.Level:
                output.Write(value.Number);
                break;
            case FieldForm.Ratio:
                output.Write(SplitRatio.Unpack(value.Number).ToString());
                break;
            case FieldForm.Price:
                output.Write(value.Price);
                break;
            case FieldForm.Seconds:
                output.WriteSeconds(new(value.Number));
                break;
            case FieldForm.Word:
                output.Write(field.Words[value.Number]);
                break;
            case FieldForm.Flag:
                break;
            default:
                throw new NotSupportedException($"No column holds a value of the form {field.Form}.");
        }
    }

    private void WriteTime(MarketTime time)
    {
        var start = output.Length;
        output.Write(time);
        if (clockTimes)
        {
            var clock = output.Waiting[(start + "2012-03-23T".Length)..^"-04:00".Length].TrimEnd((byte)'0').TrimEnd((byte)'.');
            output.Length = start;
            output.Write(clock);
        }
    }
}
