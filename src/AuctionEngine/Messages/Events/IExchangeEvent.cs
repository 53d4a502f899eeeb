namespace AuctionEngine;

/// <summary>Something that happened on the exchange. Match on its type for the details.</summary>
public interface IExchangeEvent
{
    /// <summary>When it happened.</summary>
    MarketTime Time { get; }

    /// <summary>The symbol that it happened in.</summary>
    string Symbol { get; }

    /// <summary>Which kind of event it is.</summary>
    EventKind Kind { get; }

    /// <summary>Calls the sink's method for this kind of event.</summary>
    void SendTo(EventSink sink);
}
