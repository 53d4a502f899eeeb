namespace AuctionEngine.Auctions;

/// <summary>A halt, or the wait for an IPO, with the prices that were fixed for the auction that will end it (rules 4.3 and 4.4).</summary>
internal sealed class Halt
{
    public required AuctionKind Auction { get; init; }

    /// <summary>The last sale as of the halt, or the issue price.</summary>
    public required Price LastSale { get; set; }

    /// <summary>The NBB as of the halt.</summary>
    public Rank Bid { get; init; } = Rank.None;

    /// <summary>Where today's trades stood at the halt, if it began today.</summary>
    public SalesMark? Mark { get; set; }

    /// <summary>The reason that the desk gave.</summary>
    public string? Note { get; set; }

    public QuoteOnlyPeriod? Period { get; set; }

    /// <summary>Rule 4.7, at the end of a day.</summary>
    public void CarryOver(Price previousClose) => (Period, Mark, LastSale) = (null, null, Auction == AuctionKind.Ipo ? LastSale : previousClose);
}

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

    /// <summary>The Indicative Prices that were published lately, oldest first.</summary>
    public Queue<(MarketTime Time, Price Price)> Published { get; } = new();
}
