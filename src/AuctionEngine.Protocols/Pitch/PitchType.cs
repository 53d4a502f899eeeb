namespace AuctionEngine.Protocols.Pitch;

/// <summary>A message's second byte.</summary>
internal enum PitchType : byte
{
    Login = 0x01,
    LoginResponse = 0x02,
    GapRequest = 0x03,
    GapResponse = 0x04,
    Time = 0x20,
    AddLong = 0x21,
    AddShort = 0x22,
    Executed = 0x23,
    ExecutedAtPrice = 0x24,
    ReduceLong = 0x25,
    ReduceShort = 0x26,
    ModifyLong = 0x27,
    ModifyShort = 0x28,
    Delete = 0x29,
    TradeLong = 0x2A,
    TradeShort = 0x2B,
    TradeBreak = 0x2C,
    EndOfSession = 0x2D,
    AddExpanded = 0x2F,
    TradeExpanded = 0x30,
    TradingStatus = 0x31,
    SpinImageAvailable = 0x80,
    SpinRequest = 0x81,
    SpinResponse = 0x82,
    SpinFinished = 0x83,
    AuctionUpdate = 0x95,
    AuctionSummary = 0x96,
    UnitClear = 0x97,
}
