using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using AuctionEngine.Client;
using AuctionEngine.Server;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Cli;

/// <summary>Where the server listens, and whom it lets in.</summary>
internal sealed class NetworkFlags : IServeFlags
{
    private readonly Option<IPAddress?> host = SharedOptions.Parsed<IPAddress?>("--host", "H", "The address to listen on; any but loopback needs --accounts and --tls-cert", Resolve);
    private readonly Option<int?> port = Port();
    private readonly Option<LoadedAccounts?> accounts = SharedOptions.Parsed<LoadedAccounts?>(
        "--accounts",
        "FILE",
        "The accounts and their roles, which SIGHUP reloads; without it anyone may do anything",
        path => new(path, AccountsFile.Load(path)));

    private readonly Option<string?> certificate = new("--tls-cert") { HelpName = "FILE", Description = "A PEM certificate, followed by its chain, for TLS on both ports" };
    private readonly Option<string?> key = new("--tls-key") { HelpName = "FILE", Description = "Its PEM private key, unless that is in the same file" };

    private readonly Option<string[]> origins = new("--allow-origin")
    {
        HelpName = "URL",
        Description =
            "Let pages of this origin, such as http://localhost:3000, read the public feed; repeat it for several",
    };

    public static int DefaultPort => new Uri(ExchangeClientOptions.DefaultAddress).Port;

    public static Option<int?> Port() => SharedOptions.Parsed<int?>(
        "--port", "N", $"The gRPC port (by default {DefaultPort}); the console is on the next, and 0 picks free ones", text => (int)SharedOptions.WholeNumber(text, 0, IPEndPoint.MaxPort - 1));

    public void AddTo(Verb serve) =>
        Array.ForEach<Option>([host, port, accounts, certificate, key, origins], serve.Options.Add);

    public ServerOptions Apply(ParseResult parsed, ServerOptions options)
    {
        options = options with
        {
            Host = parsed.GetValue(host) ?? IPAddress.Loopback,
            Port = parsed.GetValue(port) ?? DefaultPort,
            Accounts = parsed.GetValue(accounts)?.Accounts ?? Accounts.Open,
            AccountsPath = parsed.GetValue(accounts)?.Path,
            AllowedOrigins = [.. (parsed.GetValue(origins) ?? []).Select(Origin)],
        };
        if (parsed.GetValue(certificate) is not { } path)
        {
            return parsed.GetValue(key) is null ? options : throw new UsageException("--tls-key needs --tls-cert.");
        }

        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(path);
            using var loaded = X509Certificate2.CreateFromPemFile(path, parsed.GetValue(key));

            // Windows will not serve with a key that was loaded from PEM until it has been through PKCS #12.
            return options with { Certificate = X509CertificateLoader.LoadPkcs12(loaded.Export(X509ContentType.Pkcs12), null), CertificateChain = chain };
        }
        catch (Exception exception) when (exception is CryptographicException or IOException or ArgumentException)
        {
            throw new UsageException($"--tls-cert: cannot load a certificate and its key from '{path}': {exception.Message}", exception);
        }
    }

    /// <summary>An origin as a browser writes it. A path is refused, since it would limit nothing.</summary>
    private static string Origin(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/", Fragment: "" }
            ? url.GetLeftPart(UriPartial.Authority)
            : throw new UsageException(
                $"--allow-origin: '{text}' is not an origin such as http://localhost:3000, with no path and no wildcard.");

    private static IPAddress Resolve(string text)
    {
        try
        {
            return IPAddress.TryParse(text, out var address) ? address
                : text.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
                : Dns.GetHostAddresses(text).MinBy(found => found.AddressFamily) ?? throw new SocketException();
        }
        catch (Exception exception) when (exception is SocketException or ArgumentException)
        {
            throw new FormatException($"'{text}' is neither an IP address nor a name that has one.", exception);
        }
    }

    private sealed record LoadedAccounts(string Path, Accounts Accounts);
}
