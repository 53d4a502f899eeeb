using System.Security.Cryptography.X509Certificates;
using AuctionEngine.V1;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;

namespace AuctionEngine.Client;

/// <summary>The connection to one address, and what is known of the server there.</summary>
internal sealed class Node : IDisposable
{
    private const int StreamWindowBytes = 1024 * 1024;

    private static readonly TimeSpan LonePatience = TimeSpan.FromSeconds(30);

    private readonly GrpcChannel channel;
    private readonly TimeSpan patience;

    public Node(string address, ExchangeClientOptions options)
    {
        if (!Uri.TryCreate(address.Contains("://", StringComparison.Ordinal) ? address : $"http://{address}", UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            throw new ArgumentException($"'{address}' is not a server's address, such as {ExchangeClientOptions.DefaultAddress}.");
        }

        if (options.Token is not null && url is { Scheme: "http", IsLoopback: false })
        {
            throw new ArgumentException($"A token is not sent to {url.Host} in the clear; use https.");
        }

        if (options.Token is { } token && !token.All(character => character is > ' ' and <= '~'))
        {
            throw new ArgumentException("The token has characters that no token has.");
        }

        Address = url.GetLeftPart(UriPartial.Authority);

        // A lone server has nobody to fail over to, so it is given longer.
        patience = options.Addresses.Count == 1 ? LonePatience : options.Silence;
        channel = GrpcChannel.ForAddress(url, new() { HttpClient = NewHttpClient(options, url), DisposeHttpClient = true });
        Invoker = options.Token is null ? channel.CreateCallInvoker() : channel.Intercept(headers => [.. headers, new("authorization", $"Bearer {options.Token}")]);
    }

    public string Address { get; }

    public CallInvoker Invoker { get; }

    /// <summary>What the server last said of itself, if it was ever reached.</summary>
    public ServerInfo? Info { get; private set; }

    /// <summary>When a call to it last failed, as a timestamp; or 0 if the last one was answered.</summary>
    public long FailedAt { get; set; }

    /// <summary>Whether a failure is of the server or the way to it, so that another try may do better.</summary>
    public static bool IsLost(RpcException exception) =>
        exception.StatusCode is StatusCode.Unavailable or StatusCode.DeadlineExceeded or StatusCode.Cancelled or StatusCode.Aborted
        || exception.Status is { StatusCode: StatusCode.Internal, DebugException: IOException or HttpRequestException };

    public async ValueTask<ServerInfo> IdentifyAsync(CancellationToken cancellation) => Info ?? await AskAsync(cancellation).ConfigureAwait(false);

    public async Task<ServerInfo> AskAsync(CancellationToken cancellation) =>
        Info = await new AuctionFeed.AuctionFeedClient(Invoker).GetInfoAsync(new(), deadline: DateTime.UtcNow + patience, cancellationToken: cancellation).ConfigureAwait(false);

    public void Dispose() => channel.Dispose();

    // Given a handler, the channel would add a reconnection backoff of its own, which only slows a failover.
    private static HttpClient NewHttpClient(ExchangeClientOptions options, Uri url)
    {
        var handler = new SocketsHttpHandler
        {
            UseProxy = !url.IsLoopback,
            EnableMultipleHttp2Connections = true,
            InitialHttp2StreamWindowSize = StreamWindowBytes,
            KeepAlivePingDelay = TimeSpan.FromSeconds(15),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(30),
        };
        if (options.TrustedRoots is { } roots)
        {
            handler.SslOptions.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            handler.SslOptions.CertificateChainPolicy.CustomTrustStore.AddRange(roots);
        }

        return new(handler) { Timeout = Timeout.InfiniteTimeSpan };
    }
}
