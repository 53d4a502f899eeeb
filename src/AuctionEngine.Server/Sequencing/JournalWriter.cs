using AuctionEngine.Journal;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Sequencing;

/// <summary>What the sequencer does while it leads: stamp a batch, store it, and only then apply it and answer.</summary>
internal sealed partial class JournalWriter(
    IJournal journal, Replica replica, WorkQueue queue, ScenarioCursor scenario, ClockGuard clockGuard,
    SequencerOptions options)
{
    /// <summary>The furthest that a manual clock moves at once.</summary>
    public static readonly TimeSpan LongestJump = TimeSpan.FromDays(366);

    private static readonly TimeSpan SealDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan PulseInterval = TimeSpan.FromMilliseconds(500);

    private readonly MarketClock clock = new(options);
    private readonly Batch batch = new(options);
    private RunSettings? beforeResets;
    private long lastCommit;
    private long lastNow;

    /// <summary>
    /// How many of the scenario's due rows may be played, since a call that goes row by row. Null means all.
    /// </summary>
    private int? rowsAllowed;

    /// <summary>The time up to which everything has been published. Any thread may read it.</summary>
    public MarketTime Now { get => new(Volatile.Read(ref lastNow)); private set => Volatile.Write(ref lastNow, value.UnixNanoseconds); }

    private ExchangeState State => replica.State;

    /// <summary>When the next timer or row of the scenario is due.</summary>
    private MarketTime? NextDue
    {
        get
        {
            var timer = State.Exchange.NextTimer;
            var row = scenario.Next?.Time;
            return timer is null || row < timer ? row : timer;
        }
    }

    /// <summary>Standbys know the time only from the journal, so a writer that is idle stores it for them.</summary>
    private bool IsPulseDue => journal.IsShared && options.Time.GetElapsedTime(lastCommit) >= PulseInterval;

    /// <summary>Carries on from where the journal is, or begins its first run.</summary>
    public void Resume(bool clockRuns)
    {
        if (!replica.HasRun)
        {
            BeginRun(RunPlan.New(options, clock, previous: null));
        }

        if (State.Clock is { } stored && stored != options.Clock)
        {
            // Every frame names its writer's clock, so an empty one records the change.
            batch.Begin(State.EventHash);
            Commit();
        }

        scenario.Seek(State);
        clock.Set(Now = State.Reached, clockRuns);
    }

    /// <summary>Lets a clock that stood during recovery run.</summary>
    public void StartClock() => clock.Set(Now, running: true);

    /// <summary>Commits one batch, and runs the call that waits behind it.</summary>
    /// <returns>How long there is nothing more to do, unless a call arrives; null for no limit.</returns>
    public TimeSpan? Step()
    {
        var shown = clock.Now;
        clockGuard.Watch(shown, Now);

        // A long jump is taken a day at a time, which bounds the logs. Only its last roll's snapshot would be kept, so only that is taken.
        var target = Bounded(shown);
        var now = State.DayEnd is { } roll && roll < target ? roll : target;
        if (replica.IsSnapshotDue && now != State.DayEnd)
        {
            TrySaveSnapshot();
            return TimeSpan.Zero;
        }

        batch.Begin(State.EventHash);
        var played = PlayScenario(now);
        var caughtUp = played && now == target;
        if (caughtUp)
        {
            now = TakeSubmissions(now);
        }

        var call = caughtUp ? queue.Peek() as Call : null;
        var mustReach = !caughtUp || State.Exchange.NextTimer <= now || IsPulseDue || call is { AtNow: true } || (call is not null && call.MovesClockTo == now);
        if (played && mustReach && now > Later(batch.Frame.Time, State.Exchange.Now))
        {
            batch.Add(new(Command.Advance(now)));
        }

        var busy = batch.Frame.Count > 0;
        if (busy || (replica.IsUnsealed && queue.Peek() is null && options.Time.GetElapsedTime(lastCommit) >= SealDelay))
        {
            Commit();
        }

        Now = caughtUp ? now : Later(Now, State.Reached);
        batch.Complete();
        if (call is not null)
        {
            Run(call);
        }

        return busy || queue.Peek() is not null ? TimeSpan.Zero : TimeToNextDue();
    }

    /// <summary>Stores the clock's place and a snapshot, from which this or a later version can start.</summary>
    public void StopCleanly()
    {
        batch.Begin(State.EventHash);
        if (Now > State.Reached)
        {
            batch.Add(new(Command.Advance(Now)));
            Commit();
            batch.Begin(State.EventHash);
        }

        if (replica.IsUnsealed)
        {
            Commit();
        }

        replica.SaveSnapshot();
    }

    /// <summary>Fails the callers whose commands may or may not be stored.</summary>
    public void Abandon(Exception error) => batch.Fail(error);

    private static MarketTime Later(MarketTime one, MarketTime other) => one > other ? one : other;

    [LoggerMessage(
        LogLevel.Information, "Stored a snapshot at {Reached}, after {Commands} commands, in {Milliseconds} ms")]
    private static partial void LogSnapshot(ILogger logger, MarketTime reached, long commands, long milliseconds);

    [LoggerMessage(LogLevel.Error, "{Problem} Trading goes on.")]
    private static partial void LogNoSnapshot(ILogger logger, string problem);

    /// <summary>
    /// A time that the clock shows, but never before the journal's, nor past the end of the scenario.
    /// </summary>
    private MarketTime Bounded(MarketTime shown) =>
        Later(State.Reached, !options.ManualClock && scenario.End is { } end && end < shown ? end : shown);

    /// <summary>A snapshot only shortens the next start, so trading does not stop for want of one.</summary>
    /// <returns>Why it was not stored, or null.</returns>
    private string? TrySaveSnapshot()
    {
        try
        {
            replica.SaveSnapshot();
            return null;
        }
        catch (SnapshotException error)
        {
            LogNoSnapshot(options.Logger, error.Message);
            options.Monitor.SnapshotFailed();
            return error.Message;
        }
    }

    /// <returns>Whether every row that is due is in the batch.</returns>
    private bool PlayScenario(MarketTime now)
    {
        for (; scenario.Next is { } row && row.Time <= now && rowsAllowed != 0; scenario.Take())
        {
            if (batch.IsFull)
            {
                return false;
            }

            batch.Add(new(row.Time >= State.Exchange.Now ? row : row with { Time = State.Exchange.Now }, FromScenario: true));
            rowsAllowed--;
        }

        // The last row shows where the clock stops, which may be before the time that was read for this batch.
        return now <= Bounded(clock.Now);
    }

    /// <summary>
    /// Fills the batch from the queue. A script moves the manual clock as it goes, so its rows share a commit.
    /// </summary>
    /// <returns>The time that the batch has reached.</returns>
    private MarketTime TakeSubmissions(MarketTime now)
    {
        while (queue.Peek() is Submission submission)
        {
            if (batch.Take(submission, State, now))
            {
                queue.Remove();
                continue;
            }

            if (submission.NextTime is not { } next || next <= now)
            {
                break;
            }

            // The roll and the server's own scenario come first, in the steps that catch up with the clock.
            rowsAllowed = null;
            clock.Set(next, running: false);
            if (!(next < State.DayEnd) || scenario.Next?.Time <= next)
            {
                break;
            }

            now = next;
        }

        return now;
    }

    private void Commit()
    {
        var (payload, began) = (batch.Frame.Payload.ToArray(), options.Time.GetTimestamp());
        journal.Append(payload);
        lastCommit = options.Time.GetTimestamp();
        options.Monitor.Flushed(options.Time.GetElapsedTime(began, lastCommit), payload.Length);

        // The writer too applies what it stored, not what it was sent, so that no replay can differ.
        var rejections = replica.HasRun ? State.Rejections : 0;
        var firstAuction = replica.Apply(new(journal.Position, payload), batch.IsAwaited ? batch.Answers : null);
        if (batch.Frame.Count > 0)
        {
            options.Monitor.Applied(batch.Frame.Count, (int)(State.Rejections - rejections));
        }

        if (firstAuction is { } due && due >= State.Settings.Start && clock.RealTimeUntil(due) is { } until)
        {
            options.Monitor.AuctionRan(-until);
        }
    }

    private void BeginRun(RunSettings settings)
    {
        batch.Frame.BeginRun(settings);
        Commit();
    }

    private void Reset(RunChanges changes)
    {
        beforeResets ??= State.Settings;
        var changed = options with
        {
            Date = changes.Date ?? options.Date,
            Scenario = changes.Scenario ?? options.Scenario,
        };
        var settings = RunPlan.New(changed, clock, beforeResets);
        BeginRun(settings with
        {
            Rulebook = changes.Rulebook ?? settings.Rulebook,
            Seed = changes.Seed ?? settings.Seed,
        });
        scenario.Replace(changed.Scenario);
        Resume(clockRuns: false);
    }

    private void Run(Call call)
    {
        if (rowsAllowed is not null && !call.IsQuery && !call.IsRowByRow)
        {
            // The call runs in a later step, after the rows that were held back.
            rowsAllowed = null;
            return;
        }

        if (call.MovesClockTo is { } time && time != Now)
        {
            MoveClock(call, time);
            return;
        }

        if (call.NextStop?.Invoke(new(State, Now, NextDue, scenario.LastTime, scenario.End)) is { } stop)
        {
            if (call.IsRowByRow)
            {
                var timersComeFirst = stop > Now && State.Exchange.NextTimer <= stop;
                rowsAllowed = timersComeFirst ? 0 : 1;
            }

            call.MovesClockTo = stop;
            MoveClock(call, stop);
            return;
        }

        if (call.NewRun is { } changes)
        {
            // It is answered in a later step, once the scenario has been played up to the start again.
            Reset(changes);
            call.NewRun = null;
            return;
        }

        if (call is SnapshotCall snapshot)
        {
            StoreSnapshot(snapshot);
            return;
        }

        queue.Remove();
        call.Run(State);
    }

    private void StoreSnapshot(SnapshotCall call)
    {
        var began = options.Time.GetTimestamp();
        var problem = TrySaveSnapshot();
        call.Pause = options.Time.GetElapsedTime(began);
        queue.Remove();
        if (problem is not null)
        {
            call.Fail(new SequencerException(SequencerError.InvalidState, problem));
            return;
        }

        LogSnapshot(options.Logger, State.Reached, State.Commands, (long)call.Pause.TotalMilliseconds);
        call.Run(State);
    }

    private void MoveClock(Call call, MarketTime time)
    {
        var problem = time < MarketTime.MinValue || time > MarketTime.MaxValue ? "The calendar runs from 2011 to 2199."
            : time < Now ? $"The clock shows {Now}, and cannot go back to {time}."
            : time - Now > LongestJump ? $"The clock shows {Now}, and moves at most {LongestJump.Days} days at once."
            : null;
        if (problem is null)
        {
            clock.Set(time, running: false);
        }
        else
        {
            queue.Remove();
            call.Fail(new SequencerException(SequencerError.InvalidTime, problem));
        }
    }

    private TimeSpan? TimeToNextDue()
    {
        return NextDue is { } due && !(due > scenario.End) && clock.RealTimeUntil(due) is { } wait
            ? new TimeSpan(Math.Max(1, wait.Ticks))
            : null;
    }
}
