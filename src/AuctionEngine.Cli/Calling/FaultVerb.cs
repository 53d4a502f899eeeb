using System.CommandLine;
using AuctionEngine.Server.Contracts;
using Grpc.Core;
using Simulation = AuctionEngine.V1.Simulation.SimulationClient;

namespace AuctionEngine.Cli;

/// <summary>
/// <c>fault</c>, which has a server on a manual clock fail in the ways that a client must recover from.
/// </summary>
internal sealed class FaultVerb(Terminal terminal)
{
    private const string Example = "fault lose-answer --member ALFA";

    private readonly Connection connection = new(terminal);

    private delegate AsyncUnaryCall<V1.FaultResult> Fault(
        Simulation simulation, ParseResult parsed, CallOptions options);

    public static Verb Create(Terminal terminal)
    {
        var faults = new FaultVerb(terminal);
        return faults.connection.AddTo(new Verb(
            "fault", "Make a server with a manual clock fail on purpose, to test a client's recovery.", Example)
        {
            faults.EndStreams(),
            faults.DropFixSession(),
            faults.LosePitchPackets(),
            faults.LoseAnswer(),
            faults.HoldAnswer(),
            faults.ReleaseAnswers(),
        });
    }

    private static Option<string?> Member(string description) =>
        new("--member") { HelpName = "MEMBER", Description = description };

    private static Option<string?> AnsweredMember() => Member("Whose command; by default anyone's");

    private static V1.AnswerFaultRequest AnswerOf(string? member) =>
        new V1.AnswerFaultRequest().With(member, (m, name) => m.Member = name);

    private Verb EndStreams()
    {
        var member = Member("End this member's streams of orders and reports");
        var feed = new Option<bool>("--feed") { Description = "End every subscription to the feed and the quotes" };
        var verb = new Verb("end-streams", "End a member's or the feed's open streams.", "fault end-streams --feed")
        {
            member,
            feed,
        };
        return Sends(verb, (simulation, parsed, options) => simulation.EndStreamsAsync(
            (parsed.GetValue(member), parsed.GetValue(feed)) switch
            {
                ({ } name, false) => new() { Member = name },
                (null, true) => new() { Feed = true },
                _ => throw new UsageException("Give either --member or --feed."),
            },
            options));
    }

    private Verb DropFixSession()
    {
        var member = new Argument<string>("MEMBER") { Description = "The session's SenderCompID" };
        var subId = new Option<string?>("--sub-id")
        {
            HelpName = "ID",
            Description = "Its SenderSubID; by default all the member's sessions",
        };
        var verb = new Verb(
            "drop-fix-session", "Close a member's FIX connections with no Logout.", "fault drop-fix-session ALFA")
        {
            member,
            subId,
        };
        return Sends(verb, (simulation, parsed, options) => simulation.DropFixSessionAsync(
            new V1.DropFixSessionRequest { Member = parsed.GetRequiredValue(member) }.With(
                parsed.GetValue(subId), (m, id) => m.SubId = id),
            options));
    }

    private Verb LosePitchPackets()
    {
        var count = new Argument<uint>("N") { Description = "How many" };
        var verb = new Verb("lose-pitch-packets", "Leave the next PITCH packets unsent.", "fault lose-pitch-packets 3")
        {
            count,
        };
        return Sends(
            verb,
            (simulation, parsed, options) =>
                simulation.LosePitchPacketsAsync(new() { Count = parsed.GetValue(count) }, options));
    }

    private Verb LoseAnswer()
    {
        var member = AnsweredMember();
        var verb = new Verb("lose-answer", "Carry out the next command, and lose its answer.", Example) { member };
        return Sends(
            verb,
            (simulation, parsed, options) => simulation.LoseAnswerAsync(AnswerOf(parsed.GetValue(member)), options));
    }

    private Verb HoldAnswer()
    {
        var member = AnsweredMember();
        var verb = new Verb(
            "hold-answer",
            "Carry out the next command, and hold its answer until release-answers.",
            "fault hold-answer")
        {
            member,
        };
        return Sends(
            verb,
            (simulation, parsed, options) => simulation.HoldAnswerAsync(AnswerOf(parsed.GetValue(member)), options));
    }

    private Verb ReleaseAnswers()
    {
        var verb = new Verb(
            "release-answers", "Send the answers that are held, and lose or hold no more.", "fault release-answers");
        return Sends(verb, (simulation, _, options) => simulation.ReleaseAnswersAsync(new(), options));
    }

    private Verb Sends(Verb verb, Fault fault) => connection.Calls(verb, async call =>
    {
        foreach (var partition in await call.Client.GetPartitionsAsync(call.Cancellation))
        {
            var result = await fault(partition.Simulation, call.Parsed, new(cancellationToken: call.Cancellation));
            var now = await partition.Simulation.GetTimeAsync(new(), cancellationToken: call.Cancellation);
            call.Results.Line(
                now.Time,
                "staged_fault",
                "",
                new() { ["what"] = verb.Name, ["partition"] = partition.Partition, ["count"] = result.Count });
        }
    });
}
