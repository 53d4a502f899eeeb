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
    private readonly TaskCompletionSource recovered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Ports ports;
    private readonly ILogger logger;
    private readonly IReadOnlyList<IServerExtension> extensions;
    private Sequencer? sequencer;
    private Watchdog? watchdog;
    private WebApplication? web;
    private int disposed;

    private ExchangeServer(ServerOptions options)
    {
        Options = options;
        ports = Ports.Take(options.Host, options.Port);
        Log = new(options.Log, options.LogLevel);
        logger = Log.Logger;
        Accounts = new(options.Accounts);
        Limiter = new(options.Limits, options.Sequencer.Time);
        Connections = new(options.MaxConnections, options.Sequencer.Time, logger);
        Memory = new(logger);
        Faults = new(areAllowed: options.Sequencer.ManualClock);
        extensions = options.Extensions.OfType<FixRouter>().Any() ? options.Extensions : [.. options.Extensions, new UnansweredRoutes(Routes)];
    }

    public ServerOptions Options { get; }

    public ServerLog Log { get; }

    public ILoggerFactory Loggers => Log.Loggers;

    public LiveAccounts Accounts { get; }

    public Limiter Limiter { get; }

    public ConnectionLimiter Connections { get; }

    public MemoryWatch Memory { get; }

    public StagedFaults Faults { get; }

    /// <summary>
    /// Ends once the journal is replayed, and is cancelled if that fails. Until then only health and metrics are
    /// answered.
    /// </summary>
    public Task Recovered => recovered.Task;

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
        catch (Exception failure) when (MemoryWatch.IsCauseOf(failure))
        {
            var shortage = server.Memory.Explain(failure);
            await server.DisposeAsync();
            throw shortage;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// Reads the accounts file again, and ends the streams and sessions that it no longer lets in. A bad file
    /// changes nothing.
    /// </summary>
    public void ReloadAccounts()
    {
        if (Options.AccountsPath is not { } path)
        {
            LogNoAccountsFile(logger);
            return;
        }

        try
        {
            var accounts = AccountsFile.Load(path);
            var ended = Accounts.Replace(accounts);
            LogReloaded(logger, path, accounts.Count, ended);
        }
        catch (Exception problem) when (problem is FormatException or IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            LogNotReloaded(logger, problem.Message);
        }
    }

    /// <summary>Stops cleanly. Whether the journal was closed well is in the sequencer's <see cref="Sequencer.Completion"/>.</summary>
    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref disposed, 1) == 1)
        {
            return;
        }

        Faults.ReleaseAnswers();
        foreach (var extension in extensions.Reverse())
        {
            await extension.DisposeAsync();
        }

        // The sequencer goes first, so that streams end after the last thing that was published.
        await (sequencer?.DisposeAsync() ?? ValueTask.CompletedTask);
        watchdog?.Dispose();
        if (MemoryWatch.IsCauseOf(sequencer?.Completion.Exception))
        {
            Memory.RanOut();
        }

        recovered.TrySetCanceled();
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
        Limiter.Dispose();
        Log.Dispose();
    }

    [LoggerMessage(LogLevel.Warning, "The server is open: it has no accounts, so anyone on this machine may act as any member or as the desk. Use --accounts to change that.")]
    private static partial void LogOpen(ILogger logger);

    [LoggerMessage(LogLevel.Warning, "The server keeps nothing: all is lost when it stops. Use --data to keep a journal.")]
    private static partial void LogKeepsNothing(ILogger logger);

    [LoggerMessage(LogLevel.Information, "Serving run {RunId} at {Grpc}, with the console at {Console}.")]
    private static partial void LogServing(ILogger logger, string runId, string grpc, string console);

    [LoggerMessage(
        LogLevel.Information,
        "Reloaded the accounts in {Path}. Accounts: {Accounts}. Streams and sessions ended: {Ended}.")]
    private static partial void LogReloaded(ILogger logger, string path, int accounts, int ended);

    [LoggerMessage(LogLevel.Error, "The accounts were not reloaded, and the old ones stay in force: {Problem}")]
    private static partial void LogNotReloaded(ILogger logger, string problem);

    [LoggerMessage(LogLevel.Warning, "There are no accounts to reload: the server was started without --accounts.")]
    private static partial void LogNoAccountsFile(ILogger logger);

    [LoggerMessage(LogLevel.Information, "Stopped.")]
    private static partial void LogStopped(ILogger logger);

    private async Task StartAsync()
    {
        var journalLogger = Loggers.CreateLogger("AuctionEngine.Journal");
        ExchangeObserver[] observers = [.. Options.Sequencer.Observers, Routes, .. extensions.SelectMany(extension => extension.Prepare(Options, Loggers))];
        var journal = Options.OpenJournal?.Invoke(journalLogger) ?? Options.Sequencer.Journal;
        sequencer = new(Options.Sequencer with
        {
            Journal = journal,
            Observers = observers,
            Monitor = Metrics,
            Logger = journalLogger,
        });
        watchdog = new(sequencer, Options, Log, Memory);

        var streams = new Streams(sequencer, Options.Sequencer.Partition, Options.Limits, logger, stopping.Token);
        Metrics.Observe(this, streams);
        web = WebHost.Build(this, ports, streams);
        await web.StartAsync();

        // A replay can take minutes, which is no work for a thread of the pool that health is answered from.
        await Task.Factory.StartNew(
            sequencer.Recover, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        sequencer.Start();
        recovered.SetResult();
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
