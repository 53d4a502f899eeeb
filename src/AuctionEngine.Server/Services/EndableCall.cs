using Grpc.Core;

namespace AuctionEngine.Server.Services;

/// <summary>
/// A streaming call that the server too can cancel. To the service, that looks as if the caller had hung up.
/// </summary>
internal sealed class EndableCall : ServerCallContext, IDisposable
{
    /// <summary>Where <c>GetHttpContext</c> looks, in a context that is not the framework's own.</summary>
    private const string HttpContextKey = "__HttpContext";

    private readonly ServerCallContext call;
    private readonly CancellationTokenSource ending = new();
    private readonly CancellationTokenRegistration hangUp;

    public EndableCall(ServerCallContext call)
    {
        this.call = call;
        call.UserState[HttpContextKey] = call.GetHttpContext();
        hangUp = call.CancellationToken.Register(ending.Cancel);
    }

    /// <summary>Whether the server ended it.</summary>
    public bool WasEnded { get; private set; }

    protected override CancellationToken CancellationTokenCore => ending.Token;

    protected override string MethodCore => call.Method;

    protected override string HostCore => call.Host;

    protected override string PeerCore => call.Peer;

    protected override DateTime DeadlineCore => call.Deadline;

    protected override Metadata RequestHeadersCore => call.RequestHeaders;

    protected override Metadata ResponseTrailersCore => call.ResponseTrailers;

    protected override Status StatusCore { get => call.Status; set => call.Status = value; }

    protected override WriteOptions? WriteOptionsCore { get => call.WriteOptions; set => call.WriteOptions = value; }

    protected override AuthContext AuthContextCore => call.AuthContext;

    protected override IDictionary<object, object> UserStateCore => call.UserState;

    /// <summary>Any thread may call it, even once the call is over.</summary>
    public void End()
    {
        WasEnded = true;
        ending.Cancel();
    }

    public void Dispose() => hangUp.Dispose();

    protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
        call.CreatePropagationToken(options);

    protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) =>
        call.WriteResponseHeadersAsync(responseHeaders);
}
