using AuctionEngine.Server.Access;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace AuctionEngine.Server.Services;

/// <summary>What every call passes through, over gRPC or JSON: its role is checked, its stream is counted, and a refusal gets its status code.</summary>
internal sealed class Gate(Accounts accounts, Limits limits, Limiter limiter) : Interceptor
{
    private const string Scheme = "Bearer ";

    /// <summary>A service that is not here is closed to everyone.</summary>
    private static readonly Dictionary<string, Role>.AlternateLookup<ReadOnlySpan<char>> Roles = new Dictionary<string, Role>
    {
        [V1.AuctionFeed.Descriptor.FullName] = Role.None,
        [V1.OrderEntry.Descriptor.FullName] = Role.Member,
        [V1.ListingDesk.Descriptor.FullName] = Role.Desk,
        [V1.Simulation.Descriptor.FullName] = Role.Desk,
        [V1.MarketData.Descriptor.FullName] = Role.MarketData,
        ["grpc.health.v1.Health"] = Role.None,
        ["grpc.reflection.v1.ServerReflection"] = Role.None,
        ["grpc.reflection.v1alpha.ServerReflection"] = Role.None,
    }.GetAlternateLookup<ReadOnlySpan<char>>();

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        Admit(context);
        try
        {
            return await continuation(request, context);
        }
        catch (SequencerException refusal)
        {
            throw StatusOf(refusal);
        }
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context, ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        StreamAsync(context, () => continuation(request, responseStream, context));

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream, IServerStreamWriter<TResponse> responseStream, ServerCallContext context, DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        StreamAsync(context, () => continuation(requestStream, responseStream, context));

    private static RpcException StatusOf(SequencerException refusal) => new(new Status(
        refusal.Kind switch
        {
            SequencerError.Overloaded => StatusCode.ResourceExhausted,
            SequencerError.InvalidState => StatusCode.FailedPrecondition,
            SequencerError.InvalidTime => StatusCode.InvalidArgument,
            SequencerError.OutOfRange => StatusCode.OutOfRange,
            _ => StatusCode.Unavailable,
        },
        refusal.Kind == SequencerError.InvalidTime ? $"time: {refusal.Message}" : refusal.Message));

    private async Task StreamAsync(ServerCallContext context, Func<Task> stream)
    {
        var key = Admit(context).Account is { } account ? $"account {account.Name}" : $"address {context.GetHttpContext().Connection.RemoteIpAddress}";
        if (!limiter.TryOpenStream(key))
        {
            throw new RpcException(new Status(StatusCode.ResourceExhausted, $"A caller may have {limits.Streams} streams open at once."));
        }

        try
        {
            await stream();
        }
        catch (SequencerException refusal)
        {
            throw StatusOf(refusal);
        }
        catch (Exception exception) when (exception is OperationCanceledException or IOException || (exception is InvalidOperationException && context.CancellationToken.IsCancellationRequested))
        {
            // The caller hung up, which is how streams end.
            throw new RpcException(Status.DefaultCancelled);
        }
        finally
        {
            limiter.CloseStream(key);
        }
    }

    private Caller Admit(ServerCallContext context)
    {
        var service = context.Method.AsSpan(1, context.Method.LastIndexOf('/') - 1);
        var header = context.GetHttpContext().Request.Headers.Authorization.ToString();
        var caller = new Caller(header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) ? accounts.FindByToken(header[Scheme.Length..].Trim()) : null, Roles[service]);
        if (caller.Role != Role.None && !accounts.IsOpen && caller.Account?.Roles.HasFlag(caller.Role) != true)
        {
            throw new RpcException(caller.Account is { } account
                ? new Status(StatusCode.PermissionDenied, $"This needs the {caller.Role.Word()} role, which the account '{account.Name}' does not have.")
                : new Status(StatusCode.Unauthenticated, header.Length == 0 ? $"This needs the bearer token of an account with the {caller.Role.Word()} role." : "The token is not one of this server's."));
        }

        context.UserState[typeof(Caller)] = caller;
        return caller;
    }
}
