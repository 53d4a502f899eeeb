using AuctionEngine.Auctions;
using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>What falls due by itself, in time order and then in listing order (rule 1.3).</summary>
internal sealed class Timers
{
    private static readonly MarketTime Never = new(long.MaxValue);

    // A symbol whose timer moves is entered again, and its old entry is dropped when it comes up.
    private readonly PriorityQueue<Listing, Key> queue = new();

    /// <summary>When the first timer is due, or an instant after every other.</summary>
    public MarketTime Next { get; private set; } = Never;

    /// <summary>Takes note of a symbol's next timer, after anything that may have moved it.</summary>
    public void Schedule(Listing listing)
    {
        var due = DueOf(listing);
        if (due != listing.Due)
        {
            listing.Due = due;
            queue.Enqueue(listing, new(due.UnixNanoseconds, listing.Index));
        }

        FindNext();
    }

    /// <summary>Takes the symbol that is due at <see cref="Next"/>. The caller runs it, and schedules it again.</summary>
    public Listing TakeNext()
    {
        var listing = queue.Dequeue();
        listing.Due = Never;
        return listing;
    }

    /// <summary>Runs a symbol's timers of this instant: the end of a Quote-Only Period, the session change, the feed update.</summary>
    public static void Run(Listing listing)
    {
        var now = listing.Context.Now;
        if (listing.Halt?.Period?.End <= now)
        {
            QuoteOnlyPeriods.End(listing);
        }

        while (listing.Session.EndOf(listing.Session.Phase) <= now)
        {
            Sessions.EndPhase(listing);
        }

        AuctionFeed.PublishDue(listing);
    }

    private static MarketTime DueOf(Listing listing)
    {
        var session = listing.Session;
        var due = Earlier(session.EndOf(session.Phase), session.FeedAuction is null ? Never : session.NextUpdate);
        return listing.Halt?.Period is { } period ? Earlier(due, Earlier(period.NextUpdate, period.End ?? Never)) : due;
    }

    private static MarketTime Earlier(MarketTime one, MarketTime other) => one < other ? one : other;

    private void FindNext()
    {
        while (queue.TryPeek(out var listing, out var key) && listing.Due.UnixNanoseconds != key.Due)
        {
            queue.Dequeue();
        }

        Next = queue.Count > 0 ? queue.Peek().Due : Never;
    }

    private readonly record struct Key(long Due, int Index) : IComparable<Key>
    {
        public int CompareTo(Key other) => Due != other.Due ? (Due < other.Due ? -1 : 1) : Index - other.Index;
    }
}
