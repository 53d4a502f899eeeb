using AuctionEngine.Journal;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Sequencing;

/// <summary>The sequencer's life on its one thread: recover, then follow the journal or lead it, and stop at the first failure.</summary>
internal sealed partial class SequencerLoop : IDisposable
{
    private const int StartAttempts = 20;

    // However long the next timer is away, a clock may jump and a lease may lapse.
    private static readonly TimeSpan LongestSleep = TimeSpan.FromMilliseconds(100);

    private readonly IJournal journal;
    private readonly WorkQueue queue;
    private readonly SequencerOptions options;
    private readonly Replica replica;
    private readonly ScenarioCursor scenario;
    private readonly JournalWriter writer;
    private readonly ClockGuard clockGuard;
    private RunSettings? checkedRun;
    private volatile SequencerRole role;
    private bool clockRuns;
    private long followedTo;

    public SequencerLoop(IJournal journal, WorkQueue queue, SequencerOptions options)
    {
        this.journal = journal;
        this.queue = queue;
        this.options = options;
        replica = new(journal, options);
        scenario = new(options);
        clockGuard = new(journal, options);
        writer = new(journal, replica, queue, scenario, clockGuard, options);
        journal.Watch(queue.Wake);
    }

    public SequencerRole Role => role;

    public ExchangeState State => replica.State;

    public MarketTime Now => new(Math.Max(Volatile.Read(ref followedTo), role == SequencerRole.Standby ? 0 : writer.Now.UnixNanoseconds));

    public void Recover() => Guarded(static loop => loop.Replay());

    /// <returns>How long there is nothing more to do, unless a call arrives.</returns>
    public TimeSpan Step()
    {
        if (!clockRuns)
        {
            clockRuns = true;
            writer.StartClock();
        }

        return role == SequencerRole.Stopped ? LongestSleep : Guarded(static loop => loop.LeadOrFollow());
    }

    public void Stop()
    {
        if (role != SequencerRole.Stopped)
        {
            Guarded(static loop => loop.StopCleanly());
        }
    }

    public void Dispose()
    {
        scenario.Dispose();
        journal.Dispose();
    }

    private static SequencerException Unavailable(string why) =>
        new(SequencerError.Unavailable, $"{why} The outcome is unknown: send it again with the same request id.");

    [LoggerMessage(LogLevel.Information, "Recovered run {RunId} from {Location}: {Commands} commands, up to {Time}")]
    private static partial void LogRecovered(ILogger logger, string runId, string location, long commands, MarketTime time);

    [LoggerMessage(
        LogLevel.Warning,
        "The journal has played {Rows} rows of a scenario, and none is given. Any later rows will not be played.")]
    private static partial void LogNoScenario(ILogger logger, long rows);

    [LoggerMessage(LogLevel.Information, "This server is now the {Role} of the journal in {Location}")]
    private static partial void LogRole(ILogger logger, SequencerRole role, string location);

    [LoggerMessage(LogLevel.Warning, "No longer the writer: {Reason}")]
    private static partial void LogSteppedDown(ILogger logger, string reason);

    private TimeSpan Replay()
    {
        using var progress = new RecoveryProgress(replica, isCatchingUp: () => role == SequencerRole.Writer, options);
        for (var (attempt, loaded) = (1, false); ; attempt++)
        {
            try
            {
                if (!loaded)
                {
                    replica.LoadSnapshot();
                    loaded = true;
                }

                if (TryCatchUp())
                {
                    break;
                }
            }
            catch (JournalUnavailableException) when (attempt < StartAttempts)
            {
                // A shared journal may be electing its leader, or its writer replacing the snapshot.
            }

            queue.Wait(LongestSleep);
        }

        Announce(journal.IsLeading ? SequencerRole.Writer : SequencerRole.Standby);
        while (role == SequencerRole.Writer && LeadOrFollow() == TimeSpan.Zero)
        {
            // The scenario is played up to the start, while the clock stands.
        }

        return TimeSpan.Zero;
    }

