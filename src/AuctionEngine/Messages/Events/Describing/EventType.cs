namespace AuctionEngine;

/// <summary>An event's description, for code that has only its <see cref="EventKind"/>.</summary>
internal abstract class EventType
{
    public abstract Audience Audience { get; }

    /// <inheritdoc cref="IEvent{TSelf}.Since"/>
    public abstract int Since { get; }

    /// <summary>Makes an event of the values that a visitor gives.</summary>
    public abstract IExchangeEvent Read<TVisitor>(MarketTime time, string symbol, ref TVisitor fields)
        where TVisitor : IFieldVisitor, allows ref struct;
}

internal sealed class EventType<T> : EventType
    where T : struct, IEvent<T>
{
    public static readonly EventType<T> Instance = new();

    public override Audience Audience => T.Audience;

    public override int Since => T.Since;

    public override IExchangeEvent Read<TVisitor>(MarketTime time, string symbol, ref TVisitor fields) =>
        T.Visit(default, ref fields) with { Time = time, Symbol = symbol };
}
