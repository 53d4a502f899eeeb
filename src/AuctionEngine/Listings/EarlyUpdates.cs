namespace AuctionEngine.Listings;

/// <summary>
/// A symbol's updates for one auction before its cutoff, which are sent only when they say something new (rule
/// 11.3).
/// </summary>
internal sealed class EarlyUpdates(AuctionKind auction, MarketTime start)
{
    public AuctionKind Auction { get; } = auction;

    /// <summary>Where their grid begins.</summary>
    public MarketTime Start { get; } = start;

    /// <summary>
    /// Whether the figures may have changed since they were last looked at. Until they do, no timer is set.
    /// </summary>
    public bool NeedsLook { get; set; } = true;

    /// <summary>Whether the auction's own book held an order at the last update.</summary>
    public bool HadOrders { get; set; }

    /// <summary>The figures of the last update, kept only to be compared. There are none before the first.</summary>
    public long[] LastFigures { get; set; } = [];

    public static EarlyUpdates[] Of(TradingDay day, IFeedRules feed) =>
        (feed.EarlyStart(day, AuctionKind.Open), feed.EarlyStart(day, AuctionKind.Close)) switch
        {
            ({ } open, { } close) => [new(AuctionKind.Open, open), new(AuctionKind.Close, close)],
            ({ } open, null) => [new(AuctionKind.Open, open)],
            (null, { } close) => [new(AuctionKind.Close, close)],
            _ => [],
        };

    /// <summary>Whether the auction's cutoff is still to come.</summary>
    public bool AreOn(Session session) => session.Phase < Session.PhaseBefore(Auction);

    /// <summary>Takes an update as the last one, unless it says nothing new, and says whether it did.</summary>
    public bool TryRecord(in AuctionUpdate update)
    {
        // The other fields follow from these. Snapshots hold them, so their order is a stored format.
        ReadOnlySpan<long> figures =
        [
            update.ReferenceLow.Units, update.ReferenceHigh.Units, update.ReferencePrice.Units,
            update.BuyShares, update.SellShares, update.ExpectedShares, update.ExpectedImbalance ?? 0,
            update.IndicativePrice?.Units ?? 0, update.AuctionOnlyPrice?.Units ?? 0, update.ExpectedPrice?.Units ?? 0,
            update.ScheduledTime?.UnixNanoseconds ?? 0,
        ];
        if (figures.SequenceEqual(LastFigures))
        {
            return false;
        }

        if (!figures.TryCopyTo(LastFigures))
        {
            LastFigures = figures.ToArray();
        }

        return true;
    }
}
