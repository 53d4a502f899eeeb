using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>Lists all of many symbols, or none.</summary>
internal sealed class DeskListings(Sequencer sequencer, CommandIntake intake)
{
    /// <summary>They are stored in one frame, which has room for this many of the longest.</summary>
    public const int MostAtOnce = 20_000;

    public async Task<V1.ListManyResponse> ListAsync(V1.ListManyRequest request, Caller caller)
    {
        var commands = Read(request);
        Request[] requests = [.. commands.Select(command => new Request(command, caller.Name("")))];
        requests[0] = requests[0] with { RequestId = Fields.Text(request.RequestId, "request_id") };

        List<(int Index, Refusal Refusal)> refused = [];
        var answer = request.DryRun
            ? await sequencer.QueryAsync(DryRun, atNow: true)
            : await sequencer.SubmitListingsAsync(requests, MayListAll);
        if (answer.Kind == AnswerKind.TooManyRequestIds)
        {
            throw new RpcException(new Status(StatusCode.ResourceExhausted, intake.ToWire("", answer, caller).Message));
        }

        return new()
        {
            Time = answer.Time.ToWire(),
            Partition = (uint)intake.PartitionNumber,
            DryRun = request.DryRun,
            Accepted = answer is { Kind: not AnswerKind.LeftOut, Event: not CommandRejected },
            Repeat = answer.Kind == AnswerKind.Repeated,
            Refused = (uint)refused.Count,
            Refusals =
            {
                refused.Take(Limits.Items)
                    .Select(each => ToWire(each.Index, commands[each.Index].Symbol, each.Refusal)),
            },
        };

        bool MayListAll(ExchangeState state)
        {
            refused = state.Exchange.CheckListings(commands);
            return refused.Count == 0;
        }

        Answer DryRun(ExchangeState state) => state.FindAnswer(requests[0].Key, state.Reached)
            ?? new(MayListAll(state) ? AnswerKind.Applied : AnswerKind.LeftOut, 0, state.Reached, null);
    }

    private static V1.ListingRefusal ToWire(int index, string symbol, Refusal refusal) =>
        new() { Index = (uint)index, Symbol = symbol, Reason = refusal.Reason.ToWire(), Message = refusal.Message };

    private List<Command> Read(V1.ListManyRequest request)
    {
        if (request.Listings.Count is 0 or > MostAtOnce)
        {
            throw Fields.Invalid("listings", $"from 1 to {MostAtOnce} symbols");
        }

        var commands = new List<Command>();
        try
        {
            foreach (var listing in request.Listings)
            {
                commands.Add(RequestReader.Read(CommandAction.List, listing).Command);
            }
        }
        catch (RpcException invalid)
        {
            throw new RpcException(
                new Status(invalid.StatusCode, $"listings[{commands.Count}].{invalid.Status.Detail}"));
        }

        commands.ForEach(command => intake.RequireOwn(command.Symbol));
        return commands;
    }
}
