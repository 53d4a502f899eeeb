using Google.Protobuf;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace AuctionEngine.Server.Services;

/// <summary>
/// Lets a test end the feed's and the members' streams. Only a server on a manual clock has it, inside the
/// <see cref="Gate"/>.
/// </summary>
internal sealed class BreakableStreams(StagedFaults faults) : Interceptor
{
    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request, IServerStreamWriter<TResponse> responseStream, ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation)
    {
        var message = (IMessage)request;
        var named = message.Descriptor.FindFieldByName("member")?.Accessor.GetValue(message) as string;
        return StreamAsync(context, named, call => continuation(request, responseStream, call));
    }

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream, IServerStreamWriter<TResponse> responseStream, ServerCallContext context, DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        StreamAsync(context, namedMember: null, call => continuation(requestStream, responseStream, call));

    private static LinkKind? KindOf(string method)
    {
        var service = method.Split('/')[1];
        if (service == V1.AuctionFeed.Descriptor.FullName)
        {
            return LinkKind.Feed;
        }

        return service == V1.OrderEntry.Descriptor.FullName ? LinkKind.MemberStream : null;
    }

    private async Task StreamAsync(ServerCallContext context, string? namedMember, Func<ServerCallContext, Task> stream)
    {
        if (KindOf(context.Method) is not { } kind)
        {
            await stream(context);
            return;
        }

        using var call = new EndableCall(context);
        var link = new BreakableLink(kind, call.End);
        if ((Caller.Of(context).Account?.Member ?? namedMember) is { } member)
        {
            link.Of(member);
        }

        context.UserState[typeof(BreakableLink)] = link;
        using var tracked = faults.Track(link);
        try
        {
            await stream(call);
        }
        catch (Exception) when (call.WasEnded)
        {
            // To the service, the caller has hung up.
        }

        if (call.WasEnded)
        {
            throw new RpcException(new Status(StatusCode.Unavailable, $"The stream was ended: {StagedFaults.Cause}."));
        }
    }
}
