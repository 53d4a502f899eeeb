namespace AuctionEngine.Listings;

/// <summary>Where one symbol is in its trading day, and what the desk has changed of it (rules 1.3 and 4.8).</summary>
internal sealed class Session
{
    // Shared with every other symbol until the desk moves a time.
    private MarketTime[] ends;

    /// <summary>Joins a day at an instant whose timers have run.</summary>
    public Session(TradingDay day, bool isOption, MarketTime now, IFeedRules feed)
    {
        Day = day;
        IsOption = isOption;
        ends = isOption ? day.OptionEnds : day.StockEnds;
        LimitOnCloseCutoff = day.LimitOnCloseCutoff;
        EarlyUpdates = isOption ? [] : Listings.EarlyUpdates.Of(day, feed);
        while (EndOf(Phase) <= now)
        {
            Phase++;
        }

        if (FeedAuction is not null)
        {
            NextUpdate = now.NextOnGrid(start: EndOf(Phase - 1), feed.Interval);
        }
    }

    public TradingDay Day { get; }

    public bool IsOption { get; }

    public Phase Phase { get; set; }

    /// <summary>
    /// The next point on the grid of opening or closing updates. It moves on through a halt, so that they resume in
    /// step.
    /// </summary>
    public MarketTime NextUpdate { get; set; }

    /// <summary>The updates that come before a cutoff, the open's first. Most rulebooks have none.</summary>
    public EarlyUpdates[] EarlyUpdates { get; }

    /// <summary>Until when LOC orders are taken, under a rulebook that gives them a cutoff of their own.</summary>
    public MarketTime LimitOnCloseCutoff { get; set; }

    /// <summary>The highest circuit breaker that the symbol has had today, or 0.</summary>
    public int CircuitBreakerLevel { get; set; }

    /// <summary>The random periods drawn today.</summary>
    public int Draws { get; set; }

    public bool OpenSuspended { get; set; }

    public bool CloseSuspended { get; set; }

    public bool IsRegularHours => Phase is Phase.Regular or Phase.ClosingLocked;

    /// <summary>The auction whose cutoff has passed and which has not yet run.</summary>
    public AuctionKind? FeedAuction => IsOption ? null : Phase switch
    {
        Phase.OpeningLocked => AuctionKind.Open,
        Phase.ClosingLocked => AuctionKind.Close,
        _ => null,
    };

    /// <summary>The status of the hour.</summary>
    public TradingStatus Status => Phase switch
    {
        Phase.Regular or Phase.ClosingLocked => TradingStatus.Regular,
        _ when IsOption => TradingStatus.Closed,
        Phase.Overnight => TradingStatus.Closed,
        Phase.AfterHours => TradingStatus.AfterHours,
        _ => TradingStatus.PreOpening,
    };

    /// <summary>The phase that an Opening or Closing Auction ends.</summary>
    public static Phase PhaseBefore(AuctionKind auction) =>
        auction == AuctionKind.Open ? Phase.OpeningLocked : Phase.ClosingLocked;

    public MarketTime EndOf(Phase phase) => ends[(int)phase];

    public MarketTime TimeOf(AuctionKind auction) => EndOf(PhaseBefore(auction));

    public void SetEnd(Phase phase, MarketTime time)
    {
        if (time != EndOf(phase))
        {
            ends = [.. ends];
            ends[(int)phase] = time;
        }
    }

    public bool IsSuspended(AuctionKind auction) => auction == AuctionKind.Open ? OpenSuspended : CloseSuspended;

    public void SetSuspended(AuctionKind auction, bool suspended)
    {
        if (auction == AuctionKind.Open)
        {
            OpenSuspended = suspended;
        }
        else
        {
            CloseSuspended = suspended;
        }
    }
}
