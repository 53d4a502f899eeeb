namespace AuctionEngine;

/// <summary>The kinds of event. The names are those of the <c>event</c> field in JSONL.</summary>
public enum EventKind : byte
{
    /// <summary>See <see cref="AuctionEngine.OrderAccepted"/>.</summary>
    Accepted,

    /// <summary>See <see cref="AuctionEngine.CommandRejected"/>.</summary>
    Rejected,

    /// <summary>See <see cref="AuctionEngine.OrderCancelled"/>.</summary>
    Cancelled,

    /// <summary>See <see cref="AuctionEngine.OrderModified"/>.</summary>
    Modified,

    /// <summary>See <see cref="AuctionEngine.OrderRepriced"/>.</summary>
    Repriced,

    /// <summary>See <see cref="AuctionEngine.Trade"/>.</summary>
    Trade,

    /// <summary>See <see cref="AuctionEngine.OrderRouted"/>.</summary>
    Routed,

    /// <summary>See <see cref="AuctionEngine.RouteFilled"/>.</summary>
    RouteFilled,

    /// <summary>See <see cref="AuctionEngine.StatusChanged"/>.</summary>
    Status,

    /// <summary>See <see cref="AuctionEngine.AuctionUpdate"/>.</summary>
    Update,

    /// <summary>See <see cref="AuctionEngine.AuctionExtended"/>.</summary>
    Extended,

    /// <summary>See <see cref="AuctionEngine.AuctionResult"/>.</summary>
    Auction,

    /// <summary>See <see cref="AuctionEngine.OfficialPrice"/>.</summary>
    Official,

    /// <summary>See <see cref="AuctionEngine.ShortSaleNotice"/>.</summary>
    ShortSale,

    /// <summary>See <see cref="AuctionEngine.ScheduleNotice"/>.</summary>
    Notice,

    /// <summary>See <see cref="AuctionEngine.Correction"/>.</summary>
    Correction,

    /// <summary>See <see cref="AuctionEngine.SurveillanceAlert"/>.</summary>
    Alert,

    /// <summary>See <see cref="AuctionEngine.EngineFault"/>.</summary>
    Fault,
}
