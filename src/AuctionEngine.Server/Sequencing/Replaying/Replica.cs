using AuctionEngine.Engine;
using AuctionEngine.Journal;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Server.Sequencing;

/// <summary>
/// Keeps an <see cref="ExchangeState"/> in step with a journal, and checks that a replay gives the events that
/// were published.
/// </summary>
internal sealed class Replica
{
    private const int ShortReplay = 10_000;

    private readonly IJournal journal;
    private readonly SequencerOptions options;
    private readonly NameCache names = new();
    private readonly ReplayCheck check = new();
    private readonly JournalReader reader;
    private readonly JournalEntry[] upcoming = new JournalEntry[Lookahead.Length];
    private volatile ExchangeState? state;

    public Replica(IJournal journal, SequencerOptions options) =>
        (this.journal, this.options, reader) = (journal, options, new(journal, names));

    /// <summary>The current run. It exists once <see cref="HasRun"/> is true.</summary>
    public ExchangeState State => state!;

    public bool HasRun => state is not null;

    /// <inheritdoc cref="ReplayCheck.IsUnsealed"/>
    public bool IsUnsealed => check.IsUnsealed;

    /// <summary>
    /// Whether the last frame rolled the day, or replaced or upgraded the run, and has no snapshot yet.
    /// </summary>
    public bool IsSnapshotDue { get; private set; }

    public void LoadSnapshot() => journal.LoadSnapshot(stream => state = ExchangeState.Load(stream, options, names));

    public void SaveSnapshot()
    {
        IsSnapshotDue = false;
        journal.SaveSnapshot(stream => State.Save(new ProgressStream(stream, options.Monitor)));
    }

