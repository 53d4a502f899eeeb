using AuctionEngine.Journal;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Server.Sequencing;

/// <summary>The server's place in its scenario. It streams the rows, and passes over those of other partitions.</summary>
internal sealed class ScenarioCursor(SequencerOptions options) : IDisposable
{
    private const string Advice = "Give the same scenario, or none, or start a new journal.";

    private Func<IEnumerable<Command>>? source = options.Scenario;
    private IEnumerator<Command>? rows;
    private PlayedRows taken = new();
    private MarketTime readUpTo;

    /// <summary>The row to play next.</summary>
    public Command? Next { get; private set; }

    /// <summary>The time of the row that was taken last.</summary>
    public MarketTime? LastTime { get; private set; }

    /// <summary>Where the scenario's clock stops. It is known once there is no next row.</summary>
    public MarketTime? End { get; private set; }

    /// <summary>Takes another scenario, or none, for a new run. <see cref="Seek"/> comes next.</summary>
    public void Replace(Func<IEnumerable<Command>>? scenario)
    {
        rows?.Dispose();
        rows = null;
        source = scenario;
        LastTime = null;
        Next = null;
        End = null;
    }

    public void Take()
    {
        taken.Add(Next!.Value);
        LastTime = Next.Value.Time;
        Read();
    }

    /// <summary>
    /// Moves to just after the rows that the journal holds, and refuses a scenario that does not carry on from
    /// them.
    /// </summary>
    public void Seek(ExchangeState state)
    {
        if (source is null)
        {
            return;
        }

        var played = state.ScenarioRows;
        if (rows is null || taken.Count > played.Count || taken.Unhashed != played.Unhashed)
        {
            rows?.Dispose();
            rows = source().GetEnumerator();
            taken = new(played.Unhashed);
            readUpTo = MarketTime.MinValue;
            Read();
        }

        while (taken.Count < played.Count && Next is not null)
        {
            Take();
        }

        if (!taken.IsSameAs(played))
        {
            throw new JournalException(
                $"The journal has played {played.Count} rows of another scenario, the last on line {played.Last.Line}. {Advice}");
        }

        if (Next is { } next && next.Time < state.Exchange.Now)
        {
            throw new JournalException(
                $"The scenario's row on line {next.Line} was due at {next.Time.Stamp()}, but the journal has reached {state.Exchange.Now.Stamp()} without it. {Advice}");
        }
    }

    public void Dispose() => rows?.Dispose();

    private void Read()
    {
        while (rows!.MoveNext())
        {
            var row = rows.Current;
            readUpTo = row.Time;
            if (row.Action != CommandAction.Advance && options.Partition.Has(row.Symbol))
            {
                Next = row;
                End = null;
                return;
            }
        }

        Next = null;
        End = readUpTo;
    }
}
