using AuctionEngine.Journal;
using AuctionEngine.Server.Publishing;

namespace AuctionEngine.Server.Sequencing;

/// <summary>The one way into the live exchange. It puts calls from any thread in one order, and answers a command only once it is durable.</summary>
/// <remarks>A call that is refused fails with a <see cref="SequencerException"/>.</remarks>
internal sealed class Sequencer : IAsyncDisposable
{
    private readonly SequencerOptions options;
    private readonly WorkQueue queue;
    private readonly SequencerLoop loop;
    private readonly TaskCompletionSource completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool stopping;
    private volatile bool isStuck;
    private int launched;

    /// <summary>Makes one that can only be asked about its health, until <see cref="Recover"/> has returned.</summary>
    public Sequencer(SequencerOptions options)
    {
        this.options = options;
        queue = new(options.MaxQueued);
        loop = new(options.Journal ?? new NoJournal(), queue, options);
    }

    /// <summary>Ends when the sequencer has stopped, with the cause if it failed.</summary>
    public Task Completion => completion.Task;

    public SequencerRole Role => loop.Role;

    /// <summary>Whether a shared journal has been out of reach for so long that the exchange may have gone on without this server.</summary>
    public bool IsCutOff => options.Journal is { IsOutOfTouch: true };

    /// <summary>Whether its thread has done nothing for too long, as <see cref="ReportStall"/> was told.</summary>
    public bool IsStuck => isStuck;

    /// <summary>Whether commands are being stored.</summary>
    public bool IsWriting => Role == SequencerRole.Writer && !IsStuck;

    /// <summary>Whether another server may have gone on without this one.</summary>
    public bool MayBeLeftBehind => IsCutOff || IsStuckAmongOthers;

    /// <inheritdoc cref="SequencerMonitor.Steps"/>
    public long Steps => options.Monitor.Steps;

    public string JournalLocation => options.Journal?.Location ?? "";

    public bool IsManual => options.ManualClock;

    /// <summary>The engine's time, up to which everything has been published. It lags a running clock by a tenth of a second at most.</summary>
    public MarketTime Now => loop.Now;

    /// <summary>The commands and calls that wait.</summary>
    public int Queued => queue.Weight;

    public string RunId => Settings.RunId;

    /// <summary>The current run's settings. Its seed may be secret.</summary>
    public RunSettings Settings => loop.State.Settings;

    /// <summary>The current run's feed.</summary>
    public FeedLog Feed => loop.State.Feed;

    /// <summary>The current run's reports.</summary>
    public ReportLog Reports => loop.State.Reports;

    /// <summary>The current run's desk log.</summary>
    public DeskLog Desk => loop.State.Desk;

    private bool IsStuckAmongOthers => IsStuck && options.Journal is { IsShared: true };

    /// <summary>Makes one, and has it <see cref="Recover"/>.</summary>
    public static Sequencer Open(SequencerOptions options)
    {
        var sequencer = new Sequencer(options);
        sequencer.Recover();
        return sequencer;
    }

    /// <summary>Recovers what the journal holds, and plays the scenario up to the start. A journal that cannot be used is a <see cref="JournalException"/>.</summary>
    public void Recover() => loop.Recover();

    /// <summary>Hears from another thread how long this one's has been stuck, or zero if it is not.</summary>
    public void ReportStall(TimeSpan stall)
    {
        isStuck = stall > TimeSpan.Zero;
        options.Journal?.ReportStall(stall);
    }

    /// <summary>Starts the clock, and the thread that does the work.</summary>
    public void Start()
    {
        if (Interlocked.Exchange(ref launched, 1) == 0)
        {
            new Thread(Run) { Name = "sequencer", IsBackground = true }.Start();
        }
    }

    /// <summary>Does one piece of work on the caller's thread, in place of <see cref="Start"/>: for a simulation.</summary>
    /// <returns>Whether there is more to do at once.</returns>
    public bool Step() => loop.Step() == TimeSpan.Zero;

    public Task<Answer> SubmitAsync(in Request request) => Submit([request], null, static answers => answers[0]);

    /// <summary>Sequences requests in their order, after those of every earlier call. The array must not change until they are answered.</summary>
    /// <remarks>If the earlier submission <paramref name="after"/> fails, so do these, and a pipeline is left with no hole in it.</remarks>
    public Task<Answer[]> SubmitAsync(Request[] requests, Task? after = null) => Submit(requests, after, static answers => answers);

