namespace AuctionEngine;

/// <summary>The flags of an order.</summary>
[Flags]
public enum OrderInstructions : byte
{
    /// <summary>No flag.</summary>
    None = 0,

    /// <summary>Cancel the order rather than change its price.</summary>
    NoSlide = 1,

    /// <summary>Cancel the order if it would trade on arrival.</summary>
    PostOnly = 2,

    /// <summary>Partial Post Only at Limit; see <see cref="Command.PartialPostPercent"/>.</summary>
    PartialPost = 4,

    /// <summary>An Intermarket Sweep Order, which disregards the away quote.</summary>
    Iso = 8,

    /// <summary>Send what another market could fill to that market.</summary>
    Route = 16,
}
