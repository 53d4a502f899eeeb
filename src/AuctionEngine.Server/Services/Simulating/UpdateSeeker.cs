using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Services;

/// <summary>
/// Steps a manual clock through all that falls due, until the feed has an update or the trading day ends.
/// </summary>
/// <remarks>It comes to rest only at an instant that is public, so a timer that is secret shows nowhere.</remarks>
internal sealed class UpdateSeeker(FeedFilter filter, bool stopsWithScenario)
{
    private MarketTime? dayEnd;
    private long unread;

    public bool HasFound { get; private set; }

    public bool HasScenarioEnded { get; private set; }

    public bool IsAfterRow { get; private set; }

    /// <inheritdoc cref="Call.NextStop"/>
    public MarketTime? NextStop(ClockStop stop)
    {
        var feed = stop.State.Feed;
        if (dayEnd is null)
        {
            var calendar = new TradingCalendar(stop.State.Settings.Rulebook);
            dayEnd = calendar.EndOfDay(calendar.TradingDayOf(stop.Now));
            unread = feed.Last + 1;
        }

        // The log may have been trimmed of what this very stop published.
        HasFound = feed.Find(filter, Math.Max(unread, feed.First), feed.Last + 1).Any();
        unread = feed.Last + 1;
        var scenarioEnd = stopsWithScenario ? stop.ScenarioEnd : null;
        HasScenarioEnded = stop.Now >= scenarioEnd;
        IsAfterRow = stopsWithScenario && stop.LastRow == stop.Now;
        if (HasFound || HasScenarioEnded || stop.Now >= dayEnd)
        {
            return null;
        }

        return new[] { stop.NextDue, scenarioEnd, dayEnd }.Min();
    }
}
