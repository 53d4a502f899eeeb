namespace AuctionEngine.Listings;

/// <summary>When the Auction Feed's updates come, and how much they show (rule 8).</summary>
internal interface IFeedRules
{
    /// <summary>The time between two updates.</summary>
    TimeSpan Interval { get; }

    /// <summary>Whether an auction's updates give the paired shares on both sides.</summary>
    bool HidesImbalance(AuctionKind auction);
}
