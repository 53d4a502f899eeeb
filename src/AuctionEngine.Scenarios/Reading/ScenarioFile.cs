namespace AuctionEngine.Scenarios;

/// <summary>One scenario file: its settings, its commands in order, and its end.</summary>
internal sealed class ScenarioFile
{
    private readonly Table table;
    private readonly TimeReader times;
    private readonly CommandReader commands;
    private readonly Memo<RowKind> kinds;
    private readonly int firstLine;

    /// <summary>Reads the header, and looks ahead for the settings and the first day. What is wrong in those rows is reported in its turn.</summary>
    public ScenarioFile(Table table, DateOnly? date)
    {
        this.table = table;
        times = new(table, date);
        commands = new(table);
        kinds = new(ReadKind);
        var first = 0;
        table.LookAhead(() =>
        {
            first = table.Line;
            Settings = Kind() == RowKind.Settings ? ReadSettings() : null;
            return true;
        });
        firstLine = first;
        if (first > 0 && !table.Has(Column.Action) && !table.Has(Column.Side) && !table.Has(Column.Qty))
        {
            throw NeitherOrdersNorActions();
        }

        FirstDay = times.FindFirstDay();
    }

    public string Name => table.Name;

    public ScenarioSettings? Settings { get; private set; }

    /// <summary>The date of the first row that gives a time.</summary>
    public DateOnly? FirstDay { get; }

    /// <summary>The time of the <c>end</c> row, once that is read.</summary>
    public MarketTime? End { get; private set; }

    /// <inheritdoc cref="TimeReader.Begin"/>
    public void Begin(DateOnly firstDay, DateOnly scenarioFirstDay) => times.Begin(firstDay, scenarioFirstDay);

    public bool TryRead(out Command command)
    {
        while (table.Read())
        {
            var time = times.Read();
            var kind = Kind();
            if (End is not null)
            {
                throw table.Error(Column.Action, "This row comes after the end row, which must be the last.");
            }

            if (kind.Action is { } action)
            {
                command = commands.Read(time, action, kind.Side);
                return true;
            }

            ReadMarker(kind, time);
        }

        command = default;
        return false;
    }

    private RowKind Kind() => table[Column.Action] is { IsEmpty: false } cell ? kinds.Of(cell) : RowKind.New;

    private RowKind ReadKind(string text)
    {
        var found = Spellings.Actions.Find(text);
        if (found < 0)
        {
            return Spellings.SideAsAction(text) is { } side
                ? new(CommandAction.New, side)
                : throw table.Bad(Column.Action, Spellings.Actions.Expected(text));
        }

        return Spellings.Actions[found] switch
        {
            "settings" => RowKind.Settings,
            "end" => RowKind.End,
            _ => new((CommandAction)found),
        };
    }

    /// <summary>Such a file is most often a list of symbols and their previous closes.</summary>
    private ScenarioException NeitherOrdersNorActions()
    {
        var price = table.Has(Column.Price) ? "" : ", and name the column of previous closes 'price'";
        var problem = "The header lacks 'action', and has no 'side' or 'qty' for orders. "
            + $"To list these symbols, add a column 'action' with 'list' on every row{price}.";
        return new(table.Name, 0, null, problem) { IsFatal = true };
    }

    /// <summary>Reads a row that is no command.</summary>
    private void ReadMarker(RowKind kind, MarketTime time)
    {
        CommandField[] harmless = [.. Actions.Labels, CommandFields.Side, CommandFields.Symbol];
        if (kind == RowKind.End)
        {
            new UnusedCells(table, "end", [], harmless).Check();
            End = time;
        }
        else
        {
            new UnusedCells(table, "settings", [CommandFields.Note], harmless).Check();
            Settings = table.Line == firstLine ? ReadSettings() : throw table.Error(Column.Action, "A settings row must be the first.");
        }
    }

    private ScenarioSettings ReadSettings()
    {
        try
        {
            return ScenarioSettings.Parse(table[Column.Note].ToString());
        }
        catch (FormatException exception)
        {
            throw table.Error(Column.Note, exception.Message);
        }
    }

    /// <summary>
    /// What an action cell says: a command's action, perhaps with its side, or one of the two rows that are no
    /// command.
    /// </summary>
    private sealed class RowKind(CommandAction? action = null, Side? side = null)
    {
        public static readonly RowKind New = new(CommandAction.New);
        public static readonly RowKind Settings = new();
        public static readonly RowKind End = new();

        public CommandAction? Action => action;

        public Side? Side => side;
    }
}
