namespace AuctionEngine.Scenarios;

/// <summary>The columns of scenarios and order lists.</summary>
internal enum Column : byte
{
    Time,
    Action,
    Symbol,
    Id,
    Member,
    Side,
    Type,
    Tif,
    Qty,
    Price,
    Display,
    Flags,
    Bid,
    Ask,
    Seconds,
    Auction,
    ImprovePrice,
    DirectedTo,
    Counterparty,
    Capacity,
    Note,
    Date,
}
