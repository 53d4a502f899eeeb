namespace AuctionEngine.Listings;

/// <summary>The time in which orders are collected for an IPO or Halt Auction.</summary>
internal sealed class QuoteOnlyPeriod
{
    /// <summary>When it is due to end, unless the desk holds it. For an IPO that is a secret.</summary>
    public MarketTime? End { get; set; }

    /// <summary>The latest that <see cref="End"/> could be, whatever was drawn.</summary>
    public MarketTime? LatestEnd { get; set; }

    public MarketTime NextUpdate { get; set; }

    public bool HasRandomEnds { get; init; }

    public int AutomaticExtensions { get; set; }

    /// <summary>Whether the desk has extended or held it.</summary>
    public bool IsTimedByDesk { get; set; }

    /// <summary>The band that was hit, if it is a pause.</summary>
    public Price? BandHit { get; set; }

    public ReopeningCollar? Collar { get; set; }

    /// <summary>The Indicative Prices that were published lately, oldest first.</summary>
    public Queue<(MarketTime Time, Price Price)> Published { get; } = new();
}
