using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>Tells one occasion of an auction: its result, what the desk and the rules did around it, and the orders asked about.</summary>
internal static class OccasionStory
{
    public static string Title(SymbolHistory history, Occasion occasion) =>
        $"{history.Symbol} {history.Auction.Title()}, {occasion.Time.Date.Iso()}{(occasion.Analysis is null ? "" : $" {occasion.Time.Clock()}")}";

    public static IEnumerable<Block> Tell(AuctionKind kind, Occasion occasion, IEnumerable<OrderLife> orders)
    {
        var surroundings = occasion.Events.Select(e => Remark(e, kind, occasion)).OfType<(string, string)>();
        var stories = orders.SelectMany(life => OrderStory.Tell(life, occasion));
        var updates = occasion.Events.OfType<AuctionUpdate>().Where(update => update.Auction == kind).GroupBy(update => update.Time.Date).LastOrDefault();
        var feed = AuctionCharts.OverTime([.. updates ?? Enumerable.Empty<AuctionUpdate>()], occasion.Analysis);
        return occasion.Analysis is { } auction
            ? [new Paragraph(PriceStory.Result(auction) + Official(kind, occasion)), new Facts([.. PriceStory.Reasons(auction), .. surroundings]), PriceStory.Depth(auction), .. stories, .. AuctionCharts.Curves(auction), .. feed]
            : [new Paragraph($"The auction did not run: {occasion.Obstacle}.{Official(kind, occasion)}"), new Facts([.. surroundings]), .. stories, .. feed];
    }

    private static string Official(AuctionKind kind, Occasion occasion) => occasion.Events.FirstOrDefault(e => e is OfficialPrice price && price.Auction == kind) switch
    {
        OfficialPrice { Source: OfficialSource.Auction } => $" That is the {kind.OfficialName()}.",
        OfficialPrice official => $" The {kind.OfficialName()} is {official.Price}, the {(kind == AuctionKind.Ipo ? "issue price" : "last sale")}.",
        _ => "",
    };

    private static (string Label, string Text)? Remark(IExchangeEvent e, AuctionKind kind, Occasion occasion) => e switch
    {
        StatusChanged { Status: TradingStatus.Halted } halt when kind == AuctionKind.Halt && e == occasion.Events[0] =>
            ("Halted", $"at {e.Time.Clock()}{(e.Time.Date == occasion.Time.Date ? "" : $" on {e.Time.Date.Iso()}")}{(string.IsNullOrEmpty(halt.Note) ? "" : $": {halt.Note}")}"),
        ScheduleNotice { Change: ScheduleChange.Delayed } notice when notice.Auction == kind => ("Delayed", $"at {e.Time.Clock()} by the desk, to {notice.ScheduledTime?.Clock()}"),
        ScheduleNotice { Change: ScheduleChange.Reinstated } notice when notice.Auction == kind => ("Reinstated", $"at {e.Time.Clock()} by the desk"),
        AuctionExtended extension when extension.Auction == kind => (extension.Reason == ExtensionReason.Held ? "Held" : "Extended", $"at {e.Time.Clock()} {Cause(extension.Reason)}"),
        Correction { What: CorrectionKind.Official } correction when correction.Auction == kind =>
            ("Corrected", $"at {e.Time.Clock()} by the desk: the {kind.OfficialName()} is now {correction.Price}"),
        Correction { What: CorrectionKind.Bust } bust when occasion.Events.Any(other => other is Trade trade && trade.Auction == kind && trade.TradeId == bust.TradeId) =>
            ("Corrected", $"at {e.Time.Clock()} by the desk: trade {bust.TradeId} is broken"),
        _ => null,
    };

    private static string Cause(ExtensionReason reason) => reason switch
    {
        ExtensionReason.MarketOrders => "because market orders would have gone unfilled",
        ExtensionReason.PriceMove => "because the indicative price moved too far, too late",
        _ => "by the desk",
    };
}
