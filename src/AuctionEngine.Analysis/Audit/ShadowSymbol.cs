namespace AuctionEngine.Analysis.Audit;

/// <summary>What the commands and events so far say about one symbol. The checks share it.</summary>
internal sealed class ShadowSymbol(Command listing, Rulebook rulebook, Action<Finding> report)
{
    public Rulebook Rulebook { get; } = rulebook;

    public ShadowBook Book { get; } = new();

    public MarketTime Now { get; set; } = listing.Time;

    public Price ListedAt { get; } = listing.Price.GetValueOrDefault();

    public bool IsOption { get; } = listing.Traits.HasFlag(ListingTraits.Option);

    public bool IsPenny { get; } = listing.Traits.HasFlag(ListingTraits.Penny);

    public bool AwaitsIpo { get; set; } = listing.Traits.HasFlag(ListingTraits.Ipo);

    public TradingStatus Status { get; set; }

    public bool IsStopped => Status is TradingStatus.Halted or TradingStatus.QuoteOnly;

    public bool IsTrading => !IsStopped && Status != TradingStatus.Closed;

    public bool ShortsRestricted { get; set; }

    public Price? NbbAtHalt { get; set; }

    public bool Restricts(ShadowOrder order) => ShortsRestricted && order.Entry.Side == Side.Short;

    public void Report(AuditCheck check, string message) => report(new(Now, listing.Symbol, check, message));
}
