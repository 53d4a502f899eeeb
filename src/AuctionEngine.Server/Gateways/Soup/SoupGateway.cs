using AuctionEngine.Protocols.Soup;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Services;

namespace AuctionEngine.Server.Gateways;

/// <summary>Serves the ASCII Auction Feed over SOUP 2.0.</summary>
internal sealed class SoupGateway(int port) : Gateway
{
    private const int BatchBytes = 64 * 1024;

    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    private GatewayPort listener = null!;
    private SoupFeed feed = null!;

    protected override ExchangeObserver Prepare(ServerOptions options)
    {
        listener = Listen("soup", port, options);
        return feed = new(options.Sequencer.MaxFeedBytes);
    }

    protected override string[] Start() => [listener.Start(Server, ServeAsync)];

    private static async Task<SoupLogin> ReadLoginAsync(Connection connection)
    {
        while (true)
        {
            var packet = await connection.ReadAsync(SoupPackets.Frame);
            if (packet[0] != '+')
            {
                return packet[0] == 'L' ? SoupPackets.ReadLogin(packet) : throw new DisconnectException("its first packet is not a Login Request");
            }
        }
    }

    /// <summary>Ends when the client logs out.</summary>
    private static async Task ListenAsync(Connection connection)
    {
        while ((char)(await connection.WithinAsync(LongestSilence, "it was silent for", connection.ReadAsync(SoupPackets.Frame)))[0] is var type and not 'O')
        {
            if (type is not ('R' or 'U' or '+'))
            {
                throw new DisconnectException($"it sent a packet of type 0x{(int)type:X2}, which is none of R, O, U and +");
            }
        }
    }

    /// <summary>Ends when the session does.</summary>
    private static async Task SendAsync(Connection connection, SoupSession session, long next)
    {
        for (Task? more = null; ;)
        {
            var ended = session.Ended.Task.IsCompleted;
            if (next <= session.Log.Last)
            {
                var batch = session.Log.Read(next, BatchBytes);
                await connection.WriteAsync(batch.Bytes);
                next = next + batch.Count;
                more = null;
            }
            else if (ended)
            {
                await connection.WriteAsync(SoupPackets.EndOfSession);
                return;
            }
            else
            {
                more ??= Task.WhenAny(session.Log.WaitAsync(next, connection.Closing), session.Ended.Task);
                await more.WaitAsync(HeartbeatInterval, connection.Time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                connection.Closing.ThrowIfCancellationRequested();
                await connection.WriteAsync(more.IsCompleted ? default : SoupPackets.Heartbeat);
            }
        }
    }

    private async Task ServeAsync(Connection connection)
    {
        using var tracked = Server.Faults.Track(new(LinkKind.Feed, () => connection.Cut(StagedFaults.Cause)));
        var login = await connection.LogInAsync(ReadLoginAsync(connection));
        var session = feed.Session;
        if (!IsAdmitted(Server.Accounts.Current))
        {
            await connection.WriteAsync(SoupPackets.BadCredentials);
            throw new DisconnectException("its password is no account's feed password");
        }

        if (login.Session.Length > 0 && login.Session != session.Name)
        {
            await connection.WriteAsync(SoupPackets.NoSuchSession);
            throw new DisconnectException($"it asked for the session '{login.Session}', and the current one is {session.Name}");
        }

        connection.KeepWhile(Server.Accounts, IsAdmitted);
        var next = Math.Max(session.Log.First, login.Sequence > 0 ? login.Sequence : session.Log.Last);
        await connection.WriteAsync(SoupPackets.Accepted(session.Name, next));
        await await Task.WhenAny(ListenAsync(connection), SendAsync(connection, session, next));

        bool IsAdmitted(Accounts accounts) =>
            accounts.IsOpen || accounts.FindByFeedPassword(login.Password) is not null;
    }
}
