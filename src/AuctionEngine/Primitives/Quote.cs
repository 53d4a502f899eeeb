namespace AuctionEngine;

/// <summary>A best bid and offer, either of which may be absent.</summary>
internal readonly record struct Quote(Price? Bid, Price? Ask);
