using System.Runtime.CompilerServices;

namespace AuctionEngine;

/// <summary>What was last looked up for some names. This is a mutable struct: never copy one.</summary>
/// <remarks>
/// Callers pass the same few string objects over and over, and comparing references spares hashing their text.
/// </remarks>
internal struct RecentNames<T>
{
    private const int Count = 64;

    private Places places;
    private int latest;

    /// <summary>The value that was kept for this very string, if it still is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFind(string name, out T value)
    {
        ref var place = ref places[latest & (Count - 1)];
        if (!ReferenceEquals(place.Name, name))
        {
            latest = PlaceOf(name);
            place = ref places[latest & (Count - 1)];
        }

        value = place.Value;
        return ReferenceEquals(place.Name, name);
    }

    public void Keep(string name, T value) => places[PlaceOf(name) & (Count - 1)] = (name, value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceOf(string name) => name.Length == 0 ? 0 : name[^1] + (name[0] * 11);

    [InlineArray(Count)]
    private struct Places
    {
        private (string? Name, T Value) first;
    }
}
