using System.Security.Cryptography.X509Certificates;

namespace AuctionEngine.Client;

/// <summary>How an <see cref="ExchangeClient"/> reaches an exchange.</summary>
public sealed record ExchangeClientOptions
{
    /// <summary>Where a server listens unless it is told otherwise.</summary>
    public const string DefaultAddress = "http://127.0.0.1:50051";

    /// <summary>The gRPC addresses of the servers, in any order: the writers and standbys of every partition that you need.</summary>
    public IReadOnlyList<string> Addresses { get; init; } = [DefaultAddress];

    /// <summary>An account's bearer token. It is sent only over TLS, or to this machine.</summary>
    public string? Token { get; init; }

    /// <summary>The certificates to trust in place of the system's.</summary>
    public X509Certificate2Collection? TrustedRoots { get; init; }

    /// <summary>How long a call is retried once a server has been reached. A stream reconnects for as long as it is subscribed to.</summary>
    public TimeSpan RetryFor { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>How long a server may be silent before it is taken for lost. A healthy one sends a heartbeat each second.</summary>
    public TimeSpan Silence { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Is told, on any thread, each time that a stream loses its server and starts to reconnect.</summary>
    public Action<Exception>? OnDisconnected { get; init; }

    /// <summary>Describes the options without the token.</summary>
    public override string ToString() => string.Join(',', Addresses);
}
