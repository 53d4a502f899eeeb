namespace AuctionEngine.Listings;

/// <summary>The parts of a trading day, in order.</summary>
internal enum Phase : byte
{
    Overnight,
    PreOpening,

    /// <summary>From the opening cutoff to the open.</summary>
    OpeningLocked,
    Regular,

    /// <summary>From the closing cutoff to the close.</summary>
    ClosingLocked,
    AfterHours,
}

/// <summary>One date's hours, before the desk changes any.</summary>
internal sealed class TradingDay
{
    private readonly TradingCalendar calendar;

    public TradingDay(DateOnly date, TradingCalendar calendar, Rulebook rules)
    {
        this.calendar = calendar;
        Date = date;
        LimitOnCloseCutoff = Closing(rules.LimitOnCloseCutoff ?? rules.ClosingCutoff);
        BandWidening = Closing(rules.BandWideningTime);
        CircuitBreakerCutoff = Closing(rules.CircuitBreakerCutoff);
        End = calendar.EndOfDay(date);
        var optionOpen = MarketTime.At(date, rules.OptionOpen);
        var optionClose = calendar.Closing(date, rules.OptionClose);
        OptionEnds = [optionOpen, optionOpen, optionOpen, optionClose, optionClose, End];
        StockEnds =
        [
            MarketTime.At(date, rules.DayStart),
            MarketTime.At(date, rules.OpeningCutoff),
            MarketTime.At(date, rules.Open),
            calendar.Closing(date, rules.ClosingCutoff), calendar.Closing(date, rules.Close), End,
        ];
    }

    public DateOnly Date { get; }

    public MarketTime End { get; }

    public MarketTime LimitOnCloseCutoff { get; }

    public MarketTime BandWidening { get; }

    public MarketTime CircuitBreakerCutoff { get; }

    /// <summary>When each <see cref="Phase"/> ends for a stock.</summary>
    public MarketTime[] StockEnds { get; }

    /// <summary>When each ends for an option series, whose phases around the auctions take no time.</summary>
    public MarketTime[] OptionEnds { get; }

    /// <summary>One of the times that an early close brings forward.</summary>
    public MarketTime Closing(TimeOnly time) => calendar.Closing(Date, time);

    /// <summary>
    /// Whether an instant is in regular hours by the clock, as the tape's trades are judged (rule 1.7).
    /// </summary>
    public bool IsRegularHours(MarketTime time) =>
        time >= StockEnds[(int)Phase.OpeningLocked] && time < StockEnds[(int)Phase.ClosingLocked];
}
