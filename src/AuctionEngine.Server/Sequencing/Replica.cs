using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Keeps an <see cref="ExchangeState"/> in step with a journal, and checks that a replay gives the events that were published.</summary>
internal sealed class Replica(IJournal journal, SequencerOptions options)
{
    private readonly NameCache names = new();
    private volatile ExchangeState? state;
    private string? uncheckedVersion;

    /// <summary>The current run. It exists once <see cref="HasRun"/> is true.</summary>
    public ExchangeState State => state!;

    public bool HasRun => state is not null;

    /// <summary>Whether the last frame had commands, whose events no stored hash covers yet.</summary>
    public bool IsUnsealed => uncheckedVersion is not null;

    /// <summary>Whether the last frame rolled the day or replaced the run, and has no snapshot yet.</summary>
    public bool IsSnapshotDue { get; private set; }

    public void LoadSnapshot() => journal.LoadSnapshot(stream => state = ExchangeState.Load(stream, options, names));

    public void SaveSnapshot()
    {
        IsSnapshotDue = false;
        journal.SaveSnapshot(State.Save);
    }

    /// <summary>Applies the journal's next frame, if it has one.</summary>
    public bool Follow()
    {
        if (!journal.TryRead(out var frame))
        {
            return false;
        }

        try
        {
            Apply(frame, answers: null);
            return true;
        }
        catch (InvalidDataException error)
        {
            throw new JournalException($"Frame {frame.Number} of the journal in {journal.Location} cannot be read: {error.Message}.", error);
        }
    }

    /// <summary>Applies a durable frame, and publishes its events.</summary>
    /// <returns>When the first of its auctions was due.</returns>
    public MarketTime? Apply(Frame frame, List<Answer>? answers)
    {
        var reader = new FrameReader(frame.Payload, names);
        if (reader.Settings is { } settings)
        {
            var ended = state;
            (state, IsSnapshotDue, uncheckedVersion) = (new(settings, options, names), ended is not null, null);
            ended?.Dispose();
            return null;
        }

        var run = state ?? throw new InvalidDataException("no run has begun");
        if (reader.EventHash != run.EventHash)
        {
            throw Refusal($"replaying it does not give the events that were published before frame {frame.Number}", uncheckedVersion ?? reader.Version);
        }

        uncheckedVersion = reader.AtEnd ? null : reader.Version;
        while (!reader.AtEnd)
        {
            run.Apply(reader.Next(), answers);
        }

        (IsSnapshotDue, var firstAuction) = run.Publish();
        return firstAuction;
    }

    /// <summary>Refuses to carry on from a journal whose last events another version may have made differently.</summary>
    public void CheckVersion()
    {
        if (uncheckedVersion is { } writer && writer != options.Version)
        {
            throw Refusal("it was not stopped cleanly, and the events of its last commands cannot be checked", writer);
        }
    }

    private JournalException Refusal(string why, string writer) => new(
        $"Version {options.Version} cannot recover the journal in {journal.Location}: {why}. "
        + $"Recover the day with version {writer}, which wrote it, and stop that cleanly before you upgrade.");
}