    /// <summary>
    /// Applies the journal's next frame, if it has one. Events that are known to differ are never published.
    /// </summary>
    public bool Follow()
    {
        while (reader.TryRead(out var step))
        {
            Take(step, prepared: default);
            RefuseIf(check.HasDiffered);
            if (step.EndsFrame)
            {
                End(step);
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Applies all the frames that there are. A difference is refused only at the end, since an upgrade may
    /// follow it.
    /// </summary>
    public void CatchUp()
    {
        ReplayAll();
        RefuseIf(check.HasDiffered);
    }

    /// <summary>Applies all the frames that there are, and gives what would keep a server from carrying on.</summary>
    public List<string> FindDifferences()
    {
        ReplayAll();
        var findings = check.Findings();
        RefuseIf(findings.Count > 0 && check.Writer!.Edition > Edition.Current);
        return findings;
    }

    /// <summary>Applies a frame that this server has just stored, and publishes its events.</summary>
    /// <returns>When the first of its auctions was due.</returns>
    public MarketTime? Apply(Frame frame, List<Answer>? answers)
    {
        var entries = new FrameReader(frame.Payload, names);
        Begin(entries, frame.Number, isEmpty: entries.AtEnd);
        RefuseIf(check.HasDiffered);
        while (!entries.AtEnd)
        {
            ApplyNext(entries, answers);
        }

        return entries.Settings is null ? Publish() : null;
    }

    /// <summary>
    /// Refuses to carry on from a journal whose last events another version may have made differently.
    /// </summary>
    public void CheckVersion() => RefuseIf(check.Findings().Count > 0);

    /// <summary>Applies a few entries, which ask for their memory together so that their waits overlap.</summary>
    private void ApplyNext(FrameReader entries, List<Answer>? answers)
    {
        var current = State;
        var lookahead = default(Lookahead);
        var count = 0;
        for (; count < Lookahead.Length && !entries.AtEnd; count++)
        {
            upcoming[count] = entries.Next();
            lookahead[count] = current.Exchange.Prefetch(upcoming[count].Command);
        }

        for (var index = 0; index < count; index++)
        {
            ref readonly var entry = ref upcoming[index];
            current.RunTimersFeedFirst(entry.Command.Time);
            current.Apply(entry, lookahead[index], answers);
            if (entry.FromScenario)
            {
                current.ScenarioRows.Add(entry.Command);
            }
        }
    }

    /// <summary>Once the steps have proved to be many, a second thread reads ahead.</summary>
    private void ReplayAll()
    {
        for (var count = 0; count < ShortReplay; count++)
        {
            if (!reader.TryRead(out var step))
            {
                return;
            }

            Replay(step, prepared: default);
        }

        using var ahead = new ReadAhead<ReplayStep>(reader.TryRead);
        for (var steps = ahead.Next(); !steps.IsEmpty; steps = ahead.Next())
        {
            while (!steps.IsEmpty)
            {
                steps = steps[ReplayNext(steps)..];
            }
        }
    }

    /// <summary>Replays a few steps as <see cref="ApplyNext"/> would, and says how many.</summary>
    private int ReplayNext(ReadOnlySpan<ReplayStep> steps)
    {
        var exchange = State.Exchange;
        var lookahead = default(Lookahead);
        var count = 0;
        while (count < Math.Min(Lookahead.Length, steps.Length))
        {
            lookahead[count] = exchange.Prefetch(steps[count].Entry.Command);

            // A frame's head may replace the exchange, so nothing after it can be prepared yet.
            if (steps[count++].Head is not null)
            {
                break;
            }
        }

        for (var index = 0; index < count; index++)
        {
            if (index + count < steps.Length)
            {
                Prefetcher.PrefetchWhole(in steps[index + count]);
            }

            Replay(steps[index], lookahead[index]);
        }

        return count;
    }

    private void Replay(in ReplayStep step, in Prepared prepared)
    {
        Take(step, prepared);
        if (step.EndsFrame)
        {
            End(step);
        }
    }

    private void Take(in ReplayStep step, in Prepared prepared)
    {
        if (step.Head is { } head)
        {
            Begin(head, step.Frame, isEmpty: step.EndsFrame);
            return;
        }

        State.Apply(step.Entry, prepared, answers: null);
        if (step.Entry.FromScenario)
        {
            State.ScenarioRows.Add(step.Entry.Command, step.RowHash);
        }

        if (State.FrameEdition < Edition.Current)
        {
            check.Applied(step.Entry.Command, State);
        }
    }

    private void End(in ReplayStep step)
    {
        if (step.Head is null or { Settings: null, NewRunId: null })
        {
            Publish();
        }
    }

    private void Begin(FrameReader head, long number, bool isEmpty)
    {
        if (head.Settings is { } settings)
        {
            ReplaceRun(new(settings, options, names) { Clock = head.Clock });
            return;
        }

        if (state is null)
        {
            throw reader.Unreadable(number, "no run has begun");
        }

        if (head.NewRunId is { } runId)
        {
            ReplaceRun(State.Upgraded(runId));
        }

        check.BeginFrame(head, number, isEmpty, State);
        State.FrameEdition = head.Edition;
        State.Clock = head.Clock ?? State.Clock;
    }

    private void ReplaceRun(ExchangeState next)
    {
        var ended = state;
        state = next;
        IsSnapshotDue = ended is not null;
        check.Forget();
        ended?.Dispose();
    }

    private MarketTime? Publish()
    {
        (IsSnapshotDue, var firstAuction) = State.Publish();
        return firstAuction;
    }

    private void RefuseIf(bool differs)
    {
        if (!differs)
        {
            return;
        }

        var writer = check.Writer!;
        var cure = writer.Edition > Edition.Current
            ? $"Use version {writer.Version} or later."
            : "To keep every command and go on under today's rules, as a new run: "
                + $"auction-engine journal upgrade {(journal.IsShared ? "--journal" : "--data")} {journal.Location}";
        throw new JournalException(
            $"The journal in {journal.Location}, which version {writer.Version} wrote, gives other results "
            + $"in this version. {check.Findings()[0]} Nothing was changed. {cure}");
    }
}
