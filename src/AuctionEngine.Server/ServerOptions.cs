using System.Net;
using System.Security.Cryptography.X509Certificates;
using AuctionEngine.Journal;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Hosting;
using AuctionEngine.Server.Sequencing;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server;

/// <summary>How an <see cref="ExchangeServer"/> runs.</summary>
internal sealed record ServerOptions
{
    private static readonly Action<ILogger, string, Exception?> LogRepair = LoggerMessage.Define<string>(LogLevel.Warning, default, "{Problem}");

    /// <summary>Any address but loopback needs <see cref="Accounts"/> and a <see cref="Certificate"/>.</summary>
    public IPAddress Host { get; init; } = IPAddress.Loopback;

    /// <summary>The gRPC port. The console, JSON and metrics are on the next. With 0, a free pair is found.</summary>
    public int Port { get; init; }

    /// <summary>With one, both ports speak TLS.</summary>
    public X509Certificate2? Certificate { get; init; }

    /// <summary>The certificates that lead from that one to a root.</summary>
    public X509Certificate2Collection? CertificateChain { get; init; }

    /// <summary>The accounts at the start. Those in force are <see cref="ExchangeServer.Accounts"/>.</summary>
    public Accounts Accounts { get; init; } = Accounts.Open;

    /// <summary>The file that they came from, which a reload reads again.</summary>
    public string? AccountsPath { get; init; }

    /// <summary>The origins, such as <c>http://localhost:3000</c>, whose pages may read the public feed.</summary>
    public IReadOnlyList<string> AllowedOrigins { get; init; } = [];

    public Limits Limits { get; init; } = new();

    /// <summary>
    /// How long the sequencer may do nothing before it counts as stuck. An idle one takes ten steps a second.
    /// </summary>
    public TimeSpan LongestStall { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The clock, the scenario and the rules. The server adds its journal, observers, monitor and logger.</summary>
    public SequencerOptions Sequencer { get; init; } = new() { FeedEncoder = new FeedEncoder() };

    /// <summary>Opens the journal, once the ports are taken. With none, nothing is kept.</summary>
    public Func<ILogger, IJournal>? OpenJournal { get; init; }

    public IReadOnlyList<IServerExtension> Extensions { get; init; } = [];

    /// <summary>Gets the log, a JSON object a line.</summary>
    public TextWriter Log { get; init; } = TextWriter.Null;

    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    /// <summary>Why a server must not start like this, or null.</summary>
    public string? Refusal => HostRefusal ?? ConnectionsRefusal;

    /// <summary>The connections that all ports share.</summary>
    public int MaxConnections =>
        Limits.Connections ?? Math.Clamp(OpenFileLimit.Connections, 1, Limits.UsualConnections);

    private string? ConnectionsRefusal => MaxConnections <= OpenFileLimit.Connections
        ? null
        : $"This process may open {OpenFileLimit.Files} files, and the server keeps {OpenFileLimit.Reserve} for itself, "
            + $"so --max-connections cannot be {MaxConnections}. Raise the limit, with ulimit -n.";

    private string? HostRefusal =>
        IPAddress.IsLoopback(Host) ? null
        : Accounts.IsOpen ? $"With no --accounts anyone may do anything, so the server listens on loopback only, and not on {Host}."
        : Certificate is null ? $"Tokens would cross the network in the clear, so --host {Host} needs TLS: give --tls-cert."
        : null;

    /// <summary>These options, with a journal in a folder.</summary>
    public ServerOptions WithData(string folder) => WithJournal(new JournalPlace.Folder(folder));

    public ServerOptions WithJournal(JournalPlace place, TimeSpan? lease = null) =>
        this with { OpenJournal = logger => place.OpenToWrite(problem => LogRepair(logger, problem, null), lease: lease) };
}
