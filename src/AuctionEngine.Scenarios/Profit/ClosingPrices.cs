namespace AuctionEngine.Scenarios.Profit;

/// <summary>Each symbol's official close of each day, as the desk's corrections leave it.</summary>
internal sealed class ClosingPrices
{
    private readonly Dictionary<string, History> symbols = [];

    public decimal? Of(string symbol, DateOnly day) =>
        symbols.TryGetValue(symbol, out var history) && history.Closes.TryGetValue(day, out var close) ? close : null;

    /// <summary>Takes note of an event, while the exchange is sending it.</summary>
    public void Hear<TEvent>(Exchange exchange, in TEvent e)
        where TEvent : struct, IExchangeEvent
    {
        switch (e)
        {
            case OfficialPrice { Auction: AuctionKind.Close } official:
                HistoryOf(e.Symbol).Set(exchange.TradingDayOf(e.Symbol), official.Price);
                break;
            case Correction { What: CorrectionKind.Official, Auction: AuctionKind.Close } correction:
                HistoryOf(e.Symbol).Set(exchange.TradingDayOf(e.Symbol), correction.Price);
                break;
            case Correction { What: CorrectionKind.PreviousClose } correction:
                HistoryOf(e.Symbol).CorrectPrevious(exchange.TradingDayOf(e.Symbol), correction.Price);
                break;
            case CorporateAction action:
                HistoryOf(e.Symbol).Actions.Add((exchange.TradingDayOf(e.Symbol), action));
                break;
        }
    }

    private History HistoryOf(string symbol) => symbols.GetValueOrDefault(symbol) ?? (symbols[symbol] = new());

    private sealed class History
    {
        public Dictionary<DateOnly, decimal> Closes { get; } = [];

        public List<(DateOnly Day, CorporateAction Action)> Actions { get; } = [];

        public void Set(DateOnly day, Price close) => Closes[day] = close.Dollars;

        /// <summary>
        /// The corrected price is of a share as it is today, so the corporate actions since that close are undone.
        /// </summary>
        public void CorrectPrevious(DateOnly today, Price corrected)
        {
            var previous = Closes.Keys.Where(day => day < today).DefaultIfEmpty().Max();
            var since = Actions.Where(entry => entry.Day > previous).Select(entry => entry.Action).Reverse().ToList();
            if (previous == default || since.Exists(action => action.What == CorporateActionKind.Delist))
            {
                return;
            }

            Closes[previous] = Math.Round(since.Aggregate(corrected.Dollars, Undo), 4, MidpointRounding.AwayFromZero);
        }

        private static decimal Undo(
            decimal price, CorporateAction action) => SplitRatio.TryParse(action.Ratio) is { } ratio
            ? price * ratio.NewShares / ratio.OldShares
            : price + action.Amount.GetValueOrDefault().Dollars;
    }
}

internal static class TradingDays
{
    /// <summary>The day that a symbol is in, which from the end of one trading day is the next.</summary>
    public static DateOnly TradingDayOf(this Exchange exchange, string symbol) =>
        exchange.FindListing(symbol)!.Session.Day.Date;
}
