namespace AuctionEngine.Scenarios;

/// <summary>One scenario file: its settings, its commands in order, and its end.</summary>
internal sealed class ScenarioFile
{
    private const int SettingsAction = (int)CommandAction.Advance + 1;
    private const int EndAction = SettingsAction + 1;

    private readonly Table table;
    private readonly TimeReader times;
    private readonly CommandReader commands;
    private readonly Memo<int> actions;
    private readonly int firstLine;

    /// <summary>Reads the header, and looks ahead for the settings and the first day. What is wrong in those rows is reported in its turn.</summary>
    public ScenarioFile(Table table, DateOnly? date)
    {
        this.table = table;
        (times, commands, actions) = (new(table, date), new(table), table.Words(Column.Action, Lexicon.Actions));
        var (header, first) = (table.Line, 0);
        table.LookAhead(() =>
        {
            first = table.Line;
            Settings = first > header && Action() == SettingsAction ? ReadSettings() : null;
            return first > header;
        });
        firstLine = first;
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
            var action = Action();
            if (End is not null)
            {
                throw table.Error(Column.Action, "This row comes after the end row, which must be the last.");
            }

            switch (action)
            {
                case SettingsAction:
                    Settings = table.Line == firstLine ? ReadSettings() : throw table.Error(Column.Action, "A settings row must be the first.");
                    break;
                case EndAction:
                    End = time;
                    break;
                default:
                    command = commands.Read(time, (CommandAction)action);
                    return true;
            }
        }

        command = default;
        return false;
    }

    private int Action() => table[Column.Action] is { IsEmpty: false } cell ? actions.Of(cell) : (int)CommandAction.New;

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
}
