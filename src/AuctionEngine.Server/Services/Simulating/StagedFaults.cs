using System.Collections.Concurrent;
using System.Reactive.Disposables;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>The faults that a test has asked for, and the streams and connections that they can strike.</summary>
/// <remarks>
/// They touch only what is sent. No command, event or number differs for them, and none is journaled.
/// </remarks>
/// <param name="areAllowed">Whether the clock is manual. If not, nothing is tracked.</param>
internal sealed class StagedFaults(bool areAllowed)
{
    /// <summary>What the log and a caller are told.</summary>
    public const string Cause = "a test asked for this fault";

    private readonly ConcurrentDictionary<BreakableLink, bool> links = [];
    private readonly Lock gate = new();
    private readonly List<AnswerFault> waiting = [];
    private readonly List<AnswerFault> holding = [];

    /// <summary>Has so many of the next packets lost. The PITCH gateway sets it, if there is one.</summary>
    public Action<int>? LosePitchPackets { get; set; }

    /// <summary>How many faults wait for an answer to strike.</summary>
    public int Waiting
    {
        get
        {
            lock (gate)
            {
                return waiting.Count;
            }
        }
    }

    /// <summary>Lets a link be ended, until the result is disposed of.</summary>
    public IDisposable Track(BreakableLink link)
    {
        if (!areAllowed)
        {
            return Disposable.Empty;
        }

        links[link] = true;
        return Disposable.Create(() => links.TryRemove(link, out _));
    }

    /// <returns>How many links it ended.</returns>
    public int End(Func<BreakableLink, bool> isChosen)
    {
        var chosen = links.Keys.Where(link => isChosen(link) && links.TryRemove(link, out _)).ToList();
        chosen.ForEach(link => link.End());
        return chosen.Count;
    }

    /// <returns>How many faults now wait for an answer.</returns>
    public int Stage(AnswerFault fault)
    {
        lock (gate)
        {
            if (waiting.Count + holding.Count >= Limits.Items)
            {
                throw new SequencerException(
                    SequencerError.Overloaded,
                    $"At most {Limits.Items} answers can be lost or held at once. Call ReleaseAnswers.");
            }

            waiting.Add(fault);
            return Waiting;
        }
    }

    /// <summary>Also calls off the faults that have not struck.</summary>
    /// <returns>How many answers were held.</returns>
    public int ReleaseAnswers()
    {
        lock (gate)
        {
            var count = holding.Count;
            holding.ForEach(fault => fault.Release());
            holding.Clear();
            waiting.Clear();
            return count;
        }
    }

    /// <summary>Takes the fault, if there is one, for an answer that is about to be sent.</summary>
    public AnswerFault? Strike(IEnumerable<string> members)
    {
        if (!areAllowed)
        {
            return null;
        }

        lock (gate)
        {
            if (waiting.Find(fault => fault.IsFor(members)) is not { } next)
            {
                return null;
            }

            waiting.Remove(next);
            if (!next.IsLost)
            {
                holding.Add(next);
            }

            return next;
        }
    }

    /// <summary>
    /// Comes between a gRPC call's commands and their answer. It fails for one that is lost, and waits for one that
    /// is held.
    /// </summary>
    public Task BeforeAnswerAsync(Request[] requests, ServerCallContext context) =>
        areAllowed && requests.Length > 0 ? StrikeAsync(requests, context) : Task.CompletedTask;

    /// <summary>A script has no one role, so its members are known by what they send.</summary>
    private static bool IsOnlyMembers(ActionDescription action) =>
        action.IsSentBy(Senders.Member) && !action.IsSentBy(Senders.Desk);

    private async Task StrikeAsync(Request[] requests, ServerCallContext context)
    {
        // A desk command may name a member, but its answer is the desk's.
        var isMembers = Caller.Of(context).Role == Role.Member;
        var members = requests
            .Where(request => isMembers || IsOnlyMembers(request.Command.Action.Describe()))
            .Select(request => request.Command.Member)
            .ToHashSet();
        if (context.UserState.TryGetValue(typeof(BreakableLink), out var link))
        {
            members.ToList().ForEach(member => ((BreakableLink)link).Of(member));
        }

        if (Strike(members) is not { } fault)
        {
            return;
        }

        if (fault.IsLost)
        {
            var message =
                $"The answer was lost: {Cause}. The outcome is unknown: send it again with the same request id.";
            throw new RpcException(new Status(StatusCode.Unavailable, message));
        }

        // If the caller gives up first, the answer goes to nobody.
        await fault.Released.WaitAsync(context.CancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
