using System.Collections.Concurrent;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Model.Tests;

/// <summary>Counts the random days on which each rare thing happened. Agreement means little on days that reach none.</summary>
internal sealed class Reach
{
    private readonly ConcurrentDictionary<string, int> days = [];

    public int DaysWith(string name) => days.GetValueOrDefault(name);

    public void Count(List<Step> steps)
    {
        var events = steps.SelectMany(step => step.Events);
        foreach (var day in events.GroupBy(e => e.Time.Date))
        {
            foreach (var name in day.GroupBy(e => e.Symbol).SelectMany(NamesOf).Distinct())
            {
                days.AddOrUpdate(name, 1, (_, count) => count + 1);
            }
        }
    }

    public override string ToString() =>
        string.Join('\n', days.OrderBy(entry => entry.Key).Select(entry => $"{entry.Value,8} days with {entry.Key}"));

    /// <summary>What one symbol's day has.</summary>
    private static IEnumerable<string> NamesOf(IEnumerable<IExchangeEvent> events)
    {
        var status = default(StatusChanged);
        var extensions = 0;
        MarketTime? scheduled = null;
        foreach (var e in events)
        {
            if (e is StatusChanged change)
            {
                status = change;
                extensions = 0;
            }

            scheduled = e is AuctionUpdate update ? update.ScheduledTime : scheduled;
            extensions += e is AuctionExtended { Reason: ExtensionReason.MarketOrders or ExtensionReason.Collar } ? 1 : 0;
            var name = e switch
            {
                AuctionExtended when extensions >= 2 => "repeated extensions",
                AuctionResult { Auction: AuctionKind.Halt } when extensions >= 2 && e.Time < scheduled => "early reopenings",
                AuctionResult { Auction: AuctionKind.Close } when status.Reason == HaltReason.Luld => "paused closes",
                AuctionResult { Auction: AuctionKind.Close } when status.Reason is not null => "other halted closes",
                _ => NameOf(e),
            };
            if (name is not null)
            {
                yield return name;
            }
        }
    }

    private static string? NameOf(IExchangeEvent e) => e switch
    {
        PriceBands { LimitState: not null } => "limit states",
        StatusChanged { Reason: HaltReason.Luld } => "pauses",
        StatusChanged { Reason: HaltReason.CircuitBreaker } => "breakers",
        AuctionExtended { Reason: ExtensionReason.Collar } => "collar extensions",
        OrderRepriced { Reason: RepriceReason.PriceBand } => "orders held at a band",
        _ => null,
    };
}