    /// <returns>False if the journal is empty, and another server is about to begin its run.</returns>
    private bool TryCatchUp()
    {
        replica.CatchUp();
        CheckRun();
        if (!journal.IsShared)
        {
            // Leading may repair the journal, and a refusal must leave it as it was.
            replica.CheckVersion();
        }

        if (replica.HasRun)
        {
            clockGuard.CheckStart(State.Reached);
            LogRecovered(options.Logger, State.Settings.RunId, journal.Location, State.Commands, State.Reached);
            if (options.Scenario is null && State.ScenarioRows.Count > 0)
            {
                LogNoScenario(options.Logger, State.ScenarioRows.Count);
            }
        }

        return TryLead() || replica.HasRun;
    }

    private TimeSpan LeadOrFollow()
    {
        options.Monitor.Stepped();
        try
        {
            if (role == SequencerRole.Writer && !journal.IsLeading)
            {
                throw new JournalUnavailableException("Its lease has run out.");
            }

            var idle = role == SequencerRole.Writer ? writer.Step() : Follow();
            return idle < LongestSleep ? idle.Value : LongestSleep;
        }
        catch (JournalUnavailableException error)
        {
            writer.Abandon(Unavailable("The journal cannot be reached."));
            if (role == SequencerRole.Writer)
            {
                LogSteppedDown(options.Logger, error.Message);
                Announce(SequencerRole.Standby);
            }

            return TimeSpan.Zero;
        }
    }

    private TimeSpan? Follow()
    {
        var followed = replica.Follow();
        CheckRun();
        if (!followed && TryLead())
        {
            Announce(SequencerRole.Writer);
            return TimeSpan.Zero;
        }

        for (; queue.Peek() is { } work; queue.Remove())
        {
            if (work is Call { IsQuery: true } query and not SnapshotCall)
            {
                query.Run(State);
            }
            else
            {
                work.Fail(Unavailable("This server is a standby, or cannot reach its journal."));
            }
        }

        return followed ? TimeSpan.Zero : null;
    }

    private void CheckRun()
    {
        if (!replica.HasRun)
        {
            return;
        }

        clockGuard.CheckKind(State.Clock);
        if (!ReferenceEquals(checkedRun, State.Settings))
        {
            RunPlan.Check(options, State.Settings, journal.Location);
            checkedRun = State.Settings;
        }

        scenario.Seek(State);
        Volatile.Write(ref followedTo, State.Reached.UnixNanoseconds);
    }

    private bool TryLead()
    {
        if (!journal.TryLead())
        {
            return false;
        }

        replica.CheckVersion();
        writer.Resume(clockRuns);
        return true;
    }

    private TimeSpan StopCleanly()
    {
        if (role == SequencerRole.Writer)
        {
            writer.StopCleanly();
        }

        Close("The server is stopping.");
        return TimeSpan.Zero;
    }

    private void Announce(SequencerRole next)
    {
        Volatile.Write(ref followedTo, next == SequencerRole.Standby ? State.Reached.UnixNanoseconds : 0);
        role = next;
        if (journal.IsShared && next != SequencerRole.Stopped)
        {
            LogRole(options.Logger, next, journal.Location);
        }

        foreach (var observer in options.Observers)
        {
            observer.RoleChanged(next);
        }
    }

    /// <summary>After a failure nothing is tried again, since what the disk holds is no longer known.</summary>
    private TimeSpan Guarded(Func<SequencerLoop, TimeSpan> act)
    {
        try
        {
            return act(this);
        }
        catch
        {
            Close("The server has failed, and is stopping.");
            throw;
        }
    }

    private void Close(string why)
    {
        Announce(SequencerRole.Stopped);
        writer.Abandon(Unavailable(why));
        queue.Close(Unavailable(why));
        Dispose();
    }
}
