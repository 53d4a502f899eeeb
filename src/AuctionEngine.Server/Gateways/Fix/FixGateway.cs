using System.Collections.Concurrent;
using System.Globalization;
using System.Net.Security;
using System.Text;
using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Sequencing;
using QuickFix;
using MsgType = QuickFix.Fields.MsgType;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Server.Gateways;

/// <summary>FIX 4.2 order entry: who may log on, and one connection to a session.</summary>
/// <param name="port">The port.</param>
/// <param name="cancelOnDisconnect">The members whose orders are cancelled when their connection ends, or * for all.</param>
internal sealed class FixGateway(int port, params string[] cancelOnDisconnect) : Gateway
{
    private const int LongestHeartbeat = 3600;

    /// <summary>How long a logon waits for its session's last connection to finish closing.</summary>
    private static readonly TimeSpan Handover = TimeSpan.FromSeconds(5);

    private readonly MemberSessions sessions = new();
    private readonly ConcurrentDictionary<FixKey, Signal> connected = [];
    private GatewayPort listener = null!;
    private OwedCancels cancels = null!;
    private SslStreamCertificateContext? certificate;

    protected override ExchangeObserver Prepare(ServerOptions options)
    {
        listener = Listen("fix", port, options);
        certificate = options.Certificate is null ? null : SslStreamCertificateContext.Create(options.Certificate, options.CertificateChain, offline: true);
        return sessions;
    }

    protected override string[] Start()
    {
        cancels = new(sessions, Server.Sequencer, cancelOnDisconnect);
        Run(cancels.RunAsync);
        return [listener.Start(Server, ServeAsync)];
    }

    private async Task ServeAsync(Connection connection)
    {
        var logon = await connection.LogInAsync(PeekLogonAsync(connection));
        var identity = FixIdentity.Answering(logon.Header);
        if (!FixIdentity.IsName(identity.Target) || Array.Exists([identity.Sender, identity.SenderSub, identity.TargetSub], name => name.Length > 0 && !FixIdentity.IsName(name)))
        {
            throw new DisconnectException($"a CompID or SubID is not {FixIdentity.NameRule}");
        }

        var (key, claim) = (new FixKey(identity.Target, identity.TargetSub), new Signal());
        MemberLink? link = null;
        try
        {
            var caller = Authorize(logon, identity, connection);
            await ClaimAsync(key, claim);
            await cancels.SettleAsync();
            link = new(connection, await Server.Sequencer.QueryAsync(_ => sessions.Open(key, identity), atNow: true), Server, caller, Logger);
            throw await link.RunAsync();
        }
        catch (Exception refusal) when (link is null && refusal is DisconnectException or SequencerException)
        {
            // It goes outside the session, whose numbers a stranger must not move.
            var logout = identity.Seal(new FixBody().Begin('5').Text(Tags.Text, refusal.Message).Written, 1);
            await connection.WriteAsync(Encoding.Latin1.GetBytes(logout));
            throw;
        }
        finally
        {
            await (link is { LoggedOn: true } ? cancels.DisconnectedAsync(key) : Task.CompletedTask);
            connected.TryRemove(new(key, claim));
            claim.SetResult();
        }
    }

    private async Task<Message> PeekLogonAsync(Connection connection)
    {
        if (certificate is not null)
        {
            await connection.SecureAsync(tls => tls.AuthenticateAsServerAsync(new() { ServerCertificateContext = certificate }, connection.Closing));
        }

        var first = FixEngine.Parse((await connection.PeekAsync(FixFraming.Frame)).Span);
        return first.Header.Text(Tags.MsgType) == MsgType.LOGON ? first : throw new DisconnectException("its first message is not a Logon");
    }

    /// <returns>Who the journal is to say sent the session's commands.</returns>
    private string Authorize(Message logon, FixIdentity identity, Connection connection)
    {
        var accounts = Server.Accounts.Current;
        var token = logon.Text(logon.IsSetField(Tags.Password) ? Tags.Password : Tags.RawData);
        var account = accounts.FindByToken(token);
        var refusal = identity.Sender != FixDialect.Exchange ? $"TargetCompID (56) must be {FixDialect.Exchange}."
            : !accounts.IsOpen && (account?.Member != identity.Target || !account.Roles.HasFlag(Role.Member)) ? $"Password (554) must be the token of an account that has the member role for {identity.Target}."
            : !uint.TryParse(logon.Text(Tags.HeartBtInt), CultureInfo.InvariantCulture, out var seconds) || seconds > LongestHeartbeat ? $"HeartBtInt (108) must be from 0 to {LongestHeartbeat}."
            : null;
        if (refusal is not null)
        {
            throw new DisconnectException(refusal);
        }

        connection.KeepWhile(Server.Accounts, reloaded => account is null || reloaded.FindByToken(token)?.Succeeds(account, Role.Member) == true);
        return account?.Name ?? identity.Target;
    }

    private async Task ClaimAsync(FixKey key, Signal claim)
    {
        var holder = connected.GetOrAdd(key, claim);
        if (holder != claim)
        {
            await holder.Task.WaitAsync(Handover, Server.Options.Sequencer.Time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!connected.TryAdd(key, claim))
            {
                throw new DisconnectException("This session is logged on already. For another at the same time, use another SenderSubID (50).");
            }
        }
    }
}
