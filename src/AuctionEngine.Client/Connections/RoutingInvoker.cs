using AuctionEngine.V1;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;

namespace AuctionEngine.Client;

/// <summary>Sends each call of the generated clients to the partition that its symbol belongs to, with a request id and with retries.</summary>
/// <param name="cluster">The servers.</param>
/// <param name="pinned">The one partition to use, if there is one.</param>
internal sealed class RoutingInvoker(Cluster cluster, int? pinned) : CallInvoker
{
    /// <summary>Whether a command concerns every partition.</summary>
    public static bool IsForAll(IMessage request) =>
        request is PermissionRequest or CircuitBreakerRequest or BlockRequest or UnblockRequest or RegisterRequest { Symbol: "" }
        || SymbolOf(request) is "*";

    /// <summary>Sends a command whose method is known only at run time.</summary>
    public Task<Answer> SendAsync(MethodDescriptor method, IMessage request, CancellationToken cancellation) => CallAsync(
        new Method<IMessage, Answer>(
            MethodType.Unary,
            method.Service.FullName,
            method.Name,
            Marshallers.Create<IMessage>(message => message.ToByteArray(), method.InputType.Parser.ParseFrom),
            Marshallers.Create(answer => answer.ToByteArray(), Answer.Parser.ParseFrom)),
        new(cancellationToken: cancellation),
        request);

    /// <summary>The partition for a call that names no symbol. Taking one of several would give a part of the answer as the whole.</summary>
    public async Task<int> OnlyPartitionAsync(CancellationToken cancellation) =>
        pinned ?? (await cluster.FindPartitionsAsync(cancellation).ConfigureAwait(false) is [var only] ? only : throw NeedsPartition());

    public override TResponse BlockingUnaryCall<TRequest, TResponse>(Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) =>
        CallAsync(method, options, request).GetAwaiter().GetResult();

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request)
    {
        var response = CallAsync(method, options, request);
        RpcException? Failure() => response.Exception?.InnerException as RpcException;
        return new(response, Task.FromResult(Metadata.Empty), () => Failure()?.Status ?? Status.DefaultSuccess, () => Failure()?.Trailers ?? Metadata.Empty, () => { });
    }

    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) =>
        Direct().AsyncServerStreamingCall(method, host, options, request);

    public override AsyncClientStreamingCall<TRequest, TResponse> AsyncClientStreamingCall<TRequest, TResponse>(Method<TRequest, TResponse> method, string? host, CallOptions options) =>
        Direct().AsyncClientStreamingCall(method, host, options);

    public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(Method<TRequest, TResponse> method, string? host, CallOptions options) =>
        Direct().AsyncDuplexStreamingCall(method, host, options);

    private static string? SymbolOf(IMessage request) => request.Descriptor.FindFieldByName("symbol")?.Accessor.GetValue(request) as string;

    /// <summary>The caller's message is left as it is, or sending it twice would count as a repeat.</summary>
    private static IMessage WithRequestId(IMessage request)
    {
        if (request.Descriptor.FindFieldByName("request_id")?.Accessor is not { } id || id.GetValue(request) is not "")
        {
            return request;
        }

        var copy = request.Descriptor.Parser.ParseFrom(request.ToByteString());
        id.SetValue(copy, Guid.NewGuid().ToString("N"));
        return copy;
    }

    /// <summary>A raw stream stays with one server: the partition's likeliest, or else the first address.</summary>
    private CallInvoker Direct()
    {
        var partition = pinned ?? cluster.KnownPartitions.ToArray() switch { [] => 1, [var only] => only, _ => throw NeedsPartition() };
        return (cluster.WritersOf(partition).FirstOrDefault() ?? throw NeedsPartition()).Invoker;
    }

    private RpcException NeedsPartition() =>
        new(new Status(StatusCode.FailedPrecondition, $"The exchange has {cluster.PartitionCount} partitions; make this call on each client of GetPartitionsAsync."));

    private async Task<TResponse> CallAsync<TRequest, TResponse>(Method<TRequest, TResponse> method, CallOptions options, TRequest request)
        where TRequest : class
        where TResponse : class
    {
        var message = WithRequestId((IMessage)request);
        var partitions = await PartitionsOfAsync(message, options.CancellationToken).ConfigureAwait(false);
        var responses = await Task.WhenAll(partitions.Select(partition =>
            cluster.CallAsync(partition, options, (invoker, attempt) => invoker.AsyncUnaryCall(method, null, attempt, (TRequest)message).ResponseAsync))).ConfigureAwait(false);
        return responses is Answer[] { Length: > 1 } answers
            ? (TResponse)(object)AllSymbols.Merge(answers)
            : responses[0];
    }

    private async Task<int[]> PartitionsOfAsync(IMessage request, CancellationToken cancellation)
    {
        if (pinned is { } partition)
        {
            return [partition];
        }

        await cluster.ReachAsync(cancellation).ConfigureAwait(false);
        if (IsForAll(request))
        {
            return [.. Enumerable.Range(1, cluster.PartitionCount)];
        }

        if (SymbolOf(request) is { Length: > 0 } symbol)
        {
            return [Partitions.Of(symbol, cluster.PartitionCount)];
        }

        return request is GetInfoRequest ? (await cluster.FindPartitionsAsync(cancellation).ConfigureAwait(false))[..1] : [await OnlyPartitionAsync(cancellation).ConfigureAwait(false)];
    }
}
