using System.Runtime.CompilerServices;
using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>An exchange's symbols, by name and in listing order.</summary>
/// <remarks>
/// A symbol's index is part of its orders' ids on the wire, so a delisted one leaves a gap that no other takes.
/// </remarks>
internal sealed class ListingTable
{
    private readonly NameTable indexes = new();
    private readonly List<Listing?> byIndex = [];
    private readonly List<string> symbols = [];

    /// <summary>The symbols that are listed, in listing order.</summary>
    public IReadOnlyList<string> Symbols => symbols;

    public IEnumerable<Listing> All => byIndex.OfType<Listing>();

    public int Count => symbols.Count;

    /// <summary>The index that the next listing gets.</summary>
    public int NextIndex => byIndex.Count;

    public Listing this[int index] => byIndex[index]!;

    /// <summary>
    /// The listings whose index is at least this one. Unlike a count of symbols, that outlasts a delisting.
    /// </summary>
    public IEnumerable<Listing> From(int index) => byIndex.Skip(index).OfType<Listing>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Listing? Find(string symbol) =>
        indexes.Find(symbol) is var index and not NameTable.Unknown ? byIndex[index] : null;

    public void Add(Listing listing)
    {
        SkipTo(listing.Index);
        indexes.Add(listing.Symbol);
        byIndex.Add(listing);
        symbols.Add(listing.Symbol);
    }

    public void Remove(Listing listing)
    {
        indexes.Forget(listing.Symbol);
        byIndex[listing.Index] = null;
        symbols.Remove(listing.Symbol);
    }

    /// <summary>Leaves gaps up to an index, as a snapshot had them.</summary>
    public void SkipTo(int index)
    {
        while (byIndex.Count < index)
        {
            indexes.Skip();
            byIndex.Add(null);
        }
    }
}
