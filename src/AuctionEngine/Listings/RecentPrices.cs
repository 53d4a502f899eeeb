namespace AuctionEngine.Listings;

/// <summary>The prices of a sliding window of time, with a running sum, so that their mean costs the same however many there are.</summary>
internal sealed class RecentPrices(TimeSpan window)
{
    private readonly Queue<(MarketTime Time, Price Price)> samples = new();
    private long sum;

    /// <summary>The prices that are in the window, oldest first.</summary>
    public IReadOnlyCollection<(MarketTime Time, Price Price)> At(MarketTime now)
    {
        DropOld(now);
        return samples;
    }

    public void Add(MarketTime now, Price price)
    {
        DropOld(now);
        samples.Enqueue((now, price));
        sum += price.Units;
    }

    /// <summary>The mean, rounded down to $0.0001, if the window holds a price.</summary>
    public Price? Mean(MarketTime now)
    {
        DropOld(now);
        return samples.Count == 0 ? null : new Price(sum / samples.Count);
    }

    private void DropOld(MarketTime now)
    {
        var tooOld = now - window;
        while (samples.TryPeek(out var oldest) && oldest.Time <= tooOld)
        {
            sum -= samples.Dequeue().Price.Units;
        }
    }
}
