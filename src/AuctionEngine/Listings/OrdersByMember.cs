using System.Runtime.CompilerServices;
using AuctionEngine.Books;

namespace AuctionEngine.Listings;

/// <summary>
/// Finds a member's open orders in one symbol, at a cost by that member's orders and not by the book.
/// </summary>
internal sealed class OrdersByMember(Listing listing)
{
    private const int RecentCount = 16;

    private readonly Dictionary<int, MemberOrders> members = [];

    // With many symbols the dictionary is seldom in the processor's cache, and a search of it waits three times.
    private Recent recent;

    /// <summary>Notes the newest order, by its entry in the symbol's ids.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int member, int entry)
    {
        ref var orders = ref recent[member & (RecentCount - 1)];
        if (orders is null || orders.Member != member)
        {
            orders = FindOrAdd(member);
        }

        orders.Add(entry);
    }

    /// <summary>The slots of a member's open orders, oldest stamp first.</summary>
    public List<int> InTimeOrder(int member)
    {
        var slots = InOrderOfAcceptance(member, fromNumber: 0, most: int.MaxValue);
        listing.Context.TimeOrder.Sort(slots, listing.Orders);
        return slots;
    }

    /// <summary>
    /// The slots of at most so many of them, from the one with a given <see cref="OrderAccepted.Number"/> on.
    /// </summary>
    public List<int> InOrderOfAcceptance(int member, uint fromNumber, int most)
    {
        var slots = new List<int>();
        if (members.TryGetValue(member, out var orders))
        {
            orders.Collect(fromNumber, most, slots);
            if (orders.IsEmpty)
            {
                Remove(member);
            }
        }

        return slots;
    }

    /// <summary>Starts a new day, once every order is gone.</summary>
    public void Clear()
    {
        // A dictionary lets a key be removed while its keys are read.
        foreach (var member in members.Keys)
        {
            Remove(member);
        }
    }

    private MemberOrders FindOrAdd(int member)
    {
        if (!members.TryGetValue(member, out var orders))
        {
            orders = new(member, listing.Ids, listing.Orders);
            members.Add(member, orders);
            listing.Context.ListingsByMember.Add(member, listing.Index);
        }

        return orders;
    }

    private void Remove(int member)
    {
        members.Remove(member);
        listing.Context.ListingsByMember.Remove(member, listing.Index);
        recent[member & (RecentCount - 1)] = null;
    }

    [InlineArray(RecentCount)]
    private struct Recent
    {
        private MemberOrders? first;
    }
}
