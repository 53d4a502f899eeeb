using AuctionEngine.Pricing;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>What happened in one symbol while a scenario played: its feed, the engine's working for each auction, and the events of chosen orders.</summary>
internal sealed class SymbolHistory : EventRelay
{
    private readonly List<IExchangeEvent> events = [];
    private readonly List<AuctionAnalysis> analyses = [];
    private readonly Dictionary<int, ExtensionAnalysis> extensions = [];
    private readonly List<ListedSpell> listings = [];
    private readonly Func<OrderId, bool> follows;

    public SymbolHistory(string symbol, AuctionKind auction, Func<OrderId, bool> follows, Rulebook rulebook, long seed)
    {
        Symbol = symbol;
        Auction = auction;
        this.follows = follows;
        Exchange = new(this, rulebook, seed)
        {
            Analyst = (name, kind) => name == symbol && kind == auction ? Keep : null,
            ExtensionAnalyst = KeepExtension,
        };
    }

    public string Symbol { get; }

    public AuctionKind Auction { get; }

    /// <summary>The exchange to play the scenario on.</summary>
    public Exchange Exchange { get; }

    public IReadOnlyList<IExchangeEvent> Events => events;

    /// <summary>One for each <see cref="AuctionResult"/> of the kind <see cref="Auction"/>, in the same order.</summary>
    public IReadOnlyList<AuctionAnalysis> Analyses => analyses;

    /// <summary>Each time that the symbol was listed, in order.</summary>
    public IReadOnlyList<ListedSpell> Listings => listings;

    /// <summary>The listing that the symbol had on a trading day, if it had one.</summary>
    public ListedSpell? ListingOn(DateOnly day)
    {
        var calendar = new TradingCalendar(Exchange.Rulebook);
        return listings.Find(spell => spell.From.Date <= day
            && (spell.Until is not { } end || calendar.TradingDayOf(end) > day));
    }

    /// <summary>
    /// The engine's working for the <see cref="AuctionExtended"/> at a place in <see cref="Events"/>, unless the
    /// desk sent it.
    /// </summary>
    public ExtensionAnalysis? ExtensionAt(int place) => extensions.GetValueOrDefault(place);

    /// <summary>The events of one type, with their places in <see cref="Events"/>.</summary>
    public IEnumerable<(int Index, T Item)> Find<T>()
        where T : struct, IExchangeEvent => events.Index().Where(e => e.Item is T).Select(e => (e.Index, (T)e.Item));

    protected override void OnEvent<TEvent>(in TEvent e)
    {
        if (e.Symbol == Symbol && (e.Kind.IsPublic() || e is Trade { Auction: not null } or EngineFault || OrderLife.OrdersIn(e).Any(order => follows(order.Id))))
        {
            events.Add(e);
            FollowListings(events[^1]);
        }
    }

    private void FollowListings(IExchangeEvent e)
    {
        if (e is CorporateAction { What: CorporateActionKind.Delist })
        {
            listings[^1] = listings[^1] with { Until = e.Time };
        }
        else if (e is StatusChanged && listings is [] or [.., { Until: not null }])
        {
            listings.Add(new(e.Time, Until: null, IsOption: Exchange.FindListing(Symbol)?.Option is not null));
        }
    }

    /// <summary>It comes just before its event.</summary>
    private void KeepExtension(string symbol, ExtensionAnalysis analysis)
    {
        if (symbol == Symbol)
        {
            extensions[events.Count] = analysis;
        }
    }

    private void Keep(AuctionAnalysis analysis) => analyses.Add(analysis with { Orders = [.. analysis.Orders.Where(order => follows(order.Id))] });
}

/// <summary>The time from a symbol's listing until any delisting.</summary>
internal sealed record ListedSpell(MarketTime From, MarketTime? Until, bool IsOption);
