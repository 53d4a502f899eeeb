namespace AuctionEngine.Analysis.Audit;

/// <summary>
/// Follows a symbol through its days: each official price comes once and on time, and no order
/// outlives the day.
/// </summary>
internal sealed class DayAudit
{
    private readonly ShadowSymbol symbol;
    private readonly PreviousCloseAudit closes;
    private readonly TradingCalendar calendar;

    // What is still to come today. An entry goes when its time has passed.
    private readonly Dictionary<AuctionKind, MarketTime> due = [];
    private readonly HashSet<AuctionKind> received = [];
    private MarketTime dayStart;
    private MarketTime dayEnd;

    public DayAudit(ShadowSymbol symbol, PreviousCloseAudit closes)
    {
        this.symbol = symbol;
        this.closes = closes;
        calendar = new(symbol.Rulebook);
        StartDay(symbol.Now);
    }

    public bool IsBeforeOpen => due.ContainsKey(AuctionKind.Open);

    public bool IsInTradingDay(MarketTime time) => dayStart <= time && time < dayEnd;

    public void Reschedule(AuctionKind auction, MarketTime time) => due[auction] = time;

    public void Delay(AuctionKind auction, TimeSpan length) => due[auction] = due.GetValueOrDefault(auction) + length;

    public void Judge(OfficialPrice official)
    {
        if (!received.Add(official.Auction))
        {
            symbol.Report(
                AuditCheck.OfficialPrice, $"A second official {official.Auction.Word()} price was published.");
        }
        else if (due.GetValueOrDefault(official.Auction) != official.Time || symbol.AwaitsIpo)
        {
            symbol.Report(
                AuditCheck.OfficialPrice,
                $"An official {official.Auction.Word()} price was published when none was due.");
        }
    }

    /// <summary>Judges all that fell due up to and including a time.</summary>
    public void Pass(MarketTime time)
    {
        while (true)
        {
            foreach (var (auction, at) in due)
            {
                if (at <= time)
                {
                    PassAuction(auction, at);
                }
            }

            if (time < dayEnd)
            {
                return;
            }

            EndDay();
        }
    }

    private void PassAuction(AuctionKind auction, MarketTime time)
    {
        symbol.Now = time;
        due.Remove(auction);
        if (!received.Contains(auction) && !symbol.AwaitsIpo)
        {
            symbol.Report(AuditCheck.OfficialPrice, $"No official {auction.Word()} price was published.");
        }

        // Rule 4.7: what a halted symbol's opening book has left moves to the halt book, and no event says so.
        foreach (var order in symbol.Book.Orders.Where(order => auction == AuctionKind.Open && order.Book == BookKind.Opening))
        {
            order.Book = BookKind.Halt;
            order.Late = null;
        }
    }

    private void EndDay()
    {
        symbol.Now = dayEnd;
        foreach (var order in symbol.Book.Orders.ToList())
        {
            symbol.Report(
                AuditCheck.Shares,
                $"The day ended with {order.Open} shares of {order} neither filled nor cancelled.");
            symbol.Book.Take(order, order.Open, traded: false);
        }

        symbol.Book.Away = default;
        closes.EndDay();
        StartDay(dayEnd);
    }

    private void StartDay(MarketTime time)
    {
        var day = calendar.TradingDayOf(time);
        dayStart = MarketTime.At(day, symbol.Rulebook.DayStart);
        dayEnd = calendar.EndOfDay(day);
        received.Clear();
        foreach (var (auction, at) in new[] { (AuctionKind.Open, MarketTime.At(day, symbol.Rulebook.Open)), (AuctionKind.Close, calendar.Closing(day, symbol.Rulebook.Close)) })
        {
            if (at > time && !symbol.IsOption)
            {
                due[auction] = at;
            }
        }
    }
}
