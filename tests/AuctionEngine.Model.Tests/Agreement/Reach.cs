using System.Collections.Concurrent;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Model.Tests;

/// <summary>
/// Counts the random days on which each rare thing happened. Agreement means little on days that
/// reach none.
/// </summary>
internal sealed class Reach
{
    private readonly ConcurrentDictionary<string, int> days = [];

    public int DaysWith(string name) => days.GetValueOrDefault(name);

    public void Count(List<Step> steps)
    {
        foreach (var day in steps.GroupBy(step => step.Command.Time.Date))
        {
            var ofSymbols = day.SelectMany(step => step.Events).GroupBy(e => e.Symbol).SelectMany(NamesOf);
            foreach (var name in ofSymbols.Union(day.Select(NameOf).OfType<string>()))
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
            if (e is AuctionExtended { Reason: ExtensionReason.MarketOrders or ExtensionReason.Collar })
            {
                extensions++;
            }

            var name = e switch
            {
                AuctionExtended when extensions >= 2 => "repeated extensions",
                AuctionResult { Auction: AuctionKind.Halt } when extensions >= 2 && e.Time < scheduled =>
                    "early reopenings",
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
        OrderCancelled { Reason: CancelReason.SelfTrade } => "prevented self-trades",
        OrderCancelled { Reason: CancelReason.Blocked } => "orders cancelled by a block",
        CorporateAction action => $"a {action.What.Word()}",
        _ => null,
    };

    /// <summary>What only a command and its events together show.</summary>
    private static string? NameOf(Step step) => step.Command.Action switch
    {
        CommandAction.Cancel when step.Events.Any(e => e is OrderModified) => "partial cancels",
        CommandAction.New when step.Events.Any(e => e is OrderModified) => "decremented orders",
        CommandAction.CancelAll when step.Events.Any(e => e is OrderCancelled) => "mass cancels",
        _ => null,
    };
}
