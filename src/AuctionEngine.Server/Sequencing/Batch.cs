using System.Runtime.InteropServices;
using AuctionEngine.Journal;

namespace AuctionEngine.Server.Sequencing;

/// <summary>The commands of one group commit, and the callers that wait for it. Repeats and orders past a limit stop here, before the journal.</summary>
internal sealed class Batch(SequencerOptions options)
{
    // Small enough that a timer never waits long behind a flood, and that one more request of any size still fits the frame.
    private const int MaxCommands = 4096;
    private const int MaxBytes = 256 * 1024;

    private readonly List<(Submission Submission, int Index, int Entry, AnswerKind Kind)> waiting = [];
    private readonly List<Submission> finishing = [];
    private readonly List<string> symbols = [];
    private readonly Dictionary<RequestKey, int> requestIds = [];
    private readonly Dictionary<string, int> newOrders = [];
    private int considered;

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

        state.Requests.Prefetch(submission.Keys.AsSpan(submission.Taken, Math.Min(MaxCommands, submission.Keys.Length - submission.Taken)));
        for (; submission.Taken < submission.Requests.Length; submission.Taken++, considered++)
        {
            ref readonly var request = ref submission.Requests[submission.Taken];
            if (IsFull || (NeedsSettledSymbol(request, state) && !IsSettled(request.Command.Symbol, state, now)))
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

        finishing.Add(submission);
        return true;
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
        else if (request.SizeLimits is { } limits && OrderSizes.Check(request.Command, limits, state.Exchange) is { } excess)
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
