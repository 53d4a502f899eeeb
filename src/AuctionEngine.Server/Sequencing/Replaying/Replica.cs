using AuctionEngine.Journal;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Keeps an <see cref="ExchangeState"/> in step with a journal, and checks that a replay gives the events that were published.</summary>
internal sealed class Replica
{
    private const int ShortReplay = 10_000;

    private readonly IJournal journal;
    private readonly SequencerOptions options;
    private readonly NameCache names = new();
    private readonly JournalReader reader;
    private volatile ExchangeState? state;
    private string? uncheckedVersion;
    private long stepsFollowed;

    public Replica(IJournal journal, SequencerOptions options) => (this.journal, this.options, reader) = (journal, options, new(journal, names));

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
        journal.SaveSnapshot(stream => State.Save(new ProgressStream(stream, options.Monitor)));
    }

    /// <summary>Applies the journal's next frame, if it has one.</summary>
    public bool Follow()
    {
        while (reader.TryRead(out var step))
        {
            stepsFollowed++;
            Take(step);
            if (step.EndsFrame)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Applies all the frames that there are. Once they have proved to be many, a second thread reads ahead.</summary>
    public void CatchUp()
    {
        for (var before = stepsFollowed; stepsFollowed - before < ShortReplay;)
        {
            if (!Follow())
            {
                return;
            }
        }

        using var ahead = new ReadAhead<ReplayStep>(reader.TryRead);
        for (var steps = ahead.Next(); !steps.IsEmpty; steps = ahead.Next())
        {
            for (var index = 0; index < steps.Length; index++)
            {
                State.Exchange.Prefetch(steps[Math.Min(index + Exchange.PrefetchDistance, steps.Length - 1)].Entry.Command);
                Take(steps[index]);
            }
        }
    }

    /// <summary>Applies a frame that this server has just stored, and publishes its events.</summary>
    /// <returns>When the first of its auctions was due.</returns>
    public MarketTime? Apply(Frame frame, List<Answer>? answers)
    {
        var entries = new FrameReader(frame.Payload, names);
        Begin(entries, frame.Number, isEmpty: entries.AtEnd);
        while (!entries.AtEnd)
        {
            State.Apply(entries.Next(), answers);
        }

        return entries.Settings is null ? Publish() : null;
    }

    /// <summary>Refuses to carry on from a journal whose last events another version may have made differently.</summary>
    public void CheckVersion()
    {
        if (uncheckedVersion is { } writer && writer != options.Version)
        {
            throw Refusal("it was not stopped cleanly, and the events of its last commands cannot be checked", writer);
        }
    }

    private void Take(in ReplayStep step)
    {
        if (step.Head is { } head)
        {
            Begin(head, step.Frame, isEmpty: step.EndsFrame);
        }
        else
        {
            State.Apply(step.Entry, answers: null);
        }

        if (step.EndsFrame && step.Head?.Settings is null)
        {
            Publish();
        }
    }

    private void Begin(FrameReader head, long number, bool isEmpty)
    {
        if (head.Settings is { } settings)
        {
            var ended = state;
            (state, IsSnapshotDue, uncheckedVersion) = (new(settings, options, names), ended is not null, null);
            ended?.Dispose();
            return;
        }

        if (head.EventHash != (state ?? throw reader.Unreadable(number, "no run has begun")).EventHash)
        {
            throw Refusal($"replaying it does not give the events that were published before frame {number}", uncheckedVersion ?? head.Version);
        }

        state.FrameEdition = head.Edition;
        uncheckedVersion = isEmpty ? null : head.Version;
    }

    private MarketTime? Publish()
    {
        (IsSnapshotDue, var firstAuction) = State.Publish();
        return firstAuction;
    }

    private JournalException Refusal(string why, string writer) => new(
        $"Version {options.Version} cannot recover the journal in {journal.Location}: {why}. "
        + $"Recover the day with version {writer}, which wrote it, and stop that cleanly before you upgrade.");
}
