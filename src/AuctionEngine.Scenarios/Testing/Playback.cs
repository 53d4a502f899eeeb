namespace AuctionEngine.Scenarios.Testing;

/// <summary>Plays rows and timers one instant at a time, so that reactions to an event run before anything that comes after it.</summary>
internal sealed class Playback
{
    /// <summary>Reactions that answer each other's commands this often at one instant would never stop.</summary>
    private const int MostEchoes = 100_000;

    private readonly EventLog log = new();
    private readonly List<Command> played = [];
    private readonly Queue<Command> rows;
    private int heard;
    private bool reacting;

    public Playback(IReadOnlyList<Command> rows, MarketTime start, Rulebook rulebook, long seed)
    {
        this.rows = new(rows);
        ListedSymbols = [.. rows.Where(row => row.Action == CommandAction.List).Select(row => row.Symbol).Distinct()];
        Exchange = new(log, rulebook, seed);
        Exchange.AdvanceTo(start);
    }

    public Exchange Exchange { get; }

    /// <summary>The symbols that the rows list, played or not.</summary>
    public IReadOnlyList<string> ListedSymbols { get; }

    public IReadOnlyList<IExchangeEvent> Events => log.Events;

    public List<Action<IExchangeEvent>> Reactions { get; } = [];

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
            var rowIsDue = rows.TryPeek(out var row) && row.Time <= time;
            if (Exchange.NextTimer is { } timer && timer <= (rowIsDue ? row.Time : time))
            {
                Exchange.AdvanceTo(timer);
            }
            else if (rowIsDue)
            {
                Apply(rows.Dequeue());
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
        played.ForEach(command => other.Apply(command));
        other.AdvanceTo(Exchange.Now);
    }

    private void Apply(in Command command)
    {
        played.Add(command);
        Exchange.Apply(command);
    }

    private void React()
    {
        reacting = true;
        try
        {
            for (var limit = (2L * Events.Count) - heard + MostEchoes; heard < Events.Count;)
            {
                var e = heard < limit ? Events[heard++] : throw new InvalidOperationException($"At {Exchange.Now.Clock()} the reactions keep answering their own commands.");
                for (var (index, count) = (0, Reactions.Count); index < count; index++)
                {
                    Reactions[index](e);
                }
            }
        }
        finally
        {
            (reacting, heard) = (false, Events.Count);
        }
    }
}
