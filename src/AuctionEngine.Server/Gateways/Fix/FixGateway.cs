using System.Collections.Concurrent;
using System.Globalization;
using System.Net.Security;
using System.Text;
using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Services;
using QuickFix;
using MsgType = QuickFix.Fields.MsgType;
using Tags = QuickFix.Fields.Tags;

namespace AuctionEngine.Server.Gateways;

/// <summary>FIX 4.2 order entry and drop copies: who may log on, and one connection to a session.</summary>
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

    /// <summary>The role in which an account may log on as a session, if it may.</summary>
    private static Role? RoleOf(Account? account, FixIdentity identity)
    {
        var isCopy = identity.Sender == FixDialect.DropCopy;
        var isOwn = account?.Member == identity.Target && !(isCopy && identity.Target == ReportLog.AllMembers);
        Role[] roles = (isCopy, isOwn) switch
        {
            (true, true) => [Role.DropCopy, Role.Member, Role.Desk],
            (true, false) => [Role.Desk],
            (false, true) => [Role.Member],
            _ => [],
        };
        return roles.Where(role => account?.Roles.HasFlag(role) == true).Cast<Role?>().FirstOrDefault();
    }

    private async Task ServeAsync(Connection connection)
    {
        var logon = await connection.LogInAsync(PeekLogonAsync(connection));
        var identity = FixIdentity.Answering(logon.Header);
        if (!FixIdentity.IsName(identity.Target) || Array.Exists([identity.Sender, identity.SenderSub, identity.TargetSub], name => name.Length > 0 && !FixIdentity.IsName(name)))
        {
            throw new DisconnectException($"a CompID or SubID is not {FixIdentity.NameRule}");
        }

        var isCopy = identity.Sender == FixDialect.DropCopy;
        var key = isCopy
            ? FixKey.OfCopy(identity.Target, identity.TargetSub)
            : new(identity.Target, identity.TargetSub);
        var claim = new Signal();
        FixLink? link = null;
        try
        {
            var caller = Authorize(logon, identity, connection);
            await ClaimAsync(key, claim);
            var breakable = new BreakableLink(LinkKind.FixSession, () => connection.Cut(StagedFaults.Cause))
            {
                SubId = identity.TargetSub,
            };
            using var tracked = Server.Faults.Track(breakable.Of(key.Member));
            await cancels.SettleAsync();
            var sequencer = Server.Sequencer;
            link = isCopy
                ? new DropCopyLink(
                    connection,
                    await sequencer.QueryAsync(_ => sessions.OpenCopy(key, identity), atNow: true),
                    sequencer,
                    Logger)
                : new MemberLink(
                    connection,
                    await sequencer.QueryAsync(_ => sessions.Open(key, identity), atNow: true),
                    Server,
                    caller,
                    Logger);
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
        if (identity.Sender is not (FixDialect.Exchange or FixDialect.DropCopy))
        {
            throw new DisconnectException(
                $"TargetCompID (56) must be {FixDialect.Exchange}, or for a drop copy {FixDialect.DropCopy}.");
        }

        var role = RoleOf(account, identity);
        if (!accounts.IsOpen && role is null)
        {
            var needed = identity.Sender == FixDialect.DropCopy ? Role.DropCopy : Role.Member;
            throw new DisconnectException(
                $"Password (554) must be the token of an account that has the {needed.Word()} role for {identity.Target}.");
        }

        if (!uint.TryParse(logon.Text(Tags.HeartBtInt), CultureInfo.InvariantCulture, out var seconds)
            || seconds > LongestHeartbeat)
        {
            throw new DisconnectException($"HeartBtInt (108) must be from 0 to {LongestHeartbeat}.");
        }

        connection.KeepWhile(
            Server.Accounts,
            reloaded => account is null
                || reloaded.FindByToken(token)?.Succeeds(account, role.GetValueOrDefault()) == true);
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
