using System.CommandLine;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using AuctionEngine.Client;
using Grpc.Core;

namespace AuctionEngine.Cli;

/// <summary>The flags of every command that calls a server, and what the tool makes of a server's errors.</summary>
/// <param name="terminal">Where results and warnings go.</param>
/// <param name="hasCsv">Whether the command can write CSV, as well as text and JSONL.</param>
internal sealed class Connection(Terminal terminal, bool hasCsv = false)
{
    private const string ServerVariable = "AUCTION_ENGINE_SERVER";
    private const string TokenVariable = "AUCTION_ENGINE_TOKEN";
    private const long Http11Required = 0xD;

    /// <summary>Long enough for a lone server to be restarted, and for a cluster to elect a leader and then a writer.</summary>
    private static readonly (TimeSpan Lone, TimeSpan Cluster) UsualRetry = (TimeSpan.FromSeconds(5), TimeSpan.FromSeconds(30));

    private readonly Option<string[]> servers = new("--server")
    {
        HelpName = "URL",
        Description = $"The server's gRPC address, or several with commas (by default ${ServerVariable}, or {ExchangeClientOptions.DefaultAddress})",
        Recursive = true,
    };

    private readonly Option<string?> token = new("--token") { HelpName = "TOKEN", Description = $"An account's token; ${TokenVariable} keeps it out of the process list", Recursive = true };
    private readonly Option<X509Certificate2Collection?> roots = Everywhere(SharedOptions.Parsed<X509Certificate2Collection?>("--tls-ca", "FILE", "PEM certificates to trust in place of the system's", LoadRoots));
    private readonly Option<long?> retry = Everywhere(SharedOptions.Parsed<long?>(
        "--retry", "SECONDS", "How long to retry a command after losing its server (by default 5, or 30 with several)", text => SharedOptions.WholeNumber(text, 0, 86_400)));

    public Option<string> Format { get; } = Everywhere(
        SharedOptions.Format(hasCsv ? ["text", "jsonl", "csv"] : ["text", "jsonl"]));

    public static Option<ulong> From() =>
        SharedOptions.Parsed("--from", "SEQ", "Start at this number of the current run, and not at the next", text => (ulong)SharedOptions.WholeNumber(text, 1, long.MaxValue));

    /// <summary>The flags that say which server to call, and how.</summary>
    public Option[] Access => [servers, token, roots, retry];

    /// <summary>Gives the flags to a command, and to its subcommands.</summary>
    public Verb AddTo(Verb verb)
    {
        Array.ForEach<Option>([.. Access, Format], verb.Options.Add);
        return verb;
    }

    /// <summary>Sets what a command does with its client.</summary>
    public Verb Calls(Verb verb, Func<ServerCall, Task> action)
    {
        verb.SetAction((parsed, cancellation) => CallAsync(
            parsed,
            client => action(new(parsed, client, new(terminal, parsed.GetRequiredValue(Format)), cancellation)),
            cancellation));
        return verb;
    }

    public async Task CallAsync(ParseResult parsed, Func<ExchangeClient, Task> action, CancellationToken cancellation)
    {
        using var client = Open(parsed);
        try
        {
            await action(client);
        }
        catch (RpcException exception)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Explain(exception);
        }
    }

    private static Exception Explain(RpcException exception) => exception.StatusCode switch
    {
        StatusCode.InvalidArgument or StatusCode.NotFound => new UsageException(exception.Status.Detail, exception),
        StatusCode.Unavailable => new FailureException(exception.Status.Detail + HintFor(exception), exception),
        StatusCode.Unauthenticated => new FailureException($"{exception.Status.Detail} Give it with --token or ${TokenVariable}. (UNAUTHENTICATED)", exception),
        _ => new FailureException($"{exception.Status.Detail} ({exception.StatusCode.Word().ToUpperInvariant()})", exception),
    };

    /// <summary>The usual mistakes in an address, which the network's own words do not make plain.</summary>
    private static string HintFor(Exception? cause) => cause switch
    {
        null => "",
        HttpProtocolException { ErrorCode: Http11Required } => " That may be the console's port; gRPC is on the one before it.",
        HttpIOException { HttpRequestError: HttpRequestError.ResponseEnded } => " If the server uses TLS, give its address with https://.",
        AuthenticationException => " If the server uses TLS, --tls-ca names the certificate to trust; if not, give its address with http://.",
        _ => HintFor(cause.InnerException),
    };

    private static Option<T> Everywhere<T>(Option<T> option)
    {
        option.Recursive = true;
        return option;
    }

    private static X509Certificate2Collection LoadRoots(string path)
    {
        try
        {
            var roots = new X509Certificate2Collection();
            roots.ImportFromPemFile(path);
            return roots.Count > 0 ? roots : throw new FormatException($"'{path}' holds no PEM certificate.");
        }
        catch (Exception exception) when (exception is CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw new FormatException($"Cannot read certificates from '{path}': {exception.Message}", exception);
        }
    }

    private ExchangeClient Open(ParseResult parsed)
    {
        var lists = parsed.GetValue(servers) is [_, ..] given ? given : [Terminal.Variable(ServerVariable) ?? ExchangeClientOptions.DefaultAddress];
        string[] addresses = [.. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];
        try
        {
            return new(new ExchangeClientOptions
            {
                Addresses = addresses,
                Token = (parsed.GetValue(token) ?? Terminal.Variable(TokenVariable))?.Trim(),
                TrustedRoots = parsed.GetValue(roots),
                RetryFor = parsed.GetValue(retry) is { } seconds ? TimeSpan.FromSeconds(seconds) : addresses.Length == 1 ? UsualRetry.Lone : UsualRetry.Cluster,
                OnDisconnected = _ => terminal.Warn("The server was lost; reconnecting."),
            });
        }
        catch (ArgumentException exception)
        {
            throw new UsageException(exception.Message, exception);
        }
    }
}
