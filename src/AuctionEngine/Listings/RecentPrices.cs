namespace AuctionEngine.Listings;

/// <summary>
/// The prices of a sliding window of time, with a running sum, so that their mean costs the same however many there
/// are.
/// </summary>
/// <remarks>
/// They lie in pages, so that a busy stock's are never copied to grow, and never make the collector look at the
/// whole heap.
/// </remarks>
internal sealed class RecentPrices
{
    private const int PageLength = 4_096;

    private readonly long windowNanoseconds;
    private Page oldest = new(0);
    private Page newest;
    private Page? spare;
    private long sum;
    private int count;

    /// <summary>No price leaves the window before this, in Unix nanoseconds.</summary>
    private long nextExpiry;

    public RecentPrices(TimeSpan window)
    {
        windowNanoseconds = window.Ticks * TimeSpan.NanosecondsPerTick;
        newest = oldest;
    }

    /// <summary>The prices that are in the window, oldest first.</summary>
    public IReadOnlyCollection<(MarketTime Time, Price Price)> At(MarketTime now)
    {
        DropOld(now);
        var samples = new List<(MarketTime, Price)>(count);
        for (var page = oldest; page is not null; page = page.Next)
        {
            samples.AddRange(page.Samples);
        }

        return samples;
    }

    public void Add(MarketTime now, Price price)
    {
        DropOld(now);
        if (newest.Samples.Count == PageLength)
        {
            newest.Next = spare ?? new(PageLength);
            newest = newest.Next;
            spare = null;
        }

        newest.Samples.Enqueue((now, price));
        sum += price.Units;
        count++;
    }

    /// <summary>The mean, rounded down to $0.0001, if the window holds a price.</summary>
    public Price? Mean(MarketTime now)
    {
        DropOld(now);
        return count == 0 ? null : new Price(sum / count);
    }

    private void DropOld(MarketTime now)
    {
        if (now.UnixNanoseconds >= nextExpiry)
        {
            DropExpired(now);
        }
    }

    private void DropExpired(MarketTime now)
    {
        while (oldest.Samples.TryPeek(out var sample))
        {
            nextExpiry = sample.Time.UnixNanoseconds + windowNanoseconds;
            if (nextExpiry > now.UnixNanoseconds)
            {
                return;
            }

            oldest.Samples.Dequeue();
            sum -= sample.Price.Units;
            count--;
            if (oldest is { Samples.Count: 0, Next: { } next })
            {
                spare = oldest;
                spare.Next = null;
                oldest = next;
            }
        }
    }

    private sealed class Page(int capacity)
    {
        public Queue<(MarketTime Time, Price Price)> Samples { get; } = new(capacity);

        public Page? Next { get; set; }
    }
}
