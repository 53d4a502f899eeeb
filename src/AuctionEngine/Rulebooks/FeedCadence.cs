using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>The feed's cadence, as the rulebook's keys give it (rules 8.1 and 9).</summary>
internal sealed class FeedCadence(Rulebook rules) : IFeedRules
{
    public TimeSpan Interval { get; } = rules.UpdateInterval;

    public bool HidesImbalance(AuctionKind auction) =>
        rules.HideQuoteOnlyImbalance && auction is AuctionKind.Ipo or AuctionKind.Halt;
}
