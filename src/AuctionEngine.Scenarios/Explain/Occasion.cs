using AuctionEngine.Pricing;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>One time that a symbol's auction ran, or was called for and did not.</summary>
/// <param name="Time">When it ran or was due. For an IPO or a halt that never got its auction, when the wait began.</param>
/// <param name="Events">The symbol's events that belong to it, from the start of its day or its halt.</param>
internal sealed record Occasion(MarketTime Time, IReadOnlyList<IExchangeEvent> Events)
{
    /// <summary>The engine's working, if it ran.</summary>
    public AuctionAnalysis? Analysis { get; init; }

    /// <summary>The place of its result in <see cref="SymbolHistory.Events"/>, if it ran.</summary>
    public int Place { get; init; }

    /// <summary>Why it did not run, if it did not.</summary>
    public string? Obstacle { get; init; }

    /// <summary>Every occasion of the history's auction, in order.</summary>
    public static IReadOnlyList<Occasion> AllIn(SymbolHistory history, ListingTraits traits)
    {
        var results = history.Find<AuctionResult>().Where(result => result.Item.Auction == history.Auction);
        var ran = results.Zip(history.Analyses, (result, analysis) => new Occasion(analysis.Time, []) { Analysis = analysis, Place = result.Index }).ToList();
        return [.. history.Auction is AuctionKind.Open or AuctionKind.Close ? Daily(history, ran, traits) : AfterHalts(history, ran, traits)];
    }

    private static IEnumerable<Occasion> Daily(SymbolHistory history, List<Occasion> ran, ListingTraits traits)
    {
        var (rulebook, now) = (history.Exchange.Rulebook, history.Exchange.Now);
        var calendar = new TradingCalendar(rulebook);
        var days = history.Events.ToLookup(e => e.Time.Date);
        for (var day = calendar.NextTradingDay(Listed(history).Date.AddDays(-1)); day <= now.Date; day = calendar.NextTradingDay(day))
        {
            var notice = days[day].LastOrDefault(e => e is ScheduleNotice change && change.Auction == history.Auction) as ScheduleNotice?;
            var due = notice?.ScheduledTime ?? (history.Auction == AuctionKind.Open ? MarketTime.At(day, rulebook.Open) : calendar.Closing(day, rulebook.Close));
            var occasion = ran.Find(auction => auction.Time.Date == day) ?? new(due, []) { Obstacle = DailyObstacle(history, due, notice, traits) };
            yield return occasion with { Events = [.. days[day]] };
        }
    }

    private static string DailyObstacle(SymbolHistory history, MarketTime due, ScheduleNotice? notice, ListingTraits traits) => notice switch
    {
        { Change: ScheduleChange.Suspended } suspension => $"the desk suspended it at {suspension.Time.Clock()}",
        _ when Listed(history) >= due => $"{history.Symbol} was not listed until {Listed(history).Clock()}",
        _ when history.Exchange.Now < due => $"the scenario stops at {history.Exchange.Now.Clock()}",
        _ when traits.HasFlag(ListingTraits.Ipo) || FirstIpo(history)?.Time >= due => $"{history.Symbol} was still awaiting its IPO",
        _ when history.Find<StatusChanged>().Last(change => change.Item.Time < due).Item.Status == TradingStatus.QuoteOnly => $"{history.Symbol} was in the Quote-Only Period of a halt",
        _ => $"{history.Symbol} was halted",
    };

    private static IEnumerable<Occasion> AfterHalts(SymbolHistory history, List<Occasion> ran, ListingTraits traits)
    {
        var start = -1;
        foreach (var (place, change) in history.Find<StatusChanged>())
        {
            if (change.Status is TradingStatus.Halted or TradingStatus.QuoteOnly)
            {
                start = start < 0 ? place : start;
            }
            else if (start >= 0)
            {
                if (ran.Find(auction => auction.Place > start && auction.Place < place) is { } occasion)
                {
                    yield return occasion with { Events = [.. history.Events.Skip(start).TakeWhile(e => e.Time.Date <= occasion.Time.Date).Where((e, index) => start + index < place || e is Correction)] };
                }

                start = -1;
            }
        }

        if (start >= 0 && traits.HasFlag(ListingTraits.Ipo) == (history.Auction == AuctionKind.Ipo))
        {
            List<IExchangeEvent> wait = [.. history.Events.Skip(start)];
            yield return new(wait[0].Time, wait) { Obstacle = WaitObstacle(history, wait) };
        }
    }

    private static string WaitObstacle(SymbolHistory history, List<IExchangeEvent> wait)
    {
        var statuses = wait.OfType<StatusChanged>().ToList();
        var last = statuses[^1];
        return last.Status == TradingStatus.QuoteOnly ? $"the scenario stops at {history.Exchange.Now.Clock()}, inside the Quote-Only Period"
            : statuses.Count == 1 ? "the desk never started its Quote-Only Period"
            : last.Time == new TradingCalendar(history.Exchange.Rulebook).EndOfDay(last.Time.Date) ? $"the day ended at {last.Time.Clock()}, inside the Quote-Only Period"
            : $"the desk halted {history.Symbol} again at {last.Time.Clock()}, and did not start another Quote-Only Period";
    }

    private static MarketTime Listed(SymbolHistory history) => history.Find<StatusChanged>().First().Item.Time;

    private static IExchangeEvent? FirstIpo(SymbolHistory history) => history.Events.FirstOrDefault(e => e is AuctionResult { Auction: AuctionKind.Ipo });
}
