namespace AuctionEngine.Listings;

/// <summary>A stock's price bands and its Limit State, for one stretch of regular trading (rule 12).</summary>
internal sealed class BandState(TimeSpan meanWindow)
{
    private (uint ArrivalStamp, int RestingSlot) lastFill;

    public Price Reference { get; set; }

    /// <summary>How far the mean must be from the reference to replace it.</summary>
    public Price LeastMove { get; set; }

    public PriceRange Prices { get; set; }

    /// <summary>When the reference will be old enough to be replaced, until it is.</summary>
    public MarketTime? ReferenceMatures { get; set; }

    /// <summary>When the margin widens for the close, until it has.</summary>
    public MarketTime? Widens { get; set; }

    public LimitState? LimitState { get; set; }

    /// <summary>When the Limit State becomes a pause, if there is one.</summary>
    public MarketTime? Pauses { get; set; }

    public RecentPrices Samples { get; } = new(meanWindow);

    /// <summary>Whether the next settling is to compare the mean with the reference (rule 12.3).</summary>
    public bool NeedsLook { get; set; }

    /// <summary>Whether the bands have been set since resting orders were last held to them (rule 12.5).</summary>
    public bool AreNew { get; set; }

    /// <summary>What the feed was last told, if anything.</summary>
    public (PriceRange Prices, Price Reference, LimitState? LimitState)? Published { get; set; }

    /// <summary>The band that holds one side's orders back, as that side ranks it.</summary>
    public Rank Edge(bool isBuy) => Rank.Of(isBuy ? Prices.High : Prices.Low, isBuy);

    public void AddSample(MarketTime now, Price price)
    {
        Samples.Add(now, price);
        NeedsLook = true;
    }

    /// <summary>
    /// Takes a fill as a sample, unless it only continues the last, from an order's shown shares into its reserve.
    /// </summary>
    public void AddFill(MarketTime now, Price price, uint arrivalStamp, int restingSlot)
    {
        if (lastFill != (arrivalStamp, restingSlot))
        {
            lastFill = (arrivalStamp, restingSlot);
            AddSample(now, price);
        }
    }
}
