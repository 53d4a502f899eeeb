namespace AuctionEngine;

/// <summary>What a symbol is doing.</summary>
public enum TradingStatus : byte
{
    /// <summary>Outside the trading day.</summary>
    Closed,

    /// <summary>Trading before the Opening Auction.</summary>
    PreOpening,

    /// <summary>Trading between the Opening and Closing Auctions.</summary>
    Regular,

    /// <summary>Trading after the Closing Auction.</summary>
    AfterHours,

    /// <summary>Stopped by the desk, or awaiting an IPO.</summary>
    Halted,

    /// <summary>Collecting orders for an IPO or Halt Auction.</summary>
    QuoteOnly,
}
