using System.Text.RegularExpressions;
using NATS.Client.Core;

namespace AuctionEngine.Journal;

/// <summary>How to get into NATS. It is a class and not a record, so that printing it gives no secret away.</summary>
internal sealed class NatsAccess(
    string? user = null, string? password = null, string? token = null, string? credentialsFile = null, string? authorityFile = null, string? certificateFile = null, string? keyFile = null)
{
    public NatsAuthOpts Credentials => new() { Username = user, Password = password, Token = token, CredsFile = credentialsFile };

    /// <summary>Whoever gives a certificate means to use TLS, so a server without it is refused.</summary>
    public NatsTlsOpts Tls => new()
    {
        Mode = (authorityFile ?? certificateFile) is null ? TlsMode.Auto : TlsMode.Require,
        CaFile = authorityFile,
        CertFile = certificateFile,
        KeyFile = keyFile,
    };
}

/// <summary>Where a journal is on NATS.</summary>
internal sealed partial class NatsAddress(
    string[] servers, string name, NatsAuthOpts credentials, NatsTlsOpts tls, int? replicas)
{
    public const string Form = "nats://HOST:PORT[,HOST:PORT...][/NAME]";

    /// <summary>The name of the journal's stream. Those of its two buckets begin with it.</summary>
    public string Name => name;

    /// <summary>How many NATS servers must keep the journal, if the operator has said.</summary>
    public int? Replicas => replicas;

    public NatsOpts Options => new() { Url = string.Join(',', servers), AuthOpts = credentials, TlsOpts = tls };

    public static bool LooksLikeOne(string text) => text.Contains("://", StringComparison.Ordinal);

    /// <summary>Reads <see cref="Form"/>, with <c>tls://</c> to insist on TLS, and <c>USER:PASSWORD@</c> or <c>TOKEN@</c> before the first host.</summary>
    public static NatsAddress Parse(string text, Partition partition, NatsAccess access, int? replicas = null)
    {
        var match = Pattern().Match(text);
        var servers = match.Groups["host"].Captures.Select(host => $"{match.Groups["scheme"]}://{host}").ToArray();
        if (!match.Success || !servers.All(server => Uri.IsWellFormedUriString(server, UriKind.Absolute)))
        {
            // The text may hold a password, so it is not repeated.
            throw new FormatException($"A journal's address is {Form}, where NAME has letters, digits, '-' and '_'.");
        }

        var name = match.Groups["name"] is { Length: > 0 } given ? given.Value : "auction-engine";
        var credentials = match.Groups["secret"].Value.Split(':', 2) switch
        {
            [var user, var password] => new() { Username = Uri.UnescapeDataString(user), Password = Uri.UnescapeDataString(password) },
            [{ Length: > 0 } token] => new() { Token = Uri.UnescapeDataString(token) },
            _ => access.Credentials,
        };
        var stream = partition == Partition.Whole
            ? name
            : FormattableString.Invariant($"{name}-{partition.Number}-of-{partition.Count}");
        return new(servers, stream, credentials, access.Tls, replicas);
    }

    public override string ToString() => $"{servers[0]}/{name}";

    [GeneratedRegex(@"^(?<scheme>nats|tls)://((?<secret>[^@/]+)@)?(?<host>[^@/,\s]+)(,(\k<scheme>://)?(?<host>[^@/,\s]+))*(/(?<name>[A-Za-z0-9_-]{0,64}))?\z")]
    private static partial Regex Pattern();
}
