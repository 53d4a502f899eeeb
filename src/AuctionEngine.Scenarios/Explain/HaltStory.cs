using AuctionEngine.Pricing;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>Says what stopped a symbol's trading, and why its Quote-Only Period was extended each time.</summary>
internal static class HaltStory
{
    public static IEnumerable<(string Label, string Text)> Remarks(SymbolHistory history, DueAuction due)
    {
        if (due.Halt is not { } halt)
        {
            yield break;
        }

        var calendar = new TradingCalendar(history.Exchange.Rulebook);
        TradingStatus? status = null;
        foreach (var (index, e) in halt.Events.Index())
        {
            var when = $"at {e.Time.Clock()}{(e.Time.Date == due.Time.Date ? "" : $" on {e.Time.Date.Iso()}")}";
            if (e is AuctionExtended extension)
            {
                var label = extension.Reason == ExtensionReason.Held ? "Held" : "Extended";
                yield return (label, $"{when} {Cause(extension.Reason, history.ExtensionAt(halt.Start + index))}");
            }
            else if (e is StatusChanged change)
            {
                // A resumption and the end of the day also send a status, with the reason of the halt before.
                var isRoll = status is not null && e.Time == calendar.EndOfDay(e.Time.Date);
                if (status != TradingStatus.Halted && !isRoll && change.Reason != HaltReason.Ipo)
                {
                    yield return Stop(change, when, halt.Bands, history.Exchange.Rulebook);
                }

                status = change.Status;
            }
        }

        if (history.Auction == AuctionKind.Close)
        {
            var window = Length(history.Exchange.Rulebook.ReopeningCloseWindow);
            yield return ("Waited", $"for the close. No Halt Auction runs in the last {window}, so the halt book took part here.");
        }
    }

    private static (string Label, string Text) Stop(
        StatusChanged change, string when, PriceBands? bands, Rulebook rules) => change switch
        {
            { Reason: HaltReason.Luld } when bands is { } last => ("Paused", $"{when}, {LimitState(last, rules)}"),
            { Reason: HaltReason.CircuitBreaker } => ("Halted", $"{when} by a market-wide circuit breaker"),
            { Reason: HaltReason.Fault } => ("Halted", $"{when} after a fault in the engine"),
            { Note: null or "" } => ("Halted", when),
            _ => ("Halted", $"{when}: {change.Note}"),
        };

    private static string LimitState(PriceBands bands, Rulebook rules)
    {
        var reached = bands.LimitState == AuctionEngine.LimitState.Up
            ? "bid had reached the upper"
            : "offer had reached the lower";
        return $"after {Length(rules.LimitStateLength)} in a Limit State. The national best {reached} band. "
            + $"The bands were {bands.Low} and {bands.High}, around {bands.Reference}.";
    }

    private static string Cause(ExtensionReason reason, ExtensionAnalysis? working) => reason switch
    {
        _ when working is { Collar: { } collar, NextCollar: { } next } =>
            $"because {string.Join(", and ", Pressures(working, collar))}. The collar widened from {collar.Span()}, and was then {next.Span()}.",
        ExtensionReason.MarketOrders => "because market orders would have gone unfilled",
        ExtensionReason.PriceMove => "because the indicative price moved too far, too late",
        _ => "by the desk",
    };

    /// <summary>Rule 13.2.</summary>
    private static IEnumerable<string> Pressures(ExtensionAnalysis working, PriceRange collar)
    {
        if (working.UnfilledMarketBuys > 0)
        {
            yield return $"{working.UnfilledMarketBuys.Shares()} of market orders to buy would have gone unfilled";
        }

        if (working.UnfilledMarketSells > 0)
        {
            yield return $"{working.UnfilledMarketSells.Shares()} of market orders to sell would have gone unfilled";
        }

        if (working.IndicativePrice is { } price && !collar.Contains(price))
        {
            yield return $"the indicative price of {price} was {(price > collar.High ? "above" : "below")} the collar";
        }
    }

    private static string Length(TimeSpan length) => length.Ticks % TimeSpan.TicksPerMinute == 0
        ? TextTable.Count((long)length.TotalMinutes, "minute")
        : FormattableString.Invariant($"{length.TotalSeconds} seconds");
}
