using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Logs how far a start has come, every few seconds until it is disposed of.</summary>
/// <remarks>
/// It looks on from a timer's thread, so that the replay pays nothing for it. A figure may be a moment old.
/// </remarks>
internal sealed partial class RecoveryProgress : IDisposable
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    private readonly ITimer timer;

    public RecoveryProgress(Replica replica, Func<bool> isCatchingUp, SequencerOptions options)
    {
        timer = options.Time.CreateTimer(_ => Report(), null, Interval, Interval);

        void Report()
        {
            if (!replica.HasRun)
            {
                LogLoading(options.Logger);
            }
            else if (isCatchingUp())
            {
                LogCatchingUp(options.Logger, replica.State.Exchange.Now);
            }
            else
            {
                LogReplaying(options.Logger, replica.State.Commands, replica.State.Exchange.Now);
            }
        }
    }

    public void Dispose() => timer.Dispose();

    [LoggerMessage(LogLevel.Information, "Still opening the journal and its snapshot")]
    private static partial void LogLoading(ILogger logger);

    [LoggerMessage(LogLevel.Information, "Replaying the journal: {Commands} commands so far, up to {Reached}")]
    private static partial void LogReplaying(ILogger logger, long commands, MarketTime reached);

    [LoggerMessage(LogLevel.Information, "Catching up with the clock: played up to {Reached}")]
    private static partial void LogCatchingUp(ILogger logger, MarketTime reached);
}
