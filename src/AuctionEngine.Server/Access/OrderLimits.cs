namespace AuctionEngine.Server.Access;

/// <summary>How large one order may be. Null is no limit.</summary>
/// <param name="Shares">The most shares.</param>
/// <param name="Value">The most dollars.</param>
internal sealed record OrderLimits(long? Shares, long? Value)
{
    /// <summary>The highest that <see cref="Value"/> may be set to, which no order reaches.</summary>
    public const long MaxValue = 1_000_000_000_000_000;

    public static OrderLimits None { get; } = new(null, null);

    public bool IsNone => Shares is null && Value is null;

    /// <summary>The lower of each limit.</summary>
    public OrderLimits And(OrderLimits other) =>
        other.IsNone ? this : new(Lower(Shares, other.Shares), Lower(Value, other.Value));

    private static long? Lower(long? one, long? other) => one is null || other < one ? other : one;
}
