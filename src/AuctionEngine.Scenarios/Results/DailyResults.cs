namespace AuctionEngine.Scenarios.Results;

/// <summary>
/// Gathers each symbol's result for each trading day from the events, and applies the desk's corrections.
/// </summary>
internal sealed class DailyResults(Rulebook rulebook) : EventSink
{
    private readonly TradingCalendar calendar = new(rulebook);

    // By day number, because code for a list by date would have to be compiled at every start.
    private readonly SortedList<int, OrderedDictionary<string, SymbolDay>> days = [];

    /// <summary>Why each symbol that is not trading was stopped.</summary>
    private readonly OrderedDictionary<string, HaltReason> stopped = [];

    /// <summary>The symbol whose auction's trades come next.</summary>
    private SymbolDay? inAuction;

    /// <summary>The days that have results, oldest first.</summary>
    public IEnumerable<DateOnly> Dates => days.Keys.Select(DateOnly.FromDayNumber);

    /// <summary>The last day of which some events were not seen, if any were not.</summary>
    public DateOnly? PartialThrough { get; set; }

    /// <summary>A day's results in the order in which they began, from a place among them.</summary>
    public IEnumerable<SymbolResult> Of(DateOnly date, int skip = 0) =>
        days.GetValueOrDefault(date.DayNumber)?.Values.Skip(skip).Select(day => day.Result) ?? [];

    public SymbolResult? Find(DateOnly date, string symbol) => Day(date, symbol)?.Result;

    public override void On(in StatusChanged e)
    {
        if (e.Reason is not { } reason)
        {
            stopped.Remove(e.Symbol);
            return;
        }

        if (!stopped.TryGetValue(e.Symbol, out var before) || before != reason)
        {
            if (reason != HaltReason.Ipo)
            {
                Begin(e.Time, e.Symbol).AddStop(reason);
            }

            stopped[e.Symbol] = reason;
        }
        else if (e.Status == TradingStatus.QuoteOnly)
        {
            // A halt of an earlier day counts for this one too, even if it ends before the open.
            Begin(e.Time, e.Symbol);
        }
    }

    public override void On(in AuctionResult e)
    {
        inAuction = Begin(e.Time, e.Symbol);
        inAuction.AddAuction(e);
    }

    public override void On(in Trade e)
    {
        if (e.Auction is not null)
        {
            inAuction?.AddAuctionTrade(e.TradeId);
        }
    }

    public override void On(in OfficialPrice e) => Begin(e.Time, e.Symbol).AddOfficial(e);

    public override void On(in Correction e)
    {
        switch (e.What)
        {
            case CorrectionKind.Official:
                Begin(e.Time, e.Symbol).Correct(e.Auction.GetValueOrDefault(), e.Price);
                break;
            case CorrectionKind.PreviousClose when DayBefore(e.Time, e.Symbol) is { IsAdjusted: false } earlier:
                earlier.Correct(AuctionKind.Close, e.Price);
                break;
            case CorrectionKind.Bust:
                var day = Begin(e.Time, e.Symbol);
                day.Result = day.Result with { BrokenTrades = day.Result.BrokenTrades + 1 };
                break;
        }
    }

    /// <summary>Each bust has two of these, and only they give its shares.</summary>
    public override void On(in FillBusted e)
    {
        if (e.Side == Side.Buy)
        {
            Begin(e.Time, e.Symbol).Break(e.TradeId, e.Quantity);
        }
    }

    public override void On(in CorporateAction e)
    {
        DayBefore(e.Time, e.Symbol)?.IsAdjusted = true;
        if (e.What != CorporateActionKind.Delist)
        {
            return;
        }

        // A halt in the night has begun a day that the symbol will not see.
        var next = calendar.TradingDayOf(e.Time).DayNumber;
        stopped.Remove(e.Symbol);
        if (days.TryGetValue(next, out var symbols) && symbols.Remove(e.Symbol) && symbols.Count == 0)
        {
            days.Remove(next);
        }
    }

    /// <summary>
    /// Forgets the oldest days, but never the last two, until there are at most so many days and results.
    /// </summary>
    public void Trim(int mostDays, int mostResults)
    {
        var results = days.Values.Sum(symbols => symbols.Count);
        while (days.Count > 2 && (days.Count > mostDays || results > mostResults))
        {
            results -= days.GetValueAtIndex(0).Count;
            days.RemoveAt(0);
        }
    }

    public void Save(BinaryWriter to)
    {
        to.Write(PartialThrough?.DayNumber ?? 0);
        to.Write(stopped.Count);
        foreach (var (symbol, reason) in stopped)
        {
            to.Write(symbol);
            to.Write((byte)reason);
        }

        to.Write(days.Count);
        foreach (var (dayNumber, symbols) in days)
        {
            to.Write(dayNumber);
            to.Write(symbols.Count);
            foreach (var day in symbols.Values)
            {
                day.Save(to);
            }
        }
    }

    public void Load(BinaryReader from)
    {
        PartialThrough = from.ReadInt32() is > 0 and var number ? DateOnly.FromDayNumber(number) : null;
        for (var count = from.ReadInt32(); count > 0; count--)
        {
            stopped.Add(from.ReadString(), (HaltReason)from.ReadByte());
        }

        for (var dates = from.ReadInt32(); dates > 0; dates--)
        {
            var date = DateOnly.FromDayNumber(from.ReadInt32());
            days.Add(date.DayNumber, []);
            for (var count = from.ReadInt32(); count > 0; count--)
            {
                var day = SymbolDay.Load(from, date);
                days[date.DayNumber].Add(day.Result.Symbol, day);
            }
        }
    }

    private SymbolDay? Day(DateOnly date, string symbol) =>
        days.TryGetValue(date.DayNumber, out var symbols) ? symbols.GetValueOrDefault(symbol) : null;

    /// <summary>The symbol's trading day before that of a time, whose close is its previous close then.</summary>
    private SymbolDay? DayBefore(MarketTime time, string symbol)
    {
        var today = calendar.TradingDayOf(time).DayNumber;
        var index = days.Count - 1;
        while (index >= 0 && days.GetKeyAtIndex(index) >= today)
        {
            index--;
        }

        return index >= 0 ? days.GetValueAtIndex(index).GetValueOrDefault(symbol) : null;
    }

    /// <summary>The symbol's trading day at a time, which is begun if it has no result yet.</summary>
    private SymbolDay Begin(MarketTime time, string symbol)
    {
        var date = calendar.TradingDayOf(time);
        if (!days.TryGetValue(date.DayNumber, out var symbols))
        {
            symbols = [];
            days.Add(date.DayNumber, symbols);
        }

        if (!symbols.TryGetValue(symbol, out var day))
        {
            day = new(new(date, symbol));
            day.AddStop(stopped.TryGetValue(symbol, out var reason) ? reason : null);
            symbols.Add(symbol, day);
        }

        return day;
    }
}
