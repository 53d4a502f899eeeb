using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace AuctionEngine.Server.Hosting;

/// <summary>
/// The server's log: the framework's console logger, which writes from a thread of its own, so that nobody who logs
/// ever waits.
/// </summary>
internal sealed partial class ServerLog : IDisposable
{
    /// <summary>How long a stop waits for the last lines.</summary>
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(2);

    private static readonly Lock StandardError = new();

    private readonly LogOutput output;
    private long reportedDrops;

    public ServerLog(TextWriter destination, LogLevel lowest)
    {
        output = new(destination);

        // The console logger keeps the Console.Error that it finds when it is made, and has no other way to be
        // given a writer.
        lock (StandardError)
        {
            var usual = Console.Error;
            Console.SetError(output);
            Loggers = LoggerFactory.Create(logging => Configure(logging, lowest));
            Console.SetError(usual);
        }

        Logger = Loggers.CreateLogger("AuctionEngine.Server");
    }

    public ILoggerFactory Loggers { get; }

    /// <summary>For what belongs to no one part of the server.</summary>
    public ILogger Logger { get; }

    /// <inheritdoc cref="LogOutput.Dropped"/>
    public long Dropped => output.Dropped;

    /// <summary>Waits a while for every line so far to be written.</summary>
    public void Drain(TimeSpan patience) => SpinWait.SpinUntil(() => output.IsDrained, patience);

    /// <summary>Says how many lines were lost, once lines are being written again.</summary>
    public void ReportDrops()
    {
        var dropped = Dropped;
        if (dropped > reportedDrops && output.IsDrained && !output.IsFailing)
        {
            LogDropped(Logger, dropped - reportedDrops);
            reportedDrops = dropped;
        }
    }

    public void Dispose()
    {
        Drain(DrainTime);
        output.Dispose();
        Loggers.Dispose();
    }

    /// <summary>
    /// Of the framework's own lines only errors are kept, and not those of a health check, which has its answer.
    /// </summary>
    private static bool IsWanted(string source, LogLevel level) =>
        (level >= LogLevel.Error || source.StartsWith(nameof(AuctionEngine), StringComparison.Ordinal))
        && !source.Contains("HealthCheck", StringComparison.Ordinal);

    [LoggerMessage(LogLevel.Warning, "Dropped {Lines} lines of the log, which could not be written.")]
    private static partial void LogDropped(ILogger logger, long lines);

    private void Configure(ILoggingBuilder logging, LogLevel lowest)
    {
        logging.Services.AddSingleton<ConsoleFormatter>(new JsonLogFormatter(output));
        logging.AddFilter((source, level) => level >= lowest && IsWanted(source ?? "", level));
        logging.AddConsole(console =>
        {
            console.FormatterName = JsonLogFormatter.FormatName;
            console.LogToStandardErrorThreshold = LogLevel.Trace;
            console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
            console.MaxQueueLength = LogOutput.MostWaiting;
        });
    }
}
