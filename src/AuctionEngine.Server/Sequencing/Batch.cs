using System.Runtime.InteropServices;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>The commands of one group commit, and the callers that wait for it. Repeats and orders past a limit stop here, before the journal.</summary>
internal sealed class Batch(SequencerOptions options)
{
    // Small enough that a timer never waits long behind a flood, and that one more request of any size still fits the frame.
    private const int MaxCommands = 4096;
    private const int MaxBytes = 256 * 1024;

    /// <summary>The largest group of listings still fits a frame that has this much in it.</summary>
    private const int MaxBytesBeforeListings = 64 * 1024;

    private readonly List<(Submission Submission, int Index, int Entry, AnswerKind Kind)> waiting = [];
    private readonly List<Submission> finishing = [];
    private readonly List<string> symbols = [];
    private readonly Dictionary<RequestKey, int> requestIds = [];
    private readonly Dictionary<string, int> newOrders = [];
    private int considered;
    private bool changesListings;

    public FrameWriter Frame { get; } = new(options.Version, options.Clock);

    /// <summary>Receives the answer to each entry, if anyone waits for one.</summary>
    public List<Answer> Answers { get; } = [];

    public bool IsAwaited => waiting.Count > 0;

    public bool IsFull => Math.Max(considered, Frame.Count) >= MaxCommands || Frame.Payload.Length >= MaxBytes;

    public void Begin(ulong eventHash)
    {
        Frame.BeginEntries(eventHash);
        symbols.Clear();
        requestIds.Clear();
        newOrders.Clear();
        considered = 0;
        changesListings = false;
    }

    public void Add(in JournalEntry entry)
    {
        Frame.Add(entry);
        symbols.Add(entry.Command.Action switch
        {
            CommandAction.Advance => "",
            CommandAction.Block => Command.AllSymbols,
            _ => entry.Command.Symbol,
        });
        changesListings |= entry.Command.Action is CommandAction.List or CommandAction.Delist;
    }

    /// <summary>Takes as much of a submission as this batch can.</summary>
    /// <returns>Whether that was all of it.</returns>
    public bool Take(Submission submission, ExchangeState state, MarketTime now)
    {
        if (submission.Failure is { } failure)
        {
            submission.Fail(failure);
            return true;
        }

        var isDone = submission switch
        {
            { IsScript: true } => TakeScript(submission, state, now),
            { MayListAll: { } mayListAll } => TakeListings(submission, mayListAll, state, now),
            _ => TakeEach(submission, state, now),
        };
        if (isDone)
        {
            finishing.Add(submission);
        }

        return isDone;
    }

    /// <summary>Answers the callers, once the frame is applied.</summary>
    public void Complete()
    {
        foreach (var (submission, index, entry, kind) in waiting)
        {
            submission.Answers[index] = Answers[entry] with { Kind = kind };
        }

        foreach (var submission in finishing)
        {
            submission.Complete();
            options.Monitor.Acknowledged(options.Time.GetElapsedTime(submission.Arrived), submission.Requests.Length);
        }

        Forget();
    }

    public void Fail(Exception error)
    {
        waiting.ForEach(place => place.Submission.Fail(error));
        finishing.ForEach(submission => submission.Fail(error));
        Forget();
    }

    private static bool NeedsSettledSymbol(in Request request, ExchangeState state) =>
        request.Bind is not null
        || (request.SizeLimits is { } limits && OrderSizes.NeedsSettledSymbol(request.Command, limits, state.Exchange));

    private bool TakeEach(Submission submission, ExchangeState state, MarketTime now)
    {
        state.Requests.Prefetch(submission.Keys.AsSpan(submission.Taken, Math.Min(MaxCommands, submission.Keys.Length - submission.Taken)));
        for (; submission.Taken < submission.Requests.Length; submission.Taken++, considered++)
        {
            ref readonly var request = ref submission.Requests[submission.Taken];
            if (IsFull || AwaitsSymbol(request, state, now))
            {
                return false;
            }

            if (request.Bind is null)
            {
                Take(submission, request, submission.Keys[submission.Taken], state, now);
            }
            else
            {
                var bound = request.Bind(state);
                Take(submission, bound, bound.Key, state, now);
            }
        }

        return true;
    }

    private bool TakeScript(Submission script, ExchangeState state, MarketTime now)
    {
        while (script.Taken < script.Requests.Length)
        {
            var index = script.Taken;
            ref readonly var request = ref script.Requests[index];
            if (IsFull
                || script.NextTime > now
                || AwaitsSymbol(request, state, now)
                || MayGainRoom(request, state, now))
            {
                return false;
            }

            Take(script, request, script.Keys[index], state, now);
            script.Taken++;
            considered++;
            if (script.Answers[index].Kind is not (AnswerKind.Applied or AnswerKind.Repeated))
            {
                script.LeaveOutRest(now);
            }
        }

        return true;
    }

