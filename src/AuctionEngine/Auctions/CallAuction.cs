using AuctionEngine.Inspection;

namespace AuctionEngine;

#pragma warning disable CA1822
/// <summary>One auction over a plain list of orders, with no exchange around it.</summary>
public sealed class CallAuction
{
    /// <summary>Adds an order, behind those before it. With no price it is a market order, and with no id it goes by its number, from 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The shares, the price or the display size is out of range.</exception>
    public void Add(OrderId id, Side side, long quantity, Price? price, long? display = null) { }

    /// <summary>Sends the result and then the trades to a sink. They have no time and an empty symbol, and the orders stay as they were.</summary>
    public AuctionResult Run(Price tieBreaker, PriceRange? collar, EventSink sink) => default;

    internal AuctionAnalysis Analyze(Price tieBreaker, PriceRange? collar) => new() { Symbol = "", Depth = [], Orders = [] };
}
