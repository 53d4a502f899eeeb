using System.Buffers;
using System.Threading.Channels;
using AuctionEngine.Client;
using AuctionEngine.Journal;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>Takes commands from the services to the sequencer, singly or in a pipeline, once they are within their partition and limits.</summary>
internal sealed class CommandIntake(
    Sequencer sequencer, Partition partition, Limits limits, LiveAccounts accounts, Limiter limiter, Streams streams,
    StagedFaults faults)
{
    /// <summary>A stream is not read further while this many of its commands await their answers. More would only give the collector more to copy.</summary>
    private const int CommandsInFlight = 4_096;

    public int PartitionNumber => partition.Number;

    public void RequireOwn(string symbol)
    {
        if (partition.FindStray(symbol) is { } stray)
        {
            throw new RpcException(new Status(StatusCode.FailedPrecondition, stray.Message), new Metadata { { Partitions.Trailer, $"{stray.Partition}" } });
        }
    }

    public async Task<V1.Answer> SubmitAsync(CommandRequest request, ServerCallContext context)
    {
        var caller = Caller.Of(context);
        var requests = Admit([request], caller);
        var answer = ToWire(request.RequestId, (await sequencer.SubmitAsync(requests))[0], caller);
        await faults.BeforeAnswerAsync(requests, context);
        return answer.OverLimit ? throw new RpcException(new Status(StatusCode.ResourceExhausted, answer.Message)) : answer;
    }

    /// <summary>Sequences a stream's batches as they come, and answers them in order as they become durable.</summary>
    public async Task StreamAsync<TBatch, TCommand>(
        IAsyncStreamReader<TBatch> batches, Func<TBatch, IList<TCommand>> commandsOf, Func<TCommand, CommandRequest> read, IServerStreamWriter<V1.AnswerBatch> answers, ServerCallContext context)
    {
        var caller = Caller.Of(context);
        var pending = Channel.CreateUnbounded<(Request[] Requests, Task<Answer[]> Answers)>(new() { SingleReader = true, SingleWriter = true });
        var answered = Channel.CreateUnbounded<int>(new() { SingleReader = true, SingleWriter = true });
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, streams.Stopping);
        var reading = ReadAsync();
        try
        {
            await foreach (var (requests, answering) in pending.Reader.ReadAllAsync(context.CancellationToken))
            {
                var results = await answering;
                await faults.BeforeAnswerAsync(requests, context);
                var batch = new V1.AnswerBatch { Answers = { Capacity = results.Length } };
                for (var i = 0; i < results.Length; i++)
                {
                    batch.Answers.Add(ToWire(requests[i].RequestId, results[i], caller));
                }

                // Answers that are ready together go out together.
                answers.WriteOptions = pending.Reader.TryPeek(out var next) && next.Answers.IsCompletedSuccessfully && results.Length < Limits.Items / 10 ? Streams.Buffered : null;
                await streams.WriteAsync(answers, batch, context);
                answered.Writer.TryWrite(WeightOf(requests));
            }

            await reading;
        }
        catch (Exception exception) when (exception is OperationCanceledException or RpcException { StatusCode: StatusCode.Cancelled } && streams.Stopping.IsCancellationRequested)
        {
            throw Streams.Stopped();
        }
        finally
        {
            await stop.CancelAsync();
            await reading.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task ReadAsync()
        {
            try
            {
                var inFlight = 0;
                for (Task<Answer[]>? answering = null; await batches.MoveNext(stop.Token);)
                {
                    var requests = ReadAndAdmit(commandsOf(batches.Current), read, caller);
                    answering = sequencer.SubmitAsync(requests, after: answering);
                    pending.Writer.TryWrite((requests, answering));
                    if (answering.IsFaulted)
                    {
                        // Nothing may overtake a batch that was refused.
                        return;
                    }

                    for (inFlight += WeightOf(requests); inFlight > CommandsInFlight;)
                    {
                        inFlight -= await answered.Reader.ReadAsync(stop.Token);
                    }
                }
            }
            finally
            {
                pending.Writer.Complete();
            }
        }
    }

    private static int WeightOf(Request[] batch) => Math.Max(1, batch.Length);

    private Request[] ReadAndAdmit<TCommand>(
        IList<TCommand> commands, Func<TCommand, CommandRequest> read, Caller caller)
    {
        if (commands.Count > Limits.Items)
        {
            throw new RpcException(
                new Status(StatusCode.ResourceExhausted, $"A batch has at most {Limits.Items} commands."));
        }

        // A busy stream is limited by the collector, so this array is borrowed.
        var rented = ArrayPool<CommandRequest>.Shared.Rent(commands.Count);
        var requests = rented.AsSpan(0, commands.Count);
        try
        {
            Read(commands, read, requests);
            return Admit(requests, caller);
        }
        finally
        {
            requests.Clear();
            ArrayPool<CommandRequest>.Shared.Return(rented);
        }
    }

    private static void Read<TCommand>(
        IList<TCommand> commands, Func<TCommand, CommandRequest> read, Span<CommandRequest> requests)
    {
        var i = 0;
        try
        {
            for (; i < requests.Length; i++)
            {
                requests[i] = read(commands[i]);
            }
        }
        catch (RpcException invalid)
        {
            throw new RpcException(new Status(invalid.StatusCode, $"commands[{i}].{invalid.Status.Detail}"));
        }
    }

    public Request[] Admit(ReadOnlySpan<CommandRequest> commands, Caller caller)
    {
        var requests = new Request[commands.Length];
        var ownMember = caller.Role == Role.Member ? caller.Account?.Member : null;

        // A stream outlasts a reload of the accounts, so these are looked up for each batch.
        var sizeLimits = limits.ForOrdersOf(caller.Account?.Name ?? "", accounts.Current);
        for (var i = 0; i < requests.Length; i++)
        {
            var command = ownMember is null ? commands[i].Command : commands[i].Command with { Member = ownMember };
            RequireOwn(command.Symbol);
            requests[i] = new(command, caller.Name(command.Member), commands[i].RequestId)
            {
                MaxOpenOrders = limits.OpenOrders,
                SizeLimits = sizeLimits,
            };
        }

        if (caller.Role == Role.Member)
        {
            RequireAllowance(requests);
        }

        return requests;
    }

    /// <summary>On an open server one batch may hold several members' commands, so each run of one member's is counted by itself.</summary>
    private void RequireAllowance(Request[] requests)
    {
        var stopsOrders = Array.TrueForAll(
            requests, request => request.Command.Action is CommandAction.CancelAll or CommandAction.Block);
        for (var (start, end) = (0, 1); start < requests.Length; end++)
        {
            var member = requests[start].Command.Member;
            if (end == requests.Length || requests[end].Command.Member != member)
            {
                var refusal = stopsOrders
                    ? limiter.AdmitMassCancels(member, end - start)
                    : limiter.Admit(member, end - start);
                start = refusal is null
                    ? end
                    : throw new RpcException(new Status(StatusCode.ResourceExhausted, refusal));
            }
        }
    }

    private string? LimitOf(in Answer answer) => answer.Kind switch
    {
        AnswerKind.TooLarge => answer.Excess,
        AnswerKind.TooManyOpenOrders => $"A member may have {limits.OpenOrders} orders open.",
        AnswerKind.TooManyRequestIds =>
            "This caller has used its share of the memory for today's request ids. Cancels of whole orders, blocks, and commands with no request id are still taken.",
        _ => null,
    };

    public V1.Answer ToWire(string requestId, in Answer answer, Caller caller)
    {
        if (LimitOf(answer) is { } limit)
        {
            return new()
            {
                RequestId = requestId,
                Time = sequencer.Now.ToWire(),
                Partition = (uint)partition.Number,
                OverLimit = true,
                Message = limit,
            };
        }

        var wire = Reports.Answer(requestId, answer.Time, answer.Event, answer.Symbols, partition.Number);
        if (caller.Role == Role.Member && answer.ReportCount > 0)
        {
            wire.FirstReportSeq = (ulong)answer.FirstReport;
            wire.LastReportSeq = (ulong)(answer.FirstReport + answer.ReportCount - 1);
        }

        return wire;
    }
}
