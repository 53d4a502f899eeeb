namespace AuctionEngine;

/// <summary>How long an order lasts.</summary>
public enum TimeInForce : byte
{
    /// <summary>Until the close.</summary>
    Day,

    /// <summary>Until the end of after-hours trading.</summary>
    Gtx,

    /// <summary>Immediate or cancel.</summary>
    Ioc,

    /// <summary>Regular Hours Only: from the Opening Auction to the Closing Auction.</summary>
    Rho,
}
