using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>What is looked up for a command before its turn. A symbol or a member may not be known yet.</summary>
internal readonly record struct Prepared(Listing? Listing, IdKey Key);

/// <summary>The next commands, prepared together so that their waits for memory overlap.</summary>
[InlineArray(Length)]
internal struct Lookahead
{
    public const int Length = 16;

    private Prepared first;
}
