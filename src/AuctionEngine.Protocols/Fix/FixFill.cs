namespace AuctionEngine.Protocols.Fix;

/// <summary>The report of an order's part in one of our trades, to which a bust refers.</summary>
/// <param name="TradeId">The trade.</param>
/// <param name="ExecId">The report's ExecID (17).</param>
/// <param name="ExecType">Its ExecType (150).</param>
internal readonly record struct FixFill(long TradeId, long ExecId, char ExecType);
