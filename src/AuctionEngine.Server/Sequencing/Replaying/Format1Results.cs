namespace AuctionEngine.Server.Sequencing;

/// <summary>
/// Release 1's snapshots hold no results. What the feed last said of each symbol gives its latest day's prices.
/// </summary>
internal static class Format1Results
{
    public static void Recover(ExchangeState state)
    {
        foreach (var symbol in state.Feed.TakeSnapshot().Symbols)
        {
            foreach (var item in symbol.Latest)
            {
                // Its statuses give no reason for a halt.
                var e = item.Event is StatusChanged status
                    ? status with { Reason = state.Exchange.FindSymbol(symbol.Symbol)?.HaltReason }
                    : item.Event;
                e.SendTo(state.Results);
            }
        }

        state.Results.PartialThrough = state.Reached.Date;
    }
}
