using AuctionEngine.Server.Access;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace AuctionEngine.Server.Services;

/// <summary>
/// What every call passes through, over gRPC or JSON: its role is checked, it is counted against the limits, and a
/// refusal gets its status code.
/// </summary>
internal sealed class Gate(LiveAccounts accounts, Limits limits, Limiter limiter, MemoryWatch memory) : Interceptor
{
    private const string Scheme = "Bearer ";

    private static readonly string FeedMethods = $"/{V1.AuctionFeed.Descriptor.FullName}/";

    /// <summary>A service that is not here is closed to everyone.</summary>
    private static readonly Dictionary<string, Role>.AlternateLookup<ReadOnlySpan<char>> Roles = new Dictionary<string, Role>
    {
        [V1.AuctionFeed.Descriptor.FullName] = Role.None,
        [V1.OrderEntry.Descriptor.FullName] = Role.Member,
        [V1.ListingDesk.Descriptor.FullName] = Role.Desk,
        [V1.Simulation.Descriptor.FullName] = Role.Desk,
        [V1.MarketData.Descriptor.FullName] = Role.MarketData,

        // It has each row admitted in its own role.
        [V1.Scripts.Descriptor.FullName] = Role.None,
        ["grpc.health.v1.Health"] = Role.None,
        ["grpc.reflection.v1.ServerReflection"] = Role.None,
        ["grpc.reflection.v1alpha.ServerReflection"] = Role.None,
    }.GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>The members' methods that change nothing, which a drop copy and the desk may call too.</summary>
    private static readonly HashSet<string> ReadingMethods =
    [
        .. from name in (string[])["StreamReports", "ListOrders", "GetOrder", "ListFills"]
           select $"/{V1.OrderEntry.Descriptor.FullName}/{name}",
    ];

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        var caller = Admit(context);
        if (context.Method.StartsWith(FeedMethods, StringComparison.Ordinal)
            && !limiter.TryCallFeed(KeyOf(caller, context)))
        {
            throw new RpcException(
                new Status(
                    StatusCode.ResourceExhausted,
                    $"A caller may call the feed {limits.FeedCallRate} times a second. To follow it, subscribe."));
        }

        try
        {
            return await continuation(request, context);
        }
        catch (SequencerException refusal)
        {
            throw StatusOf(refusal);
        }
        catch (OutOfMemoryException)
        {
            throw OutOfMemory();
        }
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context, ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        StreamAsync(context, call => continuation(request, responseStream, call));

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream, IServerStreamWriter<TResponse> responseStream, ServerCallContext context, DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        StreamAsync(context, call => continuation(requestStream, responseStream, call));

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

    /// <summary>The role that a call needs. Where several would do, it is the widest that the account has.</summary>
    private static Role RoleFor(string method, Account? account)
    {
        var role = Roles[method.AsSpan(1, method.LastIndexOf('/') - 1)];
        if (account is null || role != Role.Member || !ReadingMethods.Contains(method))
        {
            return role;
        }

        return new[] { Role.Desk, Role.Member, Role.DropCopy }.FirstOrDefault(
            each => account.Roles.HasFlag(each), role);
    }

    /// <summary>Whose limits a call counts against.</summary>
    private static string KeyOf(Caller caller, ServerCallContext context) =>
        caller.Account is { } account
            ? $"account {account.Name}"
            : $"address {context.GetHttpContext().Connection.RemoteIpAddress}";

    private static string HeaderOf(ServerCallContext context) =>
        context.GetHttpContext().Request.Headers.Authorization.ToString();

    private static Account? Find(Accounts among, string header) =>
        header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            ? among.FindByToken(header[Scheme.Length..].Trim())
            : null;

    private static bool IsHangUp(Exception exception, ServerCallContext call) =>
        exception is OperationCanceledException or IOException or RpcException { StatusCode: StatusCode.Cancelled }
        || (exception is InvalidOperationException && call.CancellationToken.IsCancellationRequested);

    private async Task StreamAsync(ServerCallContext context, Func<ServerCallContext, Task> stream)
    {
        var caller = Admit(context);
        var key = KeyOf(caller, context);
        if (!limiter.TryOpenStream(key))
        {
            throw new RpcException(new Status(StatusCode.ResourceExhausted, $"A caller may have {limits.Streams} streams open at once."));
        }

        using var call = new EndableCall(context);
        using var watch = WatchToken(caller, call);
        try
        {
            await stream(call);
        }
        catch (SequencerException refusal)
        {
            throw StatusOf(refusal);
        }
        catch (OutOfMemoryException)
        {
            throw OutOfMemory();
        }
        catch (Exception exception) when (IsHangUp(exception, call))
        {
            // That is how streams end.
            if (!call.WasEnded)
            {
                throw new RpcException(Status.DefaultCancelled);
            }
        }
        finally
        {
            limiter.CloseStream(key);
        }

        if (call.WasEnded)
        {
            throw new RpcException(
                new Status(StatusCode.Unauthenticated, "The token has been withdrawn, or its account has changed."));
        }
    }

    private IDisposable? WatchToken(Caller caller, EndableCall call)
    {
        if (caller.Account is not { } account)
        {
            return null;
        }

        var header = HeaderOf(call);
        return accounts.Watch(reloaded => Find(reloaded, header)?.Succeeds(account, caller.Role) == true, call.End);
    }

    private RpcException OutOfMemory()
    {
        memory.RanOut();
        return new(
            new Status(
                StatusCode.Unavailable,
                "The server is out of memory. The outcome is unknown: send it again with the same request id."));
    }

    private Caller Admit(ServerCallContext context)
    {
        var inForce = accounts.Current;
        var found = Find(inForce, HeaderOf(context));
        var caller = Admit(context, new Caller(found, RoleFor(context.Method, found)), inForce);
        context.UserState[typeof(Caller)] = caller;
        return caller;
    }

    /// <summary>The caller in a role, which it must have.</summary>
    public Caller Admit(ServerCallContext context, Role role)
    {
        var inForce = accounts.Current;
        return Admit(context, new Caller(Find(inForce, HeaderOf(context)), role), inForce);
    }

    private static Caller Admit(ServerCallContext context, Caller caller, Accounts inForce)
    {
        if (caller.Role != Role.None && !inForce.IsOpen && caller.Account?.Roles.HasFlag(caller.Role) != true)
        {
            throw new RpcException(caller.Account is { } account
                ? new Status(StatusCode.PermissionDenied, $"This needs the {caller.Role.Word()} role, which the account '{account.Name}' does not have.")
                : new Status(
                    StatusCode.Unauthenticated,
                    HeaderOf(context).Length == 0
                        ? $"This needs the bearer token of an account with the {caller.Role.Word()} role."
                        : "The token is not one of this server's."));
        }

        return caller;
    }
}
