namespace AuctionEngine.Scenarios.Explain;

/// <summary>One unbroken stretch in which a symbol was halted or quote-only.</summary>
/// <param name="Start">The place in <see cref="SymbolHistory.Events"/> of the status that began it.</param>
/// <param name="End">The place of the status or the delisting that ended it, unless the scenario stops first.</param>
/// <param name="Events">The symbol's events from the one up to the other.</param>
/// <param name="Bands">The last price bands before it, if there were any.</param>
internal sealed record HaltSpell(int Start, int? End, IReadOnlyList<IExchangeEvent> Events, PriceBands? Bands)
{
    public IEnumerable<StatusChanged> Statuses => Events.OfType<StatusChanged>();

    public static IEnumerable<HaltSpell> AllIn(SymbolHistory history)
    {
        List<IExchangeEvent> events = [];
        PriceBands? bands = null;
        foreach (var (place, e) in history.Events.Index())
        {
            var stops = e is StatusChanged { Status: TradingStatus.Halted or TradingStatus.QuoteOnly };
            if (events.Count > 0
                && e is StatusChanged or CorporateAction { What: CorporateActionKind.Delist }
                && !stops)
            {
                yield return new(place - events.Count, place, events, bands);
                events = [];
            }
            else if (events.Count > 0 || stops)
            {
                events.Add(e);
            }
            else if (e is PriceBands latest)
            {
                bands = latest;
            }
        }

        if (events.Count > 0)
        {
            yield return new(history.Events.Count - events.Count, null, events, bands);
        }
    }

    public bool Contains(int place) => place >= Start && place < Start + Events.Count;

    public bool Ran(AuctionKind auction) => Events.Any(e => e is AuctionResult result && result.Auction == auction);
}
