using AuctionEngine.Scenarios.Explain;

namespace AuctionEngine.Scenarios.Testing;

/// <summary>Events as text for users' snapshots, so its form is a promise.</summary>
/// <remarks>It has no padding, so that one change alters one line, and it gives reasons by their names, since messages may be reworded.</remarks>
internal static class OutcomeText
{
    public static string Of(IReadOnlyList<IExchangeEvent> events, string? member)
    {
        var sections = new List<string>();

        // A bust has its line among the market's, and snapshots that users hold have none for it among an order's.
        foreach (var symbol in events.Where(e => e is not FillBusted).GroupBy(e => e.Symbol))
        {
            var lives = OrderLife.AllIn(symbol);
            var told = lives.SelectMany(life => life.Steps, (_, step) => step.Place).ToHashSet();
            var orders = lives.Where(life => (member ?? life.Member) == life.Member).Select(life => (life.Entry.Time, Text: Line(life))).ToList();
            var strays = symbol.Where((e, place) => e is CommandRejected rejection && !told.Contains(place) && (member ?? rejection.Member) == rejection.Member).ToHashSet();
            if (member is null || orders.Count + strays.Count > 0)
            {
                var market = symbol.Where(e => e is not CommandRejected || strays.Contains(e)).Select(e => (e.Time, Text: Headline(e))).Where(line => line.Text is not null);
                var days = market.Select(line => (line.Time, Text: $"{line.Time.Clock()} {line.Text}")).Concat(orders).GroupBy(line => line.Time.Date).OrderBy(day => day.Key);
                sections.AddRange(days.Select(day => $"{symbol.Key} {day.Key.Iso()}".Trim() + string.Concat(day.Select(line => $"\n  {SafeText.ForTerminal(line.Text)}"))));
            }
        }

        return sections.Count > 0 ? string.Join("\n\n", sections) : member is null ? "nothing happened" : "no orders";
    }

    private static string? Headline(IExchangeEvent e) => e switch
    {
        AuctionResult { Price: null } result => $"{result.Auction.Word()} auction: no match",
        AuctionResult result => $"{result.Auction.Word()} auction: {result.Shares.Grouped()} at {result.Price}",
        OfficialPrice official => $"official {official.Auction.Word()}: {official.Price}{(official.Source == OfficialSource.Fallback ? " (fallback)" : "")}",
        StatusChanged { Status: TradingStatus.Halted or TradingStatus.QuoteOnly } change => Stop(change),
        PriceBands { LimitState: LimitState.Up } bands => $"limit up at {bands.High}",
        PriceBands { LimitState: LimitState.Down } bands => $"limit down at {bands.Low}",
        AuctionExtended extension => $"extended ({extension.Reason.Word()})",
        ScheduleNotice notice => $"{notice.Auction.Word()} auction {notice.Change.Word()}{(notice.ScheduledTime is { } time ? $" to {time.Clock()}" : "")}",
        ShortSaleNotice notice => $"short sales {(notice.Restricted ? "restricted" : "unrestricted")} ({notice.Reason.Word()})",
        Correction { What: CorrectionKind.Bust } bust => FormattableString.Invariant($"trade {bust.TradeId} at {bust.Price} broken"),
        // Snapshots that users hold have no line for it.
        Correction { What: CorrectionKind.PreviousClose } => null,
        Correction correction => $"{(correction.Auction is { } auction && correction.What == CorrectionKind.Official ? $"official {auction.Word()}" : "issue price")} corrected: {correction.Price}",
        CommandRejected rejection => $"{rejection.Action.Word()}{(rejection.Id.IsEmpty ? "" : $" {Name(rejection.Id, rejection.Member)}")} rejected ({rejection.Reason.Word()})",
        CorporateAction { What: CorporateActionKind.Delist } => "delisted",
        CorporateAction action => $"{action.Terms()}: previous close {action.Price}",
        SurveillanceAlert alert => $"alert: {Name(alert.MarketMakerId, alert.MarketMaker)} met {Name(alert.Id, alert.Member)}",
        EngineFault fault => $"fault: {fault.Message}",
        _ => null,
    };

    /// <summary>Snapshots that users hold give no reason for the desk's halts and for IPOs.</summary>
    private static string Stop(StatusChanged change)
    {
        var reason = change.Reason is HaltReason.Luld or HaltReason.CircuitBreaker
            ? $" ({change.Reason.Value.Word()})"
            : "";
        return change.Status.Word() + reason + (string.IsNullOrEmpty(change.Note) ? "" : $": {change.Note}");
    }

    private static string Line(OrderLife life)
    {
        if (life.Entry is not OrderAccepted order)
        {
            return $"{Name(life.Id, life.Member)}: rejected ({((CommandRejected)life.Entry).Reason.Word()})";
        }

        var moments = life.Moments();
        var open = moments.Select(life.SharesAfter).OfType<long>().Last();
        var fate = moments.Select(Step).Append(open > 0 ? $"{open.Grouped()} open" : null).OfType<string>();
        return $"{Name(life.Id, life.Member)} {Wording.Terms(order.Side, order.Quantity, order.Type, order.Price)}: {string.Join("; ", fate)}";
    }

    private static string? Step(IExchangeEvent e) => e switch
    {
        Trade trade => $"{trade.Quantity.Grouped()} filled at {trade.Price}{(trade.Auction is { } auction ? $" in the {auction.Word()} auction" : "")}",
        RouteFilled fill => $"{fill.Quantity.Grouped()} filled away at {fill.Price}",
        OrderRouted routed => $"{routed.Quantity.Grouped()} routed at {routed.Price}",
        OrderModified change => $"modified to {change.Quantity.Grouped()}{(change.Price is null ? "" : $" at {change.Price}")}",
        OrderRepriced change => $"ranked at {change.Price} ({change.Reason.Word()})",
        OrderCancelled cancel => $"{cancel.Quantity.Grouped()} cancelled ({cancel.Reason.Word()})",
        CommandRejected rejection => $"{rejection.Action.Word()} rejected ({rejection.Reason.Word()})",
        _ => null,
    };

    private static string Name(OrderId id, string member) => member == "" ? $"{id}" : $"{member}/{id}";
}
