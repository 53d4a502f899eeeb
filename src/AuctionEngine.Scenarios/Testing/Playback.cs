using AuctionEngine.Scenarios.Profit;

namespace AuctionEngine.Scenarios.Testing;

/// <summary>Plays rows and timers one instant at a time, so that reactions to an event run before anything that comes after it.</summary>
internal sealed class Playback
{
    /// <summary>Reactions that answer each other's commands this often at one instant would never stop.</summary>
    private const int MostEchoes = 100_000;

    private readonly List<IExchangeEvent> events = [];
    private readonly List<Command> played = [];
    private readonly Dictionary<string, PriceBands> bands = [];
    private readonly Bookkeeper books;
    private readonly IEnumerator<Command> rows;
    private readonly IReadOnlyList<string>? symbolsOfRows;
    private int heard;
    private bool reacting;

    /// <summary>Reads all the rows now, and keeps all that happens.</summary>
    public Playback(ScenarioReader scenario, Rulebook rulebook, long seed)
        : this([.. RowsOf(scenario)], scenario.Start, rulebook, seed)
    {
    }

    /// <summary>Reads each row as it falls due, and keeps only some members' ledgers.</summary>
    public Playback(ScenarioReader scenario, Rulebook rulebook, long seed, IEnumerable<string> members)
        : this(RowsOf(scenario), scenario.Start, rulebook, seed, members) => Streams = true;

    private Playback(List<Command> rows, MarketTime start, Rulebook rulebook, long seed)
        : this(rows, start, rulebook, seed, members: []) =>
        symbolsOfRows = [.. rows.Where(row => row.Action == CommandAction.List).Select(row => row.Symbol).Distinct()];

    private Playback(
        IEnumerable<Command> rows, MarketTime start, Rulebook rulebook, long seed, IEnumerable<string> members)
    {
        books = new(members) { Listener = Keep };
        Exchange = new(books, rulebook, seed);
        books.Attach(Exchange);
        Exchange.AdvanceTo(start);
        this.rows = rows.GetEnumerator();
        ReadRow();
    }

    public Exchange Exchange { get; }

    public bool Streams { get; }

    /// <summary>The symbols that the rows list, played or not. A stream knows only those listed so far.</summary>
    public IReadOnlyList<string> ListedSymbols => symbolsOfRows ?? Exchange.Symbols;

    public IReadOnlyList<IExchangeEvent> Events => Streams ? throw NotKept() : events;

    public List<Action<IExchangeEvent>> Reactions { get; } = [];

    /// <summary>The first row that has not been played.</summary>
    public Command? NextRow { get; private set; }

    public PriceBands? BandsOf(string symbol) => bands.TryGetValue(symbol, out var latest) ? latest : null;

    public void RunTo(MarketTime time)
    {
        if (reacting)
        {
            throw new InvalidOperationException("A reaction cannot move the clock. Act on a later event instead.");
        }

        if (time < Exchange.Now)
        {
            throw new ArgumentOutOfRangeException(nameof(time), $"The clock is at {Exchange.Now.Date.Iso()} {Exchange.Now.Clock()}, and cannot go back to {time.Date.Iso()} {time.Clock()}.");
        }

        while (true)
        {
            var dueRow = NextRow?.Time <= time ? NextRow : null;
            if (Exchange.NextTimer is { } timer && timer <= (dueRow?.Time ?? time))
            {
                Exchange.AdvanceTo(timer);
            }
            else if (dueRow is { } row)
            {
                ReadRow();
                Apply(row);
            }
            else
            {
                break;
            }

            React();
        }

        Exchange.AdvanceTo(time);
    }

    public void Send(Command command)
    {
        if (reacting)
        {
            Apply(command with { Time = Exchange.Now });
            return;
        }

        RunTo(Exchange.Now);
        Apply(command with { Time = Exchange.Now });
        React();
    }

    /// <summary>Plays all that has been played here on another exchange.</summary>
    public void Repeat(Exchange other)
    {
        foreach (var command in Streams ? throw NotKept() : played)
        {
            other.Apply(command);
        }

        other.AdvanceTo(Exchange.Now);
    }

    public ProfitReport Profit(string member)
    {
        if (Streams)
        {
            return books.Ledgers.FirstOrDefault(ledger => ledger.Member == member)?.Report()
                ?? throw new ArgumentException(
                    $"A stream follows only the members named to Stream, and '{member}' was not.", nameof(member));
        }

        var again = new Bookkeeper([member]);
        var copy = new Exchange(again, Exchange.Rulebook, Exchange.Seed);
        again.Attach(copy);
        played.ForEach(command => again.Apply(command));
        copy.AdvanceTo(Exchange.Now);
        return again.Ledgers[0].Report();
    }

    private static InvalidOperationException NotKept() =>
        new("A stream keeps no events. Follow them with On, or start with Load.");

    private static IEnumerable<Command> RowsOf(ScenarioReader scenario)
    {
        using (scenario)
        {
            while (scenario.TryRead(out var command))
            {
                yield return command;
            }
        }
    }

    private void ReadRow() => NextRow = rows.MoveNext() ? rows.Current : null;

    private void Keep(IExchangeEvent e)
    {
        events.Add(e);
        if (e is PriceBands latest)
        {
            bands[e.Symbol] = latest;
        }
        else if (e is StatusChanged)
        {
            bands.Remove(e.Symbol);
        }
    }

    private void Apply(in Command command)
    {
        if (!Streams)
        {
            played.Add(command);
        }

        books.Apply(command);
    }

    private void React()
    {
        reacting = true;
        try
        {
            for (var limit = (2L * events.Count) - heard + MostEchoes; heard < events.Count;)
            {
                var e = heard < limit
                    ? events[heard++]
                    : throw new InvalidOperationException(
                        $"At {Exchange.Now.Clock()} the reactions keep answering their own commands.");
                for (var (index, count) = (0, Reactions.Count); index < count; index++)
                {
                    Reactions[index](e);
                }
            }
        }
        finally
        {
            if (Streams)
            {
                events.Clear();
            }

            reacting = false;
            heard = events.Count;
        }
    }
}
