using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>The server's place in its scenario. It streams the rows, and passes over those of other partitions.</summary>
internal sealed class ScenarioCursor(SequencerOptions options) : IDisposable
{
    private IEnumerator<Command>? rows;
    private Command last;
    private long taken;

    /// <summary>The row to play next.</summary>
    public Command? Next { get; private set; }

    /// <summary>Where the scenario's clock stops. It is known once there is no next row.</summary>
    public MarketTime? End { get; private set; }

    public void Take()
    {
        (last, taken) = (Next!.Value, taken + 1);
        Read();
    }

    /// <summary>Moves to just after the rows that the journal holds.</summary>
    public void Seek((long Count, Command Last) played)
    {
        if (options.Scenario is null || (rows is not null && taken == played.Count))
        {
            return;
        }

        if (rows is null || taken > played.Count)
        {
            rows?.Dispose();
            (rows, taken) = (options.Scenario().GetEnumerator(), 0);
            Read();
        }

        while (taken < played.Count && Next is not null)
        {
            Take();
        }

        if (taken < played.Count || (taken > 0 && last with { Time = default, Line = 0 } != played.Last with { Time = default, Line = 0 }))
        {
            throw new JournalException(
                $"The journal has played {played.Count} rows of another scenario, the last on line {played.Last.Line}. Give the same scenario, or none, or start a new journal.");
        }
    }

    public void Dispose() => rows?.Dispose();

    private void Read()
    {
        (Next, End) = (null, null);
        var end = taken > 0 ? last.Time : MarketTime.MinValue;
        while (rows!.MoveNext())
        {
            var row = rows.Current;
            if (row.Action != CommandAction.Advance && options.Partition.Has(row.Symbol))
            {
                Next = row;
                return;
            }

            end = row.Time;
        }

        End = end;
    }
}
