namespace AuctionEngine;

/// <summary>Where an open order is.</summary>
internal enum BookKind : byte
{
    /// <summary>On the continuous book.</summary>
    Continuous,

    /// <summary>Waiting for the Opening Auction.</summary>
    Opening,

    /// <summary>Waiting for the Closing Auction.</summary>
    Closing,

    /// <summary>Waiting for an IPO or Halt Auction.</summary>
    Halt,

    /// <summary>At another market.</summary>
    Away,
}
