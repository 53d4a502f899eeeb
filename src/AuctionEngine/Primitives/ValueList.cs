using System.Collections;

namespace AuctionEngine;

/// <summary>
/// A list that never changes and equals any other with the same items, so that a record can hold one.
/// </summary>
internal sealed class ValueList<T> : IReadOnlyList<T>
{
    private readonly T[] items;

    /// <summary>Wraps an array that nobody else holds.</summary>
    public ValueList(T[] items) => this.items = items;

    public int Count => items.Length;

    public T this[int index] => items[index];

    /// <summary>Copies a list. Null stays null, for whoever checks the record to name.</summary>
    public static ValueList<T>? Of(IEnumerable<T>? items) => items is null ? null : new([.. items]);

    public IEnumerator<T> GetEnumerator() => items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => items.GetEnumerator();

    public override bool Equals(object? obj) => obj is ValueList<T> other && items.SequenceEqual(other.items);

    public override int GetHashCode() => items.Aggregate(0, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", items)}]";
}
