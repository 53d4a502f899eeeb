using AuctionEngine.Journal;
using AuctionEngine.Scenarios;
using Microsoft.Extensions.Logging;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Keeps a wrong clock from a journal. Time that has been stored can never be taken back.</summary>
internal sealed partial class ClockGuard(IJournal journal, SequencerOptions options)
{
    /// <summary>How far the wall clock may be behind the journal. Time stands still for that long.</summary>
    public static readonly TimeSpan Skew = TimeSpan.FromSeconds(5);

    /// <summary>How far the wall clock may be ahead of the journal, which is longer than any run of holidays.</summary>
    public static readonly TimeSpan LongestGap = TimeSpan.FromDays(7);

    private bool isBehind;

    /// <summary>
    /// Refuses another kind of clock than the one that wrote the journal. Format 1 does not say which did.
    /// </summary>
    public void CheckKind(ClockKind? stored)
    {
        if (stored is { } kind && kind != options.Clock && !options.MayChangeClock)
        {
            var flags = kind switch
            {
                ClockKind.Manual => "Add --clock manual",
                ClockKind.Scaled => "Give its --scenario or a --start, and no --clock",
                _ => "Leave out --clock, --start and --scenario",
            };
            throw new JournalException(
                $"The journal in {journal.Location} was written on {NameOf(kind)}, not {NameOf(options.Clock)}. "
                + $"{flags}, or give --change-clock if the change is meant.");
        }
    }

    /// <summary>Refuses to start on a wall clock that is far from the journal's time, either way.</summary>
    public void CheckStart(MarketTime reached)
    {
        if (!options.IsWallClock)
        {
            return;
        }

        var now = new MarketClock(options).Now;
        CheckGap(now, reached);
        if (reached - now > Skew)
        {
            throw new JournalException(
                $"The journal in {journal.Location} has reached {reached.Stamp()}, but the wall clock shows {now.Stamp()}, and time would stand still until then. "
                + $"Set this machine's clock, or wait: it may be {Skew.TotalSeconds} seconds behind at most.");
        }
    }

    /// <summary>Watches the wall clock while the server writes, since it may be set at any time.</summary>
    /// <param name="now">What the clock shows.</param>
    /// <param name="published">The time up to which everything has been published.</param>
    public void Watch(MarketTime now, MarketTime published)
    {
        if (!options.IsWallClock)
        {
            return;
        }

        if (journal is not NoJournal)
        {
            CheckGap(now, published);
        }

        if (!isBehind && published - now > Skew)
        {
            isBehind = true;
            LogBehind(options.Logger, now, published);
        }
        else if (isBehind && now >= published)
        {
            isBehind = false;
            LogMoving(options.Logger);
        }
    }

    private static string NameOf(ClockKind kind) => kind switch
    {
        ClockKind.Manual => "a manual clock",
        ClockKind.Scaled => "a simulated clock that runs",
        _ => "the wall clock",
    };

    [LoggerMessage(
        LogLevel.Error,
        "The wall clock has gone back to {Now}, from {Reached}. Time stands still, and no auction runs, until it is past the journal's.")]
    private static partial void LogBehind(ILogger logger, MarketTime now, MarketTime reached);

    [LoggerMessage(LogLevel.Information, "The wall clock has caught up with the journal, and time moves again.")]
    private static partial void LogMoving(ILogger logger);

    private void CheckGap(MarketTime now, MarketTime reached)
    {
        if (now - reached > LongestGap && !options.MayCatchUp)
        {
            throw new JournalException(
                $"The journal in {journal.Location} has reached {reached.Stamp()}, and the wall clock is {(now - reached).Days} days later. "
                + "Every day between would be played, for good. Check the clock and its flags, or give --catch-up if that is meant.");
        }
    }
}
