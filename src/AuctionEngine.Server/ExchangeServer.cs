using System.Net;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Gateways;
using AuctionEngine.Server.Hosting;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Services;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server;

/// <summary>The live exchange: a sequencer, with its services and gateways around it.</summary>
internal sealed partial class ExchangeServer : IAsyncDisposable
{
    /// <summary>How long subscribers have, at a stop, to take what is left of their streams.</summary>
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource stopping = new();
    private readonly Ports ports;
    private readonly ILogger logger;
    private readonly IReadOnlyList<IServerExtension> extensions;
    private Sequencer? sequencer;
    private WebApplication? web;
    private int disposed;

    private ExchangeServer(ServerOptions options)
    {
        (Options, ports, Limiter) = (options, Ports.Take(options.Host, options.Port), new(options.Limits, options.Sequencer.Time));
        Loggers = LoggerFactory.Create(logging => logging.AddProvider(new JsonLog(options.Log)).AddFilter((source, level) =>
            level >= options.LogLevel && (level >= LogLevel.Error || source?.StartsWith(nameof(AuctionEngine), StringComparison.Ordinal) == true)
            && source?.Contains("HealthCheck", StringComparison.Ordinal) != true));
        logger = Loggers.CreateLogger("AuctionEngine.Server");
        extensions = options.Extensions.OfType<FixRouter>().Any() ? options.Extensions : [.. options.Extensions, new UnansweredRoutes(Routes)];
    }

    public ServerOptions Options { get; }

    public ILoggerFactory Loggers { get; }

    public Limiter Limiter { get; }

    public ServerMetrics Metrics { get; } = new();

    public RouteBoard Routes { get; } = new();

    public Sequencer Sequencer => sequencer!;

    public int Port => ports.Grpc.Port;

    public string GrpcUrl => Url(ports.Grpc);

    public string ConsoleUrl => Url(ports.Console);

    /// <summary>The line that says that the server listens, and where.</summary>
    public string ReadyLine { get; private set; } = "";

    /// <summary>Recovers the journal and starts to serve. A port or a journal that cannot be used is an <see cref="IOException"/>.</summary>
    public static async Task<ExchangeServer> StartAsync(ServerOptions options)
    {
        var server = options.Refusal is { } refusal ? throw new ArgumentException(refusal) : new ExchangeServer(options);
        try
        {
            await server.StartAsync();
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Stops cleanly. Whether the journal was closed well is in the sequencer's <see cref="Sequencer.Completion"/>.</summary>
    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref disposed, 1) == 1)
        {
            return;
        }

        foreach (var extension in extensions.Reverse())
        {
            await extension.DisposeAsync();
        }

        // The sequencer goes first, so that streams end after the last thing that was published.
        await (sequencer?.DisposeAsync() ?? ValueTask.CompletedTask);
        await stopping.CancelAsync();
        if (web is not null)
        {
            using var patience = new CancellationTokenSource(DrainTime);
            await web.StopAsync(patience.Token);
            await web.DisposeAsync();
        }

        if (ReadyLine.Length > 0)
        {
            LogStopped(logger);
        }

        ports.Dispose();
        Metrics.Dispose();
        stopping.Dispose();
        Loggers.Dispose();
    }

    [LoggerMessage(LogLevel.Warning, "The server is open: it has no accounts, so anyone on this machine may act as any member or as the desk. Use --accounts to change that.")]
    private static partial void LogOpen(ILogger logger);

    [LoggerMessage(LogLevel.Warning, "The server keeps nothing: all is lost when it stops. Use --data to keep a journal.")]
    private static partial void LogKeepsNothing(ILogger logger);

    [LoggerMessage(LogLevel.Information, "Serving run {RunId} at {Grpc}, with the console at {Console}.")]
    private static partial void LogServing(ILogger logger, string runId, string grpc, string console);

    [LoggerMessage(LogLevel.Information, "Stopped.")]
    private static partial void LogStopped(ILogger logger);

    private async Task StartAsync()
    {
        var journalLogger = Loggers.CreateLogger("AuctionEngine.Journal");
        ExchangeObserver[] observers = [.. Options.Sequencer.Observers, Routes, .. extensions.SelectMany(extension => extension.Prepare(Options, Loggers))];
        var journal = Options.OpenJournal?.Invoke(journalLogger) ?? Options.Sequencer.Journal;
        sequencer = Sequencer.Open(Options.Sequencer with { Journal = journal, Observers = observers, Monitor = Metrics, Logger = journalLogger });

        var streams = new Streams(sequencer, Options.Sequencer.Partition, Options.Limits, logger, stopping.Token);
        Metrics.Observe(sequencer, streams);
        web = WebHost.Build(this, ports, streams);
        await web.StartAsync();

        // A scenario's clock starts only now, so that none of it is lost to the time that Kestrel takes to start.
        sequencer.Start();
        var (grpc, console) = (GrpcUrl, ConsoleUrl);
        List<string> words = ["ready", $"grpc={grpc}", $"console={console}"];
        foreach (var extension in extensions)
        {
            words.AddRange(await extension.StartAsync(this));
        }

        if (Options.Accounts.IsOpen)
        {
            LogOpen(logger);
        }

        if (journal is null)
        {
            LogKeepsNothing(logger);
        }

        LogServing(logger, sequencer.RunId, grpc, console);
        ReadyLine = string.Join(' ', words);
    }

    private string Url(IPEndPoint endpoint) => $"{(Options.Certificate is null ? "http" : "https")}://{endpoint}";
}
