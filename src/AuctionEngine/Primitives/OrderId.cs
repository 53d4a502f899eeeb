using System.Text;

namespace AuctionEngine;

/// <summary>A member's name for an order. A string converts to one.</summary>
/// <remarks>
/// It is a slice of UTF-8 that never changes, so millions of ids cost no objects, and one can be kept for ever.
/// </remarks>
public readonly struct OrderId : IEquatable<OrderId>
{
    /// <summary>The most characters in an id, or in a member's name.</summary>
    public const int MaxLength = 64;

    private readonly byte[]? buffer;
    private readonly int start;
    private readonly int length;

    /// <summary>Makes an id from its text.</summary>
    public OrderId(string? text)
    {
        buffer = Encoding.UTF8.GetBytes(text ?? "");
        length = buffer.Length;
    }

    /// <summary>Wraps bytes that the caller will never write to again.</summary>
    internal OrderId(byte[] buffer, int start, int length)
    {
        this.buffer = buffer;
        this.start = start;
        this.length = length;
    }

    /// <summary>Whether there is no id.</summary>
    public bool IsEmpty => length == 0;

    /// <summary>The text as UTF-8.</summary>
    public ReadOnlySpan<byte> Utf8 => new(buffer, start, length);

    /// <summary>The bytes in <see cref="Utf8"/>.</summary>
    internal int Length => length;

    /// <inheritdoc cref="OrderId(string)"/>
    public static implicit operator OrderId(string? text) => new(text);

    /// <summary>Whether two ids have the same text.</summary>
    public static bool operator ==(OrderId left, OrderId right) => left.Equals(right);

    /// <summary>Whether two ids differ.</summary>
    public static bool operator !=(OrderId left, OrderId right) => !left.Equals(right);

    /// <inheritdoc/>
    public bool Equals(OrderId other) => Utf8.SequenceEqual(other.Utf8);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is OrderId other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(Utf8);
        return hash.ToHashCode();
    }

    /// <summary>The id's text.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Utf8);

    internal void Deconstruct(out byte[]? buffer, out int start, out int length)
    {
        buffer = this.buffer;
        start = this.start;
        length = this.length;
    }
}
