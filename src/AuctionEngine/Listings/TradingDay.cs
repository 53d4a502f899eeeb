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
    public TradingDay(DateOnly date, TradingCalendar calendar, Rulebook rules)
    {
        Date = date;
        End = calendar.EndOfDay(date);
        var optionOpen = MarketTime.At(date, rules.OptionOpen);
        var optionClose = calendar.Closing(date, rules.OptionClose);
        OptionEnds = [optionOpen, optionOpen, optionOpen, optionClose, optionClose, End];
        StockEnds =
        [
            MarketTime.At(date, rules.DayStart), MarketTime.At(date, rules.OpeningCutoff), MarketTime.At(date, rules.Open),
            calendar.Closing(date, rules.ClosingCutoff), calendar.Closing(date, rules.Close), End,
        ];
    }

    public DateOnly Date { get; }

    public MarketTime End { get; }

    /// <summary>When each <see cref="Phase"/> ends for a stock.</summary>
    public MarketTime[] StockEnds { get; }

    /// <summary>When each ends for an option series, whose phases around the auctions take no time.</summary>
    public MarketTime[] OptionEnds { get; }

    /// <summary>Whether an instant is in regular hours by the clock, as the tape's trades are judged (rule 1.7).</summary>
    public bool IsRegularHours(MarketTime time) => time >= StockEnds[(int)Phase.OpeningLocked] && time < StockEnds[(int)Phase.ClosingLocked];
}
