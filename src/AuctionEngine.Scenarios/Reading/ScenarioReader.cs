using System.Text;

namespace AuctionEngine.Scenarios;

/// <summary>Streams the commands of a scenario, from one file or from several merged by time. Trouble is a <see cref="ScenarioException"/>.</summary>
/// <remarks>It takes files as spreadsheets and people save them; docs/scenarios.md lists the forms.</remarks>
public sealed class ScenarioReader : IDisposable
{
    private readonly List<Stream> streams = [];
    private readonly ScenarioFile[] files;

    // When there are several files, the next command of each. Files from `unread` on have not given their first.
    private readonly Command?[] heads;
    private int unread;
    private int taken = -1;
    private int listed;
    private MarketTime last;

    /// <summary>Starts to read a stream, which the reader then owns.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What messages call the file.</param>
    /// <param name="date">The day of times that give none; by default <see cref="DefaultDate"/>.</param>
    /// <param name="warn">Is told of what is ignored, such as an unknown column.</param>
    public ScenarioReader(Stream stream, string name, DateOnly? date = null, Action<string>? warn = null)
        : this([new InputFile(stream, name)], date, warn)
    {
    }

    internal ScenarioReader(IEnumerable<InputFile> sources, DateOnly? date, Action<string>? warn)
        : this(sources, date, (stream, name) => new(stream, name, Layout.Scenario, warn))
    {
    }

    /// <summary>Reads a file whose header has been read.</summary>
    internal ScenarioReader(Table table, DateOnly? date)
        : this([new InputFile(Stream.Null, table.Name)], date, (_, _) => table)
    {
    }

    private ScenarioReader(IEnumerable<InputFile> sources, DateOnly? date, Func<Stream, string, Table> open)
    {
        var opened = new List<ScenarioFile>();
        try
        {
            foreach (var (stream, name) in sources)
            {
                streams.Add(stream);
                opened.Add(new(open(stream, name), date));
                Adopt(opened[^1]);
            }
        }
        catch
        {
            Dispose();
            throw;
        }

        files = [.. opened];
        heads = new Command?[opened.Count];
        Start = last = MarketTime.At(Begin(files, date), 0);
    }

    /// <summary>The day of a scenario that names none.</summary>
    public static DateOnly DefaultDate => new(2012, 3, 23);

    /// <summary>The seed that the <c>settings</c> row gives, if it does.</summary>
    public long? Seed { get; private set; }

    /// <summary>The rulebook that the <c>settings</c> row gives, if it does.</summary>
    public Rulebook? Rulebook { get; private set; }

    /// <summary>The midnight that starts the first day.</summary>
    public MarketTime Start { get; }

    /// <summary>Once every command is read, the time of the <c>end</c> row if there is one.</summary>
    public MarketTime? End { get; private set; }

    /// <summary>Starts to read files. Of rows with the same time, those of an earlier file come first.</summary>
    public static ScenarioReader Open(IEnumerable<string> paths, DateOnly? date = null, Action<string>? warn = null) =>
        new(paths.Select(path => new InputFile(InputBytes.OpenFile(path), path)), date, warn);

    /// <summary>Starts to read a scenario that is held in a string.</summary>
    public static ScenarioReader FromText(string csv, DateOnly? date = null) => new(new MemoryStream(Encoding.UTF8.GetBytes(csv)), "scenario", date);

    /// <summary>Reads the next command. After an exception for one row, it goes on from the next.</summary>
    public bool TryRead(out Command command)
    {
        if (!(files.Length == 1 ? files[0].TryRead(out command) : TryMerge(out command)))
        {
            FindEnd();
            return false;
        }

        last = command.Time;
        if (command.Action == CommandAction.List && ++listed > Limits.Symbols)
        {
            var problem = FormattableString.Invariant($"The scenario lists more than {Limits.Symbols:N0} symbols, which is the limit.");
            throw new ScenarioException(files[Math.Max(0, taken)].Name, command.Line, "symbol", problem) { IsFatal = true };
        }

        return true;
    }

    /// <summary>The commands that are left, read as they are asked for.</summary>
    public IEnumerable<Command> ReadAll()
    {
        while (TryRead(out var command))
        {
            yield return command;
        }
    }

    /// <summary>Once every command is read, when the clock stops: at the <c>end</c> row, or else at the end of the last day.</summary>
    public MarketTime StopTime(Rulebook rulebook) => End ?? (new TradingCalendar(rulebook).EndOfDay(last.Date) is var end && end > last ? end : last);

    /// <inheritdoc/>
    public void Dispose() => streams.ForEach(stream => stream.Dispose());

    /// <summary>Starts each file's clock, and gives the first day. A file with no times, such as one of listings, starts when the others do.</summary>
    private static DateOnly Begin(ScenarioFile[] files, DateOnly? date)
    {
        var first = DateOnly.MaxValue;
        foreach (var file in files)
        {
            first = (file.FirstDay ?? date) is { } day && day < first ? day : first;
        }

        first = first == DateOnly.MaxValue ? DefaultDate : first;
        foreach (var file in files)
        {
            file.Begin(file.FirstDay ?? first, first);
        }

        return first;
    }

    private void Adopt(ScenarioFile file)
    {
        if (file.Settings is var (seed, rulebook))
        {
            if ((Seed ??= seed) != (seed ?? Seed)
                || ((Rulebook ??= rulebook) is { } first && first != (rulebook ?? first)))
            {
                throw new ScenarioException(file.Name, 0, null, "Its settings row differs from that of an earlier file. Keep one.");
            }
        }
    }

    private bool TryMerge(out Command command)
    {
        if (taken >= 0)
        {
            Refill(taken);
        }

        for (taken = -1; unread < files.Length; unread++)
        {
            Refill(unread);
        }

        for (var index = 0; index < heads.Length; index++)
        {
            taken = heads[index] is { } head && (taken < 0 || head.Time < heads[taken]!.Value.Time) ? index : taken;
        }

        command = taken < 0 ? default : heads[taken]!.Value;
        return taken >= 0;
    }

    private void Refill(int index) => heads[index] = files[index].TryRead(out var command) ? command : null;

    private void FindEnd()
    {
        foreach (var file in files)
        {
            if (file.End is { } end && !(End >= end))
            {
                End = end;
            }
        }

        if (End < last && files.Length > 1)
        {
            var name = Array.Find(files, file => file.End == End)!.Name;
            throw new ScenarioException(name, 0, null, $"Its end row stops the clock at {End}, but another file goes on until {last}. Remove the end row.") { IsFatal = true };
        }
    }
}
