using AuctionEngine.Listings;

namespace AuctionEngine.Rulebooks;

/// <summary>The feed's cadence, as the rulebook's keys give it (rules 8.1, 9 and 11.3).</summary>
internal sealed class FeedCadence(Rulebook rules) : IFeedRules
{
    public TimeSpan Interval { get; } = rules.UpdateInterval;

    public MarketTime? EarlyStart(TradingDay day, AuctionKind auction) => auction switch
    {
        AuctionKind.Open when rules.OpeningUpdatesStart is { } time => MarketTime.At(day.Date, time),
        AuctionKind.Close when rules.ClosingUpdatesStart is { } time => day.Closing(time),
        _ => null,
    };

    public bool HidesImbalance(AuctionKind auction) =>
        rules.HideQuoteOnlyImbalance && auction is AuctionKind.Ipo or AuctionKind.Halt;
}