    private bool AwaitsSymbol(in Request request, ExchangeState state, MarketTime now) =>
        NeedsSettledSymbol(request, state) && !IsSettled(request.Command.Symbol, state, now);

    /// <summary>
    /// Whether a new order is over its member's limit only until the commands and timers before it have closed
    /// some.
    /// </summary>
    private bool MayGainRoom(in Request request, ExchangeState state, MarketTime now)
    {
        var member = request.Command.Member;
        return request is { MaxOpenOrders: > 0, Command.Action: CommandAction.New }
            && state.OpenOrders(member) + newOrders.GetValueOrDefault(member) >= request.MaxOpenOrders
            && (Frame.Count > 0 || state.Exchange.NextTimer <= now);
    }

    private bool TakeListings(
        Submission group, Func<ExchangeState, bool> mayListAll, ExchangeState state, MarketTime now)
    {
        var key = group.Keys[0];
        if (changesListings
            || state.Exchange.NextTimer <= now
            || Frame.Payload.Length > MaxBytesBeforeListings
            || requestIds.ContainsKey(key))
        {
            return false;
        }

        var isRepeat = group.Requests[0].RequestId.Length > 0 && state.FindAnswer(key, now) is not null;
        if (!isRepeat && !mayListAll(state))
        {
            group.LeaveOutRest(now);
        }

        while (group.Taken < group.Requests.Length)
        {
            Take(group, group.Requests[group.Taken], group.Keys[group.Taken], state, now);
            group.Taken++;

            // A repeat, or a request id that there is no room for, is known at the first.
            if (group.Answers[0].Kind != AnswerKind.Applied)
            {
                group.LeaveOutRest(now);
            }
        }

        return true;
    }

    private void Take(Submission submission, in Request request, in RequestKey key, ExchangeState state, MarketTime now)
    {
        var (index, named) = (submission.Taken, request.RequestId.Length > 0);
        if (named && state.FindAnswer(key, now) is { } first)
        {
            submission.Answers[index] = first;
        }
        else if (named && requestIds.TryGetValue(key, out var entry))
        {
            waiting.Add((submission, index, entry, AnswerKind.Repeated));
        }
        else if (named && !state.Requests.HasRoom(request.Caller, now, options.MaxRequestIdBytes))
        {
            TakeWithoutRoom(submission, request, state, now);
        }
        else if (request.SizeLimits is { } limits
            && OrderSizes.Check(request.Command, limits, state.Exchange) is { } excess)
        {
            submission.Answers[index] = new(AnswerKind.TooLarge, 0, now, null) { Excess = excess };
            NoteRefusal(request.Caller, request.AttachmentIfTooLarge?.Invoke(excess), now);
        }
        else if (request is { MaxOpenOrders: > 0, Command.Action: CommandAction.New } && !TryOpen(request.Command.Member, request.MaxOpenOrders, state))
        {
            submission.Answers[index] = new(AnswerKind.TooManyOpenOrders, 0, now, null);
            NoteRefusal(request.Caller, request.Attachment, now);
        }
        else
        {
            if (named)
            {
                requestIds.Add(key, Frame.Count);
            }

            waiting.Add((submission, index, Frame.Count, AnswerKind.Applied));
            Add(new(request.Command with { Time = now }, request.Caller, request.RequestId, request.Attachment));
        }
    }

    /// <summary>A gateway answers from the journal, where its refusal must keep its place.</summary>
    private void NoteRefusal(string caller, byte[]? attachment, MarketTime now)
    {
        if (attachment is not null)
        {
            Add(new(Command.Advance(now), caller, Attachment: attachment));
        }
    }

    /// <summary>
    /// A member can always get out: these go ahead, and their request ids are not kept. A cancel of some shares
    /// does not, since a repeat would take them off twice.
    /// </summary>
    private void TakeWithoutRoom(Submission submission, in Request request, ExchangeState state, MarketTime now)
    {
        if (request.Command is { Action: CommandAction.Cancel, Quantity: null } or { Action: CommandAction.CancelAll or CommandAction.Block })
        {
            Take(submission, request with { RequestId = "" }, default, state, now);
        }
        else
        {
            submission.Answers[submission.Taken] = new(AnswerKind.TooManyRequestIds, 0, now, null);
        }
    }

    private bool TryOpen(string member, int limit, ExchangeState state)
    {
        ref var pending = ref CollectionsMarshal.GetValueRefOrAddDefault(newOrders, member, out _);
        if (state.OpenOrders(member) + pending >= limit)
        {
            return false;
        }

        pending++;
        return true;
    }

    /// <summary>Whether the exchange shows a symbol just as the next command will find it.</summary>
    private bool IsSettled(string symbol, ExchangeState state, MarketTime now) =>
        !(state.Exchange.NextTimer <= now) && !symbols.Exists(other => other == symbol || other == Command.AllSymbols);

    private void Forget()
    {
        waiting.Clear();
        finishing.Clear();
        Answers.Clear();
    }
}
