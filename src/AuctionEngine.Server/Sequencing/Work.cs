namespace AuctionEngine.Server.Sequencing;

/// <summary>A call that waits for the sequencer's thread.</summary>
internal abstract class Work
{
    /// <summary>How much of the queue's room it takes.</summary>
    public virtual int Weight => 1;

    public abstract void Fail(Exception error);
}

/// <summary>Requests that were submitted together. They may be spread over several frames.</summary>
internal abstract class Submission(Request[] requests, long arrived) : Work
{
    public Request[] Requests => requests;

    public RequestKey[] Keys { get; } = [.. requests.Select(request => request.Key)];

    public Answer[] Answers { get; } = new Answer[requests.Length];

    /// <summary>When it was submitted, as a timestamp.</summary>
    public long Arrived => arrived;

    /// <summary>An earlier submission that this one must not overtake.</summary>
    public Task? After { get; init; }

    /// <summary>
    /// Makes it a script. Each command then waits for the manual clock to be moved to its own time, if it has one, and
    /// none is sequenced after one that a limit refuses.
    /// </summary>
    public bool IsScript { get; init; }

    /// <summary>The time that a script's next command waits for.</summary>
    public MarketTime? NextTime => IsScript && Taken < requests.Length ? requests[Taken].Command.Time : null;

    /// <summary>
    /// Makes it a group of listings, which are stored in one frame or not at all. This says which, and is asked
    /// when the exchange lists just the symbols that they will find. Only the first has a request id, which stands
    /// for them all.
    /// </summary>
    public Func<ExchangeState, bool>? MayListAll { get; init; }

    /// <summary>Its own failure or that of the one before it, once there is one. No more of it may then be sequenced.</summary>
    public Exception? Failure => (Outcome.Exception ?? After?.Exception)?.InnerException;

    /// <summary>How many of the requests have been put in a batch.</summary>
    public int Taken { get; set; }

    public override int Weight => requests.Length;

    protected abstract Task Outcome { get; }

    public abstract void Complete();

    public void LeaveOutRest(MarketTime now)
    {
        Answers.AsSpan(Taken).Fill(new(AnswerKind.LeftOut, 0, now, null));
        Taken = requests.Length;
    }
}

internal sealed class Submission<T>(Request[] requests, long arrived, Func<Answer[], T> result) : Submission(requests, arrived)
{
    private readonly TaskCompletionSource<T> done = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<T> Task => done.Task;

    protected override Task Outcome => Task;

    public override void Complete() => done.TrySetResult(result(Answers));

    public override void Fail(Exception error) => done.TrySetException(error);
}

/// <summary>Where a manual clock stands, with everything up to then published.</summary>
/// <param name="State">The exchange.</param>
/// <param name="Now">What the clock shows.</param>
/// <param name="NextDue">When a timer or a row of the scenario is next due. It can give away the end of an IPO.</param>
/// <param name="LastRow">The time of the scenario's row that was played last.</param>
/// <param name="ScenarioEnd">Where the scenario stops, once its last row is played.</param>
internal readonly record struct ClockStop(
    ExchangeState State, MarketTime Now, MarketTime? NextDue, MarketTime? LastRow, MarketTime? ScenarioEnd);

/// <summary>A call that runs between two batches.</summary>
internal abstract class Call : Work
{
    /// <summary>Whether the exchange is first brought up to the clock.</summary>
    public bool AtNow { get; init; }

    /// <summary>Where the manual clock goes first.</summary>
    public MarketTime? MovesClockTo { get; set; }

    /// <summary>
    /// Is asked where the manual clock goes next, and again each time that it is there, until it gives null.
    /// </summary>
    public Func<ClockStop, MarketTime?>? NextStop { get; init; }

    /// <summary>
    /// Whether each of those stops is for one instant's timers or for one row, and not for all that is due then.
    /// </summary>
    public bool IsRowByRow { get; init; }

    /// <summary>The new run that has yet to begin first.</summary>
    public RunChanges? NewRun { get; set; }

    /// <summary>Whether it leaves the clock and the run as they are, so that a standby can answer it.</summary>
    public bool IsQuery => MovesClockTo is null && NextStop is null && NewRun is null;

    public abstract void Run(ExchangeState state);
}

internal sealed class Call<T>(Func<ExchangeState, T> query) : Call
{
    private readonly TaskCompletionSource<T> done = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<T> Task => done.Task;

    public override void Run(ExchangeState state)
    {
        try
        {
            done.TrySetResult(query(state));
        }
        catch (Exception error)
        {
            // A query changes nothing, so its failure is only its caller's.
            Fail(error);
        }
    }

    public override void Fail(Exception error) => done.TrySetException(error);
}
