namespace AuctionEngine.Server.Access;

/// <summary>How much one caller may ask of the server. Past a limit, gRPC answers RESOURCE_EXHAUSTED.</summary>
internal sealed record Limits
{
    /// <summary>The largest request.</summary>
    public const int MessageBytes = 1024 * 1024;

    /// <summary>The most commands in a batch, and the most items in a page.</summary>
    public const int Items = 1_000;

    /// <summary>The most symbols that one subscription or snapshot names.</summary>
    public const int NamedSymbols = 20_000;

    public const int UsualConnections = 10_000;

    /// <summary>How long a new connection has to make a request or to log in.</summary>
    public static readonly TimeSpan FirstWordTime = TimeSpan.FromSeconds(30);

    /// <summary>A member's commands a second. It may send a second's worth at once.</summary>
    public int OrderRate { get; init; } = 100_000;

    /// <summary>A member's open orders.</summary>
    public int OpenOrders { get; init; } = 1_000_000;

    /// <summary>The size of anyone's order.</summary>
    public OrderLimits Order { get; init; } = OrderLimits.None;

    /// <summary>The streams open at once for one account, or without one for one network address.</summary>
    public int Streams { get; init; } = 1_000;

    /// <summary>The feed's unary calls a second, for one account or without one for one network address.</summary>
    public int FeedCallRate { get; init; } = 1_000;

    /// <summary>
    /// The connections of all ports together. By default it is <see cref="UsualConnections"/>, or as many as the
    /// process has room for.
    /// </summary>
    public int? Connections { get; init; }

    /// <summary>How long a write may wait for a subscriber to read before its call is ended.</summary>
    public TimeSpan WriteDeadline { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>What holds for an order that an account sends now, or null if nothing does.</summary>
    public OrderLimits? ForOrdersOf(string account, Accounts inForce) =>
        Order.And(inForce.FindByName(account)?.OrderLimits ?? OrderLimits.None) is { IsNone: false } both ? both : null;
}
