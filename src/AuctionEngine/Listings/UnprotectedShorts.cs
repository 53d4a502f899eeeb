using AuctionEngine.Books;

namespace AuctionEngine.Listings;

/// <summary>
/// The restricted shorts on the continuous book that a rising bid would move, lowest price first (rule 7.4).
/// </summary>
/// <remarks>
/// An order that leaves is not looked for: its entry goes stale, and is dropped when it is met or when too many
/// are.
/// </remarks>
internal sealed class UnprotectedShorts
{
    private const int StaleAllowance = 64;

    private PriorityQueue<(int Slot, uint Stamp), long>? queue;

    public bool IsEmpty => queue is null || queue.Count == 0;

    public void Add(Listing listing, int slot)
    {
        queue ??= new();
        if (queue.Count > (2 * listing.Orders.Count) + StaleAllowance)
        {
            Reindex(listing);
        }
        else
        {
            Enqueue(listing.Orders[slot], slot);
        }
    }

    /// <summary>Finds them all, as when a restriction begins or ends.</summary>
    public void Reindex(Listing listing)
    {
        (queue ??= new()).Clear();
        var orders = listing.Orders.Slots;
        for (var slot = 0; slot < orders.Length; slot++)
        {
            if (Qualifies(listing, orders[slot]))
            {
                Enqueue(orders[slot], slot);
            }
        }
    }

    /// <summary>Takes out those that are priced at or below the away bid.</summary>
    public void TakeReached(Listing listing, List<int> slots)
    {
        while (queue is not null && queue.TryPeek(out var entry, out var price) && price <= listing.AwayBid.Value)
        {
            queue.Dequeue();
            if (IsCurrent(listing, entry))
            {
                slots.Add(entry.Slot);
            }
        }
    }

    /// <summary>
    /// Lists those that are priced below a floor. There are some only during a halt, when nothing is repriced.
    /// </summary>
    public void CollectBelow(Listing listing, Rank floor, List<int> slots)
    {
        if (queue is null || !queue.TryPeek(out _, out var lowest) || lowest >= floor.Opposite.Value)
        {
            return;
        }

        foreach (var (entry, price) in queue.UnorderedItems)
        {
            if (price < floor.Opposite.Value && IsCurrent(listing, entry))
            {
                slots.Add(entry.Slot);
            }
        }
    }

    public void Clear() => queue?.Clear();

    private static bool IsCurrent(Listing listing, (int Slot, uint Stamp) entry) =>
        listing.Orders[entry.Slot].Stamp == entry.Stamp && Qualifies(listing, listing.Orders[entry.Slot]);

    private static bool Qualifies(Listing listing, in Order order) =>
        order.Open > 0 && order.Book == BookKind.Continuous && listing.IsUnprotected(order);

    private void Enqueue(in Order order, int slot) => queue!.Enqueue((slot, order.Stamp), order.Ranked.Price.Units);
}
