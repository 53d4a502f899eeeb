using AuctionEngine.Auctions;
using AuctionEngine.Desk;
using AuctionEngine.Listings;
using AuctionEngine.Regulation;
using AuctionEngine.Trading;

namespace AuctionEngine.Engine;

/// <summary>What falls due by itself, in time order and then in listing order (rule 1.3).</summary>
internal sealed class Timers
{
    private static readonly MarketTime Never = new(long.MaxValue);

    // A symbol whose timer moves is entered again, and its old entry is dropped when it comes up.
    private readonly PriorityQueue<Listing, Key> queue = new();

    /// <summary>When the first timer is due, or an instant after every other.</summary>
    public MarketTime Next { get; private set; } = Never;

    /// <summary>The symbol that this thread runs after the next, if it is not simply the one behind it here.</summary>
    public Listing? Upcoming { get; set; }

    /// <summary>Takes note of a symbol's next timer, after anything that may have moved it.</summary>
    public void Schedule(Listing listing)
    {
        var due = listing.IsDelisted ? Never : DueOf(listing);
        listing.HasMovedTimer = false;
        if (due != listing.Due)
        {
            listing.Due = due;
            if (due != Never)
            {
                queue.Enqueue(listing, new(due.UnixNanoseconds, listing.Index));
            }
        }

        FindNext();
    }

    /// <summary>
    /// Takes the symbol that is due at <see cref="Next"/>. The caller runs it, and schedules it again.
    /// </summary>
    public Listing TakeNext()
    {
        var listing = queue.Dequeue();
        listing.Due = Never;
        listing.Context.DueNext = Upcoming ?? (queue.TryPeek(out var next, out _) ? next : null);
        return listing;
    }

    /// <summary>Lists the symbols that are due at an instant, in listing order. None may be due before it.</summary>
    public void ListDueAt(MarketTime instant, List<Listing> due)
    {
        due.Clear();
        while (Next == instant)
        {
            due.Add(TakeNext());
            FindNext();
        }

        foreach (var listing in due)
        {
            listing.Due = instant;
            queue.Enqueue(listing, new(instant.UnixNanoseconds, listing.Index));
        }

        FindNext();
    }

    /// <summary>Runs a symbol's timers of this instant, in the order of rules 1.3 and 12.7.</summary>
    public static void Run(Listing listing)
    {
        var now = listing.Context.Now;
        if (listing.Halt is { Period: { } period } halt)
        {
            QuoteOnlyPeriods.RunTimer(listing, halt, period);
        }

        if (listing.Bands is { LimitState: { } direction } limited && limited.Pauses <= now)
        {
            var length = listing.Context.Rules.PauseLength;
            Halting.StopAndResume(listing, HaltReason.Luld, length, new(direction, limited.Prices));
        }

        while (listing.Session.EndOf(listing.Session.Phase) <= now)
        {
            Sessions.EndPhase(listing);
        }

        CorporateActions.RunIfDue(listing);
        if (listing.Bands is { } bands && LimitUpLimitDown.RunTimers(listing, bands))
        {
            listing.Settle();
        }

        AuctionFeed.PublishDue(listing);
    }

    private static MarketTime DueOf(Listing listing)
    {
        var now = listing.Context.Now;
        var session = listing.Session;
        var due = Earlier(session.EndOf(session.Phase), session.FeedAuction is null ? null : session.NextUpdate);
        if (listing.Halt?.Period is { } period)
        {
            due = Earlier(Earlier(due, period.NextUpdate), period.End > now ? period.End : null);
        }

        if (listing.Bands is { } bands)
        {
            due = Earlier(Earlier(Earlier(due, bands.Pauses), bands.ReferenceMatures), bands.Widens);
        }

        foreach (var updates in session.EarlyUpdates)
        {
            if (updates.NeedsLook && updates.AreOn(session))
            {
                due = Earlier(due, now.NextOnGrid(updates.Start, listing.Context.Policies.Feed.Interval));
            }
        }

        return due;
    }

    private static MarketTime Earlier(MarketTime one, MarketTime? other) => other < one ? other.Value : one;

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
