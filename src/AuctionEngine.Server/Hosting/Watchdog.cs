using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Services;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Hosting;

/// <summary>
/// Notices what the sequencer cannot report itself: that it is stuck, that its journal is out of reach, or that
/// memory is running out.
/// </summary>
/// <remarks>
/// It has a thread of its own and counts its own rounds, so a pause of the whole process is not taken for a stuck
/// sequencer.
/// </remarks>
internal sealed partial class Watchdog : IDisposable
{
    private static readonly TimeSpan Round = TimeSpan.FromMilliseconds(100);

    private readonly ManualResetEventSlim stopped = new();
    private readonly Sequencer sequencer;
    private readonly ServerOptions options;
    private readonly ServerLog log;
    private readonly MemoryWatch memory;
    private readonly Thread thread;
    private long steps;
    private TimeSpan stall;
    private bool wasCutOff;

    public Watchdog(Sequencer sequencer, ServerOptions options, ServerLog log, MemoryWatch memory)
    {
        this.sequencer = sequencer;
        this.options = options;
        this.log = log;
        this.memory = memory;
        thread = new(Run) { Name = "watchdog", IsBackground = true };
        thread.Start();
    }

    public void Dispose()
    {
        stopped.Set();
        thread.Join();
        stopped.Dispose();
    }

    [LoggerMessage(
        LogLevel.Error,
        "The sequencer is stuck: it has done nothing for {Seconds} seconds. This server takes no commands until it moves again.")]
    private static partial void LogStuck(ILogger logger, double seconds);

    [LoggerMessage(LogLevel.Warning, "The sequencer is moving again, after {Seconds} seconds.")]
    private static partial void LogMoving(ILogger logger, double seconds);

    [LoggerMessage(
        LogLevel.Error,
        "Cannot reach the journal in {Location}: NATS is away, or has no leader. This server takes no commands, and sends its subscribers away.")]
    private static partial void LogCutOff(ILogger logger, string location);

    [LoggerMessage(LogLevel.Information, "The journal in {Location} can be reached again.")]
    private static partial void LogInTouch(ILogger logger, string location);

    private void Run()
    {
        while (!stopped.Wait(Round) && sequencer.Role != SequencerRole.Stopped)
        {
            try
            {
                CheckProgress();
                CheckJournal();
                memory.Check();
                log.ReportDrops();
            }
            catch (OutOfMemoryException)
            {
                memory.RanOut();
            }
        }
    }

    private void CheckProgress()
    {
        var (wasStuck, stalledFor) = (sequencer.IsStuck, stall);
        var latest = sequencer.Steps;

        // The first step comes after the replay, which may take any time.
        stall = latest == steps && latest > 0 ? stall + Round : TimeSpan.Zero;
        steps = latest;
        sequencer.ReportStall(stall >= options.LongestStall ? stall : TimeSpan.Zero);
        if (sequencer.IsStuck && !wasStuck)
        {
            LogStuck(log.Logger, stall.TotalSeconds);
        }
        else if (wasStuck && !sequencer.IsStuck)
        {
            LogMoving(log.Logger, stalledFor.TotalSeconds);
        }
    }

    private void CheckJournal()
    {
        if (sequencer.IsCutOff == wasCutOff)
        {
            return;
        }

        wasCutOff = !wasCutOff;
        if (wasCutOff)
        {
            LogCutOff(log.Logger, sequencer.JournalLocation);
        }
        else
        {
            LogInTouch(log.Logger, sequencer.JournalLocation);
        }
    }
}
