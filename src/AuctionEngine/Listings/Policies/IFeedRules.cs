namespace AuctionEngine.Listings;

/// <summary>When the Auction Feed's updates come, and how much they show (rule 8).</summary>
internal interface IFeedRules
{
    /// <summary>The time between two updates.</summary>
    TimeSpan Interval { get; }

    /// <summary>When a day's opening or closing updates begin, if that is before their cutoff (rule 11.3).</summary>
    MarketTime? EarlyStart(TradingDay day, AuctionKind auction);

    /// <summary>Whether an auction's updates give the paired shares on both sides.</summary>
    bool HidesImbalance(AuctionKind auction);
}
