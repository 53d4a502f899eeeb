using AuctionEngine.Scenarios;

namespace AuctionEngine.Analysis.Pilot;

/// <summary>Plays a scenario, and gathers what the directed order pilot was to report (SR-BATS-2011-009).</summary>
internal sealed class PilotReport
{
    private readonly Exchange exchange;
    private readonly DisplayedSizes sizes = new();
    private readonly Dictionary<string, Market> markets = [];
    private readonly Dictionary<(string Symbol, DateOnly Date), SeriesDay> days = [];

    private PilotReport(Exchange exchange) => (this.exchange, exchange.Depth) = (exchange, sizes);

    /// <summary>Each day on which a series was open, by date and then by symbol.</summary>
    public static List<SeriesDay> Of(Exchange exchange, IEnumerable<Command> commands)
    {
        var report = new PilotReport(exchange);
        foreach (var step in Step.Play(exchange, commands))
        {
            report.Count(step);
        }

        report.markets.Keys.ToList().ForEach(report.Observe);
        return [.. report.days.Values.OrderBy(day => day.Date).ThenBy(day => day.Symbol, StringComparer.Ordinal)];
    }

    private static decimal? SpreadCents(Quote quote) => quote is { Bid: { } bid, Ask: { } ask } && bid <= ask ? 100 * (ask - bid).Dollars : null;

    private void Count(Step step)
    {
        var command = step.Command;
        if (step.WasRejected)
        {
            return;
        }

        if (command.Action == CommandAction.List && command.Traits.HasFlag(ListingTraits.Option))
        {
            markets[command.Symbol] = default;
        }

        if (markets.TryGetValue(command.Symbol, out var before) && before.IsOpen)
        {
            var day = Day(command.Symbol, command.Time);
            day.Alerts.AddRange(step.Events.OfType<SurveillanceAlert>());
            if (command.Action == CommandAction.New)
            {
                (command.DirectedTo is null ? day.Other : day.Directed).Add(command, step.Events.OfType<Trade>(), before.National);
            }
        }

        foreach (var symbol in step.Events.Select(e => e.Symbol).Append(command.Symbol).Distinct().Where(markets.ContainsKey))
        {
            Observe(symbol);
        }
    }

    /// <summary>Weighs a series' market as it has stood until now, and looks at it again.</summary>
    private void Observe(string symbol)
    {
        if (markets[symbol] is { IsOpen: true } was)
        {
            var (day, seconds) = (Day(symbol, was.Since), (decimal)(exchange.Now.UnixNanoseconds - was.Since.UnixNanoseconds) / MarketTime.NanosecondsPerSecond);
            day.QuotedSpreadCents.Add(SpreadCents(was.Own), seconds);
            day.NationalSpreadCents.Add(SpreadCents(was.National), seconds);
            day.BidSize.Add(was.BidSize, seconds);
            day.OfferSize.Add(was.OfferSize, seconds);
            day.Depth.Add(was.Depth, seconds);
        }

        var (view, shown) = (exchange.FindSymbol(symbol)!, sizes.Of(symbol));
        markets[symbol] = new(exchange.Now, view.Status == TradingStatus.Regular, view.Own, view.National, shown.At(true, view.Own.Bid), shown.At(false, view.Own.Ask), shown.Total);
    }

    private SeriesDay Day(string symbol, MarketTime time) => days.TryGetValue((symbol, time.Date), out var day) ? day : days[(symbol, time.Date)] = new(symbol, time.Date);

    private readonly record struct Market(MarketTime Since, bool IsOpen, Quote Own, Quote National, long BidSize, long OfferSize, long Depth);
}
