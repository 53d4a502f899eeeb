namespace AuctionEngine.Analysis.Generating;

/// <summary>
/// An exchange that plays a scenario while it is made up, to say where the bands stand and where a day closed.
/// </summary>
internal sealed class PlayedMarket : EventSink
{
    /// <summary>The seed that a scenario is played with, unless its reader is given another.</summary>
    public const long Seed = 0;

    private readonly Dictionary<string, PriceBands?> bands = [];
    private readonly Exchange exchange;

    public PlayedMarket(Rulebook rules, DateOnly firstDate)
    {
        exchange = new(this, rules, Seed);
        exchange.AdvanceTo(MarketTime.At(firstDate, TimeOnly.MinValue));
    }

    public void Play(in Command row) => exchange.Apply(row.Time == default ? row with { Time = exchange.Now } : row);

    public PriceBands? BandsOf(string symbol, MarketTime time)
    {
        exchange.AdvanceTo(time);
        return bands.GetValueOrDefault(symbol);
    }

    public Price PreviousClose(string symbol, MarketTime time)
    {
        exchange.AdvanceTo(time);
        return exchange.FindSymbol(symbol)!.PreviousClose;
    }

    public override void On(in PriceBands e) => bands[e.Symbol] = e;

    public override void On(in StatusChanged e) => bands[e.Symbol] = null;
}
