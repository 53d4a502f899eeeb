using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>Rows of every kind, which keep their order and share their commits.</summary>
internal sealed class ScriptService(Sequencer sequencer, CommandIntake intake, Gate gate, StagedFaults faults)
    : V1.Scripts.ScriptsBase
{
    public override async Task<V1.SendResponse> Send(V1.SendRequest request, ServerCallContext context)
    {
        if (request.Rows.Count is 0 or > Limits.Items)
        {
            throw Fields.Invalid("rows", $"from 1 to {Limits.Items} rows");
        }

        var response = new V1.SendResponse();
        var callers = new Callers(gate, context);
        var admitted = new List<Request>();
        try
        {
            foreach (var row in request.Rows)
            {
                admitted.Add(Admit(row, callers));
            }
        }
        catch (RpcException refusal) when (refusal.StatusCode == StatusCode.ResourceExhausted)
        {
            response.SlowDown = true;
        }
        catch (Exception refusal) when (refusal is RpcException or SequencerException && admitted.Count > 0)
        {
            // The rows before it go ahead. The caller hears why not this one when it sends it first.
        }

        if (admitted.Count == 0)
        {
            return response;
        }

        Request[] requests = [.. admitted];
        var answers = await sequencer.SubmitScriptAsync(requests);
        await faults.BeforeAnswerAsync(requests, context);
        foreach (var (row, answer) in admitted.Zip(answers))
        {
            var wire = intake.ToWire(row.RequestId, answer, callers.For(row.Command.Action));
            if (wire.OverLimit)
            {
                response.SlowDown = false;
                return response.Answers.Count > 0
                    ? response
                    : throw new RpcException(new Status(StatusCode.ResourceExhausted, wire.Message));
            }

            response.Answers.Add(wire);
        }

        return response;
    }

    private Request Admit(V1.Row row, Callers callers)
    {
        var caller = callers.For(Rows.ActionOf(row));
        var time = row.Time is null ? default : ClockTime(row, callers);
        var request = intake.Admit([Rows.Read(row)], caller)[0];
        return request with { Command = request.Command with { Time = time } };
    }

    private MarketTime ClockTime(V1.Row row, Callers callers)
    {
        callers.In(Role.Desk);
        sequencer.RequireManualClock();
        var time = TimeFields.Instant(row.Time, "time");
        return time - sequencer.Now <= JournalWriter.LongestJump
            ? time
            : throw Fields.Invalid("time", $"at most {JournalWriter.LongestJump.Days} days after the clock");
    }

    /// <summary>One call's caller in each role that its rows need.</summary>
    private sealed class Callers(Gate gate, ServerCallContext context)
    {
        private readonly Dictionary<Role, Caller> admitted = [];

        /// <summary>
        /// What the desk may send is the desk's, since the others may send it only on terms of their own.
        /// </summary>
        public Caller For(CommandAction action) => action.Describe() switch
        {
            var described when described.IsSentBy(Senders.Desk) => In(Role.Desk),
            var described when described.IsSentBy(Senders.Member) => In(Role.Member),
            _ => In(Role.MarketData),
        };

        public Caller In(Role role) =>
            admitted.TryGetValue(role, out var caller) ? caller : admitted[role] = gate.Admit(context, role);
    }
}
