using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>
/// Tells one auction: its result, what the desk and the rules did around it, and the orders asked about.
/// </summary>
internal static class DueAuctionStory
{
    public static string Title(SymbolHistory history, DueAuction due) =>
        $"{history.Symbol} {history.Auction.Title()}, {due.Time.Date.Iso()}{(due.Analysis is null ? "" : $" {due.Time.Clock()}")}";

    public static IEnumerable<Block> Tell(SymbolHistory history, DueAuction due, IEnumerable<OrderLife> orders)
    {
        var kind = history.Auction;
        var surroundings = Adjustments(history, due)
            .Concat(HaltStory.Remarks(history, due))
            .Concat(due.Events.Select(e => DeskRemark(e, kind, due)).OfType<(string, string)>());
        var stories = orders.SelectMany(life => OrderStory.Tell(life, due));
        var updates = due.Events
            .OfType<AuctionUpdate>()
            .Where(update => update.Auction == kind)
            .GroupBy(update => update.Time.Date)
            .LastOrDefault();
        var feed = AuctionCharts.OverTime([.. updates ?? Enumerable.Empty<AuctionUpdate>()], due.Analysis);
        if (due.Analysis is not { } auction)
        {
            return
            [
                new Paragraph($"The auction did not run: {due.Obstacle}.{Official(kind, due)}"),
                new Facts([.. surroundings]), .. stories, .. feed,
            ];
        }

        return
        [
            new Paragraph(PriceStory.Result(auction) + Official(kind, due)),
            new Facts([.. PriceStory.Reasons(auction), .. surroundings]),
            PriceStory.Depth(auction),
            .. stories,
            .. AuctionCharts.Curves(auction),
            .. feed,
        ];
    }

    /// <summary>
    /// The splits and dividends of the night before, which moved the prices that the auction starts from.
    /// </summary>
    private static IEnumerable<(string Label, string Text)> Adjustments(SymbolHistory history, DueAuction due)
    {
        var calendar = new TradingCalendar(history.Exchange.Rulebook);
        var listed = history.ListingOn(due.Time.Date)?.From;
        return history.Events.OfType<CorporateAction>()
            .Where(action => action.Price is not null
                && action.Time >= listed
                && calendar.TradingDayOf(action.Time) == due.Time.Date)
            .Select(action =>
                ("Adjusted", $"overnight for the {action.Terms()}: the previous close became {action.Price}"));
    }

    private static string Official(
        AuctionKind kind, DueAuction due) => due.Events.FirstOrDefault(e => e is OfficialPrice price
        && price.Auction == kind) switch
        {
            OfficialPrice { Source: OfficialSource.Auction } => $" That is the {kind.OfficialName()}.",
            OfficialPrice official => $" The {kind.OfficialName()} is {official.Price}, the {(kind == AuctionKind.Ipo ? "issue price" : "last sale")}.",
            _ => "",
        };

    private static (string Label, string Text)? DeskRemark(
        IExchangeEvent e, AuctionKind kind, DueAuction due) => e switch
        {
            ScheduleNotice { Change: ScheduleChange.Delayed } notice when notice.Auction == kind =>
                ("Delayed", $"at {e.Time.Clock()} by the desk, to {notice.ScheduledTime?.Clock()}"),
            ScheduleNotice { Change: ScheduleChange.Reinstated } notice when notice.Auction == kind =>
                ("Reinstated", $"at {e.Time.Clock()} by the desk"),
            Correction { What: CorrectionKind.Official } correction when correction.Auction == kind =>
                ("Corrected", $"at {e.Time.Clock()} by the desk: the {kind.OfficialName()} is now {correction.Price}"),
            Correction { What: CorrectionKind.Bust } bust when due.Events.Any(other => other is Trade trade
                && trade.Auction == kind
                && trade.TradeId == bust.TradeId) =>
                ("Corrected", $"at {e.Time.Clock()} by the desk: trade {bust.TradeId} is broken"),
            _ => null,
        };
}
