using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.KeyValueStore;
using NATS.Client.ObjectStore;

namespace AuctionEngine.Journal;

/// <summary>A connection to NATS, with one journal's stream and buckets.</summary>
internal sealed record NatsLink(NatsConnection Connection, INatsJSContext JetStream, INatsJSStream Log, INatsKVStore Leases, INatsObjStore Snapshots) : IDisposable
{
    /// <summary>JetStream's error for a publish that named another sequence number than the stream's last.</summary>
    public const int WrongLastSequence = 10071;

    /// <summary>How long one request may take. A new stream leader takes several times as long, and callers are told sooner.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public static string SubjectOf(NatsAddress address, string kind) => $"auction-engine.{address.Name}.{kind}";

    /// <summary>Whether an error means only that NATS did not do as asked, and not that this program is wrong.</summary>
    public static bool IsFailure(Exception error) => error is NatsException or OperationCanceledException or TimeoutException or SocketException;

    /// <summary>Waits for a request on the caller's thread.</summary>
    public static T Wait<T>(Func<CancellationToken, ValueTask<T>> request, TimeSpan? patience = null)
    {
        using var timeout = new CancellationTokenSource(patience ?? Patience);
        try
        {
            return request(timeout.Token).AsTask().GetAwaiter().GetResult();
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw new JournalUnavailableException(error is OperationCanceledException ? "NATS did not answer in time." : $"NATS: {error.Message}", error);
        }
    }

    /// <summary>Connects, and finds the journal, or with <paramref name="create"/> makes it.</summary>
    public static async Task<NatsLink> OpenAsync(NatsAddress address, bool create, Action<string> warn)
    {
        NatsConnection? connection = null;
        try
        {
            connection = new(address.Options with
            {
                Name = "auction-engine",
                ConnectTimeout = TimeSpan.FromSeconds(5),
                RequestTimeout = Patience,
                PingInterval = Patience,
                ReconnectWaitMin = TimeSpan.FromMilliseconds(100),
                ReconnectWaitMax = TimeSpan.FromMilliseconds(500),
                IgnoreAuthErrorAbort = true,
            });
            await connection.ConnectAsync();
            var link = await new NatsSetup(connection, address, create).FindAsync(warn);
            link.ReportOutages(address, warn);
            return link;
        }
        catch (Exception error) when (IsFailure(error) || error is IOException or AuthenticationException or CryptographicException or UnauthorizedAccessException or ArgumentException)
        {
            await (connection?.DisposeAsync() ?? default);
            throw new JournalException(
                error is NatsJSApiException { Error.Code: NatsSetup.NotFound }
                    ? $"There is no journal in {address}."
                    : $"Cannot open the journal in {address}: {error.GetBaseException().Message.TrimEnd('.')}.",
                error);
        }
    }

    public void Dispose() => Connection.DisposeAsync().AsTask().Wait(Patience);

    /// <summary>The client connects again by itself, and says nothing of it.</summary>
    private void ReportOutages(NatsAddress address, Action<string> warn)
    {
        var isLost = false;
        Connection.ConnectionDisconnected += (_, _) =>
            Report(lost: true, $"Lost the connection to NATS, which holds the journal in {address}. Trying again.");
        Connection.ConnectionOpened += (_, _) =>
            Report(lost: false, $"Connected to NATS again, which holds the journal in {address}.");

        ValueTask Report(bool lost, string message)
        {
            if (lost != isLost)
            {
                isLost = lost;
                warn(message);
            }

            return default;
        }
    }
}
