using System.Globalization;
using AuctionEngine.Scenarios;
using AuctionEngine.Scenarios.Pages;

namespace AuctionEngine.Analysis.Pilot;

/// <summary>The pilot report for a person: charts that compare the busiest series, and then every figure.</summary>
internal static class PilotPage
{
    private const int MostCharted = 12;

    public static Page Of(IReadOnlyList<SeriesDay> days) => new("Directed order pilot report", days.Count == 0
        ? [new Paragraph("No option series was open in this scenario. List one with the flag 'option'.")]
        : [Summary(days), .. Charts([.. days.OrderByDescending(day => day.Directed.TradedContracts).Take(MostCharted)]), .. days.SelectMany(Section)]);

    private static Paragraph Summary(IReadOnlyList<SeriesDay> days) => new(
        $"Directed Orders traded {Text(days.Sum(day => day.Directed.TradedContracts))} contracts on arrival, and saved ${Text(days.Sum(day => day.Directed.ImprovementDollars), "N2")} "
        + $"against the national best price. Other orders traded {Text(days.Sum(day => day.Other.TradedContracts))}, and saved ${Text(days.Sum(day => day.Other.ImprovementDollars), "N2")}. "
        + $"Alerts: {Text(days.Sum(day => day.Alerts.Count))}.");

    private static Block[] Charts(List<SeriesDay> busiest)
    {
        return
        [
            Chart("Contracts improved, % of traded", ["Directed", "Other"], day => [day.Directed.ImprovedContractsPercent.Value, day.Other.ImprovedContractsPercent.Value]),
            Chart("Who improved directed contracts", ["The market maker", "Others"], day => [day.Directed.ImprovedByMarketMaker, day.Directed.ImprovedByOthers]),
            Chart("Spreads, cents", ["Quoted", "Effective, directed", "Effective, other"], day => [day.QuotedSpreadCents.Value, day.Directed.EffectiveSpreadCents.Value, day.Other.EffectiveSpreadCents.Value]),
            Chart("Contracts displayed", ["Best bid", "Best offer", "All prices"], day => [day.BidSize.Value, day.OfferSize.Value, day.Depth.Value]),
        ];

        BarChart Chart(string title, string[] names, Func<SeriesDay, decimal?[]> values) =>
            new(title, names, [.. busiest.Select(day => (Title(day), (IReadOnlyList<double?>)Array.ConvertAll(values(day), value => (double?)value)))], value => Text((decimal)value));
    }

    private static IEnumerable<Block> Section(SeriesDay day)
    {
        yield return new Heading(Title(day));
        yield return Rows(["Order flow", "Directed", "Other"], PilotFigures.OfFlow.Select(figure => new[] { figure.Label, Text(figure.Of(day.Directed)), Text(figure.Of(day.Other)) }));
        yield return Rows(["Market", "Time-weighted"], PilotFigures.OfMarket.Select(figure => new[] { figure.Label, Text(figure.Of(day)) }));
        if (day.Alerts.Count > 0)
        {
            var pairs = day.AlertsByPair.Select(pair => new[] { pair.MarketMaker, pair.Sender, Text(pair.Count), Text(PilotFigures.Seconds(pair.ShortestLead), "0.#######") });
            yield return Rows(["Market maker", "Sender", "Alerts", "Shortest lead, seconds"], pairs) with { WordColumns = [0, 1] };
        }
    }

    private static Grid Rows(string[] headers, IEnumerable<string[]> rows) => new(headers, [.. rows]) { WordColumns = [0] };

    private static string Title(SeriesDay day) => $"{day.Symbol} on {day.Date.Iso()}";

    private static string Text(decimal? value, string format = "#,0.##") => value?.ToString(format, CultureInfo.InvariantCulture) ?? "none";
}
