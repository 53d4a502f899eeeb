using System.Globalization;
using System.Text.RegularExpressions;
using NATS.Client.Core;

namespace AuctionEngine.Journal;

/// <summary>Where a journal is on NATS, and how to get in. It is a class, not a record, so that printing it gives no secret away.</summary>
internal sealed partial class NatsAddress
{
    public const string Form = "nats://HOST:PORT[,HOST:PORT...][/NAME]";

    private NatsAddress(string[] servers, string name) => (Servers, Name) = (servers, name);

    public IReadOnlyList<string> Servers { get; }

    /// <summary>The name of the journal's stream. Those of its two buckets begin with it.</summary>
    public string Name { get; private set; }

    public NatsAuthOpts Credentials { get; set; } = NatsAuthOpts.Default;

    public NatsTlsOpts Tls { get; set; } = NatsTlsOpts.Default;

    public static bool LooksLikeOne(string text) => text.Contains("://", StringComparison.Ordinal);

    /// <summary>Reads <see cref="Form"/>, with <c>tls://</c> to insist on TLS, and <c>USER:PASSWORD@</c> or <c>TOKEN@</c> before the first host.</summary>
    public static NatsAddress Parse(string text, Partition partition)
    {
        var match = Pattern().Match(text);
        var hosts = match.Groups["host"].Captures.Select(host => $"{match.Groups["scheme"]}://{host}").ToArray();
        if (!match.Success || !hosts.All(host => Uri.IsWellFormedUriString(host, UriKind.Absolute)))
        {
            // The text may hold a password, so it is not repeated.
            throw new FormatException($"A journal's address is {Form}, where NAME has letters, digits, '-' and '_'.");
        }

        var address = new NatsAddress(hosts, match.Groups["name"] is { Length: > 0 } name ? name.Value : "auction-engine");
        if (partition != Partition.Whole)
        {
            address.Name += string.Create(CultureInfo.InvariantCulture, $"-{partition.Number}-of-{partition.Count}");
        }

        address.Credentials = match.Groups["secret"].Value.Split(':', 2) switch
        {
            [var user, var password] => new() { Username = Uri.UnescapeDataString(user), Password = Uri.UnescapeDataString(password) },
            [{ Length: > 0 } token] => new() { Token = Uri.UnescapeDataString(token) },
            _ => NatsAuthOpts.Default,
        };
        return address;
    }

    public override string ToString() => $"{Servers[0]}/{Name}";

    [GeneratedRegex(@"^(?<scheme>nats|tls)://((?<secret>[^@/]+)@)?(?<host>[^@/,\s]+)(,(\k<scheme>://)?(?<host>[^@/,\s]+))*(/(?<name>[A-Za-z0-9_-]{0,64}))?\z")]
    private static partial Regex Pattern();
}
