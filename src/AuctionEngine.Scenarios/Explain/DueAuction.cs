using AuctionEngine.Pricing;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>One time that a symbol's auction was called for, whether it then ran or not.</summary>
/// <param name="Time">When it ran or was due. For an IPO or a halt that never got its auction, when the wait began.</param>
/// <param name="Events">The symbol's events that belong to it, from the start of its day or its halt.</param>
internal sealed record DueAuction(MarketTime Time, IReadOnlyList<IExchangeEvent> Events)
{
    /// <summary>The engine's working, if it ran.</summary>
    public AuctionAnalysis? Analysis { get; init; }

    /// <summary>The place of its result in <see cref="SymbolHistory.Events"/>, if it ran.</summary>
    public int Place { get; init; }

    /// <summary>Why it did not run, if it did not.</summary>
    public string? Obstacle { get; init; }

    /// <summary>The halt that it ended, or was to end. A close can end one too (rule 13.4).</summary>
    public HaltSpell? Halt { get; init; }

    /// <summary>Every time that the history's auction was due, in order.</summary>
    public static IReadOnlyList<DueAuction> AllIn(SymbolHistory history)
    {
        var halts = HaltSpell.AllIn(history).ToList();
        var results = history.Find<AuctionResult>().Where(result => result.Item.Auction == history.Auction);
        var ran = results.Zip(history.Analyses, (result, analysis) => new DueAuction(analysis.Time, [])
        {
            Analysis = analysis,
            Place = result.Index,
            Halt = halts.Find(halt => halt.Contains(result.Index)),
        }).ToList();
        return history.Auction is AuctionKind.Open or AuctionKind.Close
            ? [.. Daily(history, ran)]
            : [.. AfterHalts(history, halts, ran)];
    }

    private static IEnumerable<DueAuction> Daily(SymbolHistory history, List<DueAuction> ran)
    {
        var rulebook = history.Exchange.Rulebook;
        var calendar = new TradingCalendar(rulebook);
        var days = history.Events.ToLookup(e => e.Time.Date);
        var first = calendar.NextTradingDay(history.Listings[0].From.Date.AddDays(-1));
        for (var day = first; day <= history.Exchange.Now.Date; day = calendar.NextTradingDay(day))
        {
            if (history.ListingOn(day) is not { IsOption: false } listing)
            {
                continue;
            }

            var notice = days[day].LastOrDefault(e => e is ScheduleNotice change && change.Auction == history.Auction) as ScheduleNotice?;
            var usual = history.Auction == AuctionKind.Open
                ? MarketTime.At(day, rulebook.Open)
                : calendar.Closing(day, rulebook.Close);
            var time = notice?.ScheduledTime ?? usual;
            var due = ran.Find(auction => auction.Time.Date == day)
                ?? new(time, []) { Obstacle = Obstacles.OfDaily(history, listing, time, notice) };
            yield return due with { Events = [.. days[day]] };
        }
    }

    private static IEnumerable<DueAuction> AfterHalts(
        SymbolHistory history, List<HaltSpell> halts, List<DueAuction> ran)
    {
        foreach (var halt in halts)
        {
            var isIpo = halt.Statuses.First().Reason == HaltReason.Ipo;
            if (ran.Find(auction => halt.Contains(auction.Place)) is { } due)
            {
                var corrections = history.Events.Skip(halt.Start + halt.Events.Count)
                    .TakeWhile(e => e.Time.Date <= due.Time.Date)
                    .Where(e => e is Correction);
                yield return due with { Events = [.. halt.Events, .. corrections] };
            }
            else if (isIpo == (history.Auction == AuctionKind.Ipo))
            {
                yield return new(halt.Events[0].Time, halt.Events)
                {
                    Obstacle = Obstacles.OfReopening(history, halt),
                    Halt = halt,
                };
            }
        }
    }
}