    /// <summary>Sequences requests as <see cref="Submission.IsScript"/> says. A time needs a manual clock.</summary>
    public Task<Answer[]> SubmitScriptAsync(Request[] requests) =>
        Submit(new Submission<Answer[]>(requests, options.Time.GetTimestamp(), static answers => answers)
        {
            IsScript = true,
        });

    /// <summary>
    /// Sequences listings as <see cref="Submission.MayListAll"/> says, and gives the first one's answer.
    /// </summary>
    public Task<Answer> SubmitListingsAsync(Request[] requests, Func<ExchangeState, bool> mayListAll) =>
        Submit(new Submission<Answer>(requests, options.Time.GetTimestamp(), static answers => answers[0])
        {
            MayListAll = mayListAll,
        });

    /// <summary>Reads the exchange between two batches. With <paramref name="atNow"/>, a writer first moves it up to the clock.</summary>
    public Task<T> QueryAsync<T>(Func<ExchangeState, T> query, bool atNow = false) => Enqueue(new Call<T>(query) { AtNow = atNow });

    public void RequireManualClock()
    {
        if (!IsManual)
        {
            throw NotManual();
        }
    }

    /// <summary>Moves the manual clock, and answers once all that fell due is published.</summary>
    public Task<MarketTime> AdvanceToAsync(MarketTime time) => Simulate(new Call<MarketTime>(_ => time) { MovesClockTo = time });

    /// <summary>Moves the manual clock from stop to stop, with no other call between them.</summary>
    public Task AdvanceAsync(Func<ClockStop, MarketTime?> nextStop, bool rowByRow = false) =>
        Simulate(new Call<bool>(_ => true) { NextStop = nextStop, IsRowByRow = rowByRow });

    /// <summary>Begins a new run on the manual clock, as if on a new journal.</summary>
    public Task ResetAsync(RunChanges? changes = null)
    {
        changes ??= RunChanges.None;
        if (changes != RunChanges.None && options.Journal is { IsShared: true })
        {
            const string Problem = "Standbys take their date, rules and scenario from their own flags, so a reset of a shared journal cannot change them.";
            return Task.FromException(new SequencerException(SequencerError.InvalidState, Problem));
        }

        return Simulate(new Call<bool>(_ => true) { NewRun = changes });
    }

    public void RequireJournal()
    {
        if (options.Journal is null)
        {
            throw new SequencerException(
                SequencerError.InvalidState, "The server keeps nothing. Start it with --data or --journal.");
        }
    }

    /// <summary>Stores a snapshot after the commands that are waiting. Nothing else is done meanwhile.</summary>
    public Task<StoredSnapshot> StoreSnapshotAsync()
    {
        var call = new SnapshotCall();
        queue.Add(call);
        return call.Task;
    }

    /// <summary>Stops cleanly, with a snapshot. Whether that worked is in <see cref="Completion"/>.</summary>
    public async ValueTask DisposeAsync()
    {
        stopping = true;
        queue.Wake();
        if (Interlocked.Exchange(ref launched, 1) == 0)
        {
            Run();
        }

        await Completion.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static SequencerException NotManual() => new(SequencerError.InvalidState, "The clock is not manual. Start the server with --clock manual.");

    private Task<T> Submit<T>(Request[] requests, Task? after, Func<Answer[], T> result) =>
        Submit(new Submission<T>(requests, options.Time.GetTimestamp(), result) { After = after });

    private Task<T> Submit<T>(Submission<T> submission)
    {
        foreach (ref readonly var request in submission.Requests.AsSpan())
        {
            if (request.Length > Request.MaxLength)
            {
                return Task.FromException<T>(new SequencerException(SequencerError.Overloaded, $"A command's text may come to {Request.MaxLength} characters at most."));
            }
        }

        Queue(submission);
        return submission.Task;
    }

    private Task<T> Simulate<T>(Call<T> call) => IsManual ? Enqueue(call) : Task.FromException<T>(NotManual());

    private Task<T> Enqueue<T>(Call<T> call)
    {
        Queue(call);
        return call.Task;
    }

    private void Queue(Work work)
    {
        if (IsStuckAmongOthers)
        {
            work.Fail(
                new SequencerException(
                    SequencerError.Unavailable, "This server is stuck. Send it to another, with the same request id."));
        }
        else
        {
            queue.Add(work);
        }
    }

    private void Run()
    {
        try
        {
            while (!stopping)
            {
                if (loop.Step() is { Ticks: > 0 } idle)
                {
                    queue.Wait(idle);
                }
            }

            loop.Stop();
            completion.SetResult();
        }
        catch (Exception error)
        {
            // The host hears of it here, and stops.
            completion.SetException(error);
        }
    }
}
