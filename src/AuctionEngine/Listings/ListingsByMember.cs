namespace AuctionEngine.Listings;

/// <summary>For each member, the places in listing order of the symbols in which it may have open orders.</summary>
internal sealed class ListingsByMember
{
    private readonly Dictionary<int, SortedSet<int>> members = [];

    public void Add(int member, int index)
    {
        if (!members.TryGetValue(member, out var indexes))
        {
            indexes = [];
            members.Add(member, indexes);
        }

        indexes.Add(index);
    }

    public void Remove(int member, int index) => members[member].Remove(index);

    /// <summary>The first such place that is not before a given one.</summary>
    public int? Next(int member, int from)
    {
        if (!members.TryGetValue(member, out var indexes) || indexes.Count == 0 || indexes.Max < from)
        {
            return null;
        }

        return indexes.GetViewBetween(from, int.MaxValue).Min;
    }
}
