namespace AuctionEngine;

/// <summary>
/// The one description of a kind of event. Its JSONL, CSV and stored forms, and who is sent it, all follow from this.
/// </summary>
internal interface IEvent<TSelf> : IExchangeEvent
    where TSelf : struct, IEvent<TSelf>
{
    static abstract Audience Audience { get; }

    /// <summary>The <see cref="Edition"/> that first had this kind.</summary>
    static virtual int Since => Edition.First;

    new MarketTime Time { get; init; }

    /// <summary>It is empty, and never null, in an event about no symbol.</summary>
    new string Symbol { get; init; }

    /// <summary>Shows a visitor each field but the time and the symbol, in the order that they are stored.</summary>
    /// <returns>An event of the values that the visitor gave back, which is how one is read.</returns>
    static abstract TSelf Visit<TVisitor>(in TSelf e, ref TVisitor fields)
        where TVisitor : IFieldVisitor, allows ref struct;
}

/// <summary>An event for <see cref="Audience.Member"/>, which says which member.</summary>
internal interface IReport : IExchangeEvent
{
    string Member { get; }

    /// <summary>The order that it is about, if it is about one.</summary>
    OrderId Id => default;
}

/// <summary>Who is sent an event.</summary>
[Flags]
internal enum Audience : byte
{
    /// <summary>Everyone, on the feed. It goes with no other.</summary>
    Public = 1,

    /// <summary>One member, in its reports. The event is an <see cref="IReport"/>.</summary>
    Member = 2,

    /// <summary>The desk, whose log keeps it.</summary>
    Desk = 4,

    /// <summary>Only whoever has asked the exchange for it. No log keeps it and no hash covers it.</summary>
    OnRequest = 8,
}
