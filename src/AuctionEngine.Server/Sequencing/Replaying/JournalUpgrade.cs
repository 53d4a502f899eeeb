using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Lets a journal go on although its last commands now give other results.</summary>
/// <remarks>
/// It only appends one frame, so it happens whole or not at all. The next server replays the same commands from
/// the same snapshot, with its gateways, and at that frame gives the run its new id.
/// </remarks>
internal sealed class JournalUpgrade
{
    private readonly IJournal journal;
    private readonly SequencerOptions options;
    private readonly ulong eventHash;

    /// <summary>Replays a journal from its snapshot, and changes nothing.</summary>
    public JournalUpgrade(IJournal journal, SequencerOptions options)
    {
        this.journal = journal;
        this.options = options;

        var replica = new Replica(journal, options);
        replica.LoadSnapshot();
        Differences = replica.FindDifferences();
        using var state = replica.HasRun
            ? replica.State
            : throw new JournalException($"There is no journal in {journal.Location}.");
        eventHash = state.EventHash;
        Commands = state.Commands;
    }

    /// <summary>What now differs. With nothing, the journal opens as it is.</summary>
    public IReadOnlyList<string> Differences { get; }

    public long Commands { get; }

    /// <summary>Accepts the differences.</summary>
    /// <param name="patience">How long to wait for a dead server's lease to run out.</param>
    /// <returns>The id of the new run.</returns>
    public string Commit(TimeSpan patience)
    {
        JournalCopy.Lead(journal, patience, _ => throw new JournalException(
            $"A server is writing the journal in {journal.Location}. Stop it first, with its standbys."));

        var runId = RunPlan.NewRunId();
        var frame = new FrameWriter(options.Version);
        frame.BeginUpgrade(eventHash, runId);
        journal.Append(frame.Payload);
        return runId;
    }
}
