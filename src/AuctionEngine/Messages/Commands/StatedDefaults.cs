namespace AuctionEngine;

/// <summary>
/// The terms that a command other than a new order gives at their default value, which it could not
/// otherwise tell from not giving them. The numbers are stored.
/// </summary>
[Flags]
internal enum StatedDefaults : byte
{
    None = 0,
    Buy = 1,
    Limit = 2,
    Day = 4,
}
