using System.Runtime.CompilerServices;

namespace AuctionEngine;

/// <summary>
/// A price as one side sees it, so that each rule is written once: a higher rank is always more aggressive.
/// </summary>
/// <remarks>A buy's rank is its price, and a sell's is its price negated.</remarks>
internal readonly record struct Rank(long Value)
{
    private const long Infinite = 1L << 40;

    /// <summary>Ahead of every price: a market order, or no bound.</summary>
    public static Rank Market => new(Infinite);

    /// <summary>Behind every price: an empty side.</summary>
    public static Rank None => new(-Infinite);

    /// <summary>The same price as the other side sees it. An empty side is no bound to it.</summary>
    public Rank Opposite => new(-Value);

    /// <summary>
    /// The price. Buys and sells come in no order, so this and <see cref="IsPrice"/> do not branch on the sign.
    /// </summary>
    public Price Price => new((Value ^ (Value >> 63)) - (Value >> 63));

    public bool IsPrice
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Price.Units != Infinite;
    }

    public Price? AsPrice => IsPrice ? Price : null;

    /// <summary>Like <see cref="Price"/>, it does not branch on the side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rank Of(Price price, bool isBuy) => new(price.Units * ((2 * (isBuy ? 1 : 0)) - 1));

    public static Rank OfLimit(Price? limit, bool isBuy) => limit is { } price ? Of(price, isBuy) : Market;

    public static Rank OfQuote(Price? quote, bool isBuy) => quote is { } price ? Of(price, isBuy) : None;

    public static Rank Min(Rank left, Rank right) => new(Math.Min(left.Value, right.Value));

    public static Rank Max(Rank left, Rank right) => new(Math.Max(left.Value, right.Value));

    // The compiler's own version goes through a comparer, which is not always inlined.
    public bool Equals(Rank other) => Value == other.Value;

    public override int GetHashCode() => Value.GetHashCode();

    public static bool operator <(Rank left, Rank right) => left.Value < right.Value;

    public static bool operator >(Rank left, Rank right) => left.Value > right.Value;

    public static bool operator <=(Rank left, Rank right) => left.Value <= right.Value;

    public static bool operator >=(Rank left, Rank right) => left.Value >= right.Value;
}
