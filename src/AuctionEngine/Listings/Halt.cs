namespace AuctionEngine.Listings;

/// <summary>
/// A halt, or the wait for an IPO, with the prices that were fixed for the auction that will end it (rules 4.3 and
/// 4.4).
/// </summary>
internal sealed class Halt
{
    public required AuctionKind Auction { get; init; }

    /// <summary>The last sale as of the halt, or the issue price.</summary>
    public required Price LastSale { get; set; }

    /// <summary>The NBB as of the halt.</summary>
    public Rank Bid { get; set; } = Rank.None;

    /// <summary>Where today's trades stood at the halt, if it began today.</summary>
    public SalesMark? Mark { get; set; }

    /// <summary>What caused the latest halt.</summary>
    public HaltReason Reason { get; set; }

    /// <summary>
    /// Whether it ends by itself when the day rolls over, as a circuit breaker of level 3 does (rule 14.2).
    /// </summary>
    public bool EndsWithDay { get; set; }

    /// <summary>The reason that the desk gave.</summary>
    public string? Note { get; set; }

    public QuoteOnlyPeriod? Period { get; set; }

    public TradingStatus Status => Period is null ? TradingStatus.Halted : TradingStatus.QuoteOnly;

    /// <summary>Rule 4.7, at the end of a day.</summary>
    public void CarryOver(Price previousClose)
    {
        Period = null;
        Mark = null;
        if (Auction != AuctionKind.Ipo)
        {
            LastSale = previousClose;
        }
    }
}
