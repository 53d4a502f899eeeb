using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using AuctionEngine.Server.Sequencing;
using QuickFix;
using QuickFix.Fields;

namespace AuctionEngine.Server.Gateways;

/// <summary>Keeps a FIX session with another market while this server is the writer. An order that cannot be sent comes back unfilled; one that may have been sent waits for its answer.</summary>
internal sealed class FixRouter(RouteTarget target) : Gateway
{
    public const string Name = "router";
    public const string Caller = "(router)";

    private const int BatchSize = 1_000;

    private static readonly TimeSpan ConnectTime = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ShortestRetry = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(5);

    private readonly RouteSessions sessions = new();

    protected override ExchangeObserver Prepare(ServerOptions options) => sessions;

    protected override string[] Start()
    {
        Run(RunAsync);
        return [$"route-to={target}"];
    }

    private async Task RunAsync(CancellationToken stopping)
    {
        var (retry, lastReason) = (ShortestRetry, "");
        for (var term = sessions.Term; ; term = sessions.Term)
        {
            if (!term.IsWriter)
            {
                await term.Ended.Task.WaitAsync(stopping);
                continue;
            }

            var (loggedOn, reason) = await LinkAsync(stopping);
            stopping.ThrowIfCancellationRequested();
            if (loggedOn || reason != lastReason)
            {
                GatewayLog.Problem(Logger, Name, $"has no link to {target}: {reason}");
            }

            lastReason = reason;
            retry = loggedOn ? ShortestRetry : retry * 2 < LongestRetry ? retry * 2 : LongestRetry;
            await (loggedOn ? Task.CompletedTask : ReturnUnsentAsync());

            // A new order is worth a try sooner.
            await Task.Delay(ShortestRetry, stopping);
            await sessions.Routed.WaitAsync(retry - ShortestRetry, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <returns>Whether it came to be logged on, and why it ended.</returns>
    private async Task<(bool LoggedOn, string Reason)> LinkAsync(CancellationToken stopping)
    {
        RouterLink? link = null;
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        try
        {
            await socket.ConnectAsync(target.Address, stopping).AsTask().WaitAsync(ConnectTime, stopping);
            using var connection = new Connection(socket, Server.Options, stopping);
            if (target.UsesTls)
            {
                await connection.SecureAsync(tls => tls.AuthenticateAsClientAsync(new SslClientAuthenticationOptions { TargetHost = target.Address.Host }, stopping)).WaitAsync(ConnectTime, stopping);
            }

            var (store, awaitsAnswer) = await Server.Sequencer.QueryAsync(_ => (sessions.Open(FixKey.Router, target.Identity), sessions.AwaitsAnswer()), atNow: true);
            link = new(connection, store, Server, sessions, logon => Complete(logon, reset: !awaitsAnswer), Logger);
            throw await link.RunAsync();
        }
        catch (Exception end) when (end is IOException or SocketException or TimeoutException or AuthenticationException or DisconnectException or SequencerException)
        {
            return (link is { LoggedOn: true }, end.Message.TrimEnd('.'));
        }
    }

    /// <summary>With no answer awaited there is nothing to recover, so the two markets need not agree on when a day ends.</summary>
    private void Complete(Message logon, bool reset)
    {
        if (reset)
        {
            logon.SetField(new ResetSeqNumFlag(true));
        }

        if (target.Password is { } password)
        {
            logon.SetField(new Password(password));
        }
    }

    private async Task ReturnUnsentAsync()
    {
        try
        {
            while (await Server.Sequencer.QueryAsync(_ => sessions.TakeUnsent(Server.Routes)) is [_, ..] unsent)
            {
                await Server.Sequencer.SubmitAsync([.. unsent.Take(BatchSize).Select(order => new Request(order.RouteResult(), Caller))]);
            }
        }
        catch (SequencerException)
        {
            // They are still unsent at the next try, or for the next writer.
        }
    }
}
