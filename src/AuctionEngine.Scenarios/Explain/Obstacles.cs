namespace AuctionEngine.Scenarios.Explain;

/// <summary>Says why an auction that was called for did not run.</summary>
internal static class Obstacles
{
    public static string OfDaily(
        SymbolHistory history, ListedSpell listing, MarketTime due, ScheduleNotice? notice) => notice switch
        {
            { Change: ScheduleChange.Suspended } suspension => $"the desk suspended it at {suspension.Time.Clock()}",
            _ when listing.From >= due => $"{history.Symbol} was not listed until {listing.From.Clock()}",
            _ when history.Exchange.Now < due => $"the scenario stops at {history.Exchange.Now.Clock()}",
            _ => $"{history.Symbol} {Stopped(history.Find<StatusChanged>().Last(change => change.Item.Time < due).Item)}",
        };

    public static string OfReopening(SymbolHistory history, HaltSpell halt)
    {
        var last = halt.Statuses.Last();
        var endOfDay = new TradingCalendar(history.Exchange.Rulebook).EndOfDay(last.Time.Date);
        return last switch
        {
            _ when halt.End is { } end && history.Events[end] is CorporateAction =>
                $"{history.Symbol} was delisted first",
            _ when halt.Ran(AuctionKind.Close) =>
                "it had not run when the close drew near, so the Closing Auction ended the halt instead",
            { Status: TradingStatus.QuoteOnly } =>
                $"the scenario stops at {history.Exchange.Now.Clock()}, inside the Quote-Only Period",
            _ when last.Time == endOfDay && halt.Statuses.Count() > 1 =>
                $"the day ended at {last.Time.Clock()}, inside the Quote-Only Period",
            { Reason: HaltReason.CircuitBreaker } =>
                "a circuit breaker of level 3 halts trading for the rest of the day, and ends with no auction",
            _ when halt.Statuses.Count() == 1 => "the desk never started its Quote-Only Period",
            { Reason: HaltReason.Regulatory } =>
                $"the desk halted {history.Symbol} again at {last.Time.Clock()}, and did not start another Quote-Only Period",
            _ => $"{history.Symbol} was halted again at {last.Time.Clock()}, and the desk did not start another Quote-Only Period",
        };
    }

    private static string Stopped(StatusChanged status) => status switch
    {
        { Reason: HaltReason.Ipo } => "was still awaiting its IPO",
        { Status: TradingStatus.QuoteOnly, Reason: HaltReason.Luld } => "was in the Quote-Only Period of a pause",
        { Status: TradingStatus.QuoteOnly, Reason: HaltReason.CircuitBreaker } =>
            "was in the Quote-Only Period of a circuit breaker",
        { Status: TradingStatus.QuoteOnly } => "was in the Quote-Only Period of a halt",
        { Reason: HaltReason.CircuitBreaker } => "was halted by a circuit breaker",
        _ => "was halted",
    };
}
