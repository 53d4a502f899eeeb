namespace AuctionEngine.Analysis.Pilot;

/// <summary>A figure of the report, with its name in JSONL and its label on the page.</summary>
internal sealed record Figure<T>(string Name, string Label, Func<T, decimal?> Of);

/// <summary>The report's figures, in the order that every format gives them.</summary>
internal static class PilotFigures
{
    public static readonly Figure<OrderFlow>[] OfFlow =
    [
        new("orders", "Orders", flow => flow.Orders),
        new("contracts", "Contracts", flow => flow.Contracts),
        new("traded_orders", "Orders that traded on arrival", flow => flow.TradedOrders),
        new("traded_contracts", "Contracts traded on arrival", flow => flow.TradedContracts),
        new("improved_orders", "Orders improved", flow => flow.ImprovedOrders),
        new("improved_orders_percent", "Orders improved, % of traded", flow => flow.ImprovedOrdersPercent.Value),
        new("improved_contracts", "Contracts improved", flow => flow.ImprovedByMarketMaker + flow.ImprovedByOthers),
        new("improved_contracts_percent", "Contracts improved, % of traded", flow => flow.ImprovedContractsPercent.Value),
        new("improved_by_market_maker", "Improved by the market maker", flow => flow.ImprovedByMarketMaker),
        new("improved_by_others", "Improved by others", flow => flow.ImprovedByOthers),
        new("improvement_cents", "Mean improvement, cents", flow => flow.ImprovementCents.Value),
        new("improvement_dollars", "Total improvement, dollars", flow => flow.ImprovementDollars),
        new("effective_spread_cents", "Effective spread, cents", flow => flow.EffectiveSpreadCents.Value),
    ];

    public static readonly Figure<SeriesDay>[] OfMarket =
    [
        new("quoted_spread_cents", "Quoted spread, cents", day => day.QuotedSpreadCents.Value),
        new("national_spread_cents", "National spread, cents", day => day.NationalSpreadCents.Value),
        new("bid_size", "Contracts at the best bid", day => day.BidSize.Value),
        new("offer_size", "Contracts at the best offer", day => day.OfferSize.Value),
        new("depth", "Contracts at all prices", day => day.Depth.Value),
    ];

    public static decimal Seconds(TimeSpan length) => (decimal)length.Ticks / TimeSpan.TicksPerSecond;
}
