using AuctionEngine.Server.Publishing;

namespace AuctionEngine.Server.Contracts;

/// <summary>The protos' enums are the core's, each value one higher, since protobuf keeps 0 for "unspecified". A test holds them in step.</summary>
internal static class WireEnums
{
    public static V1.Side ToWire(this Side value) => (V1.Side)(value + 1);

    public static Side ToCore(this V1.Side value) => (Side)Lower((int)value);

    public static V1.OrderType ToWire(this OrderType value) => (V1.OrderType)(value + 1);

    public static OrderType ToCore(this V1.OrderType value) => (OrderType)Lower((int)value);

    public static V1.TimeInForce ToWire(this TimeInForce value) => (V1.TimeInForce)(value + 1);

    public static TimeInForce ToCore(this V1.TimeInForce value) => (TimeInForce)Lower((int)value);

    public static V1.Capacity ToWire(this Capacity value) => (V1.Capacity)(value + 1);

    public static V1.Auction ToWire(this AuctionKind value) => (V1.Auction)(value + 1);

    public static AuctionKind ToCore(this V1.Auction value) => (AuctionKind)Lower((int)value);

    public static V1.TradingStatus ToWire(this TradingStatus value) => (V1.TradingStatus)(value + 1);

    public static TradingStatus ToCore(this V1.TradingStatus value) => (TradingStatus)Lower((int)value);

    public static V1.CommandAction ToWire(this CommandAction value) => (V1.CommandAction)(value + 1);

    public static CommandAction ToCore(this V1.CommandAction value) => (CommandAction)Lower((int)value);

    public static V1.RejectReason ToWire(this RejectReason value) => (V1.RejectReason)(value + 1);

    public static RejectReason ToCore(this V1.RejectReason value) => (RejectReason)Lower((int)value);

    public static V1.CancelReason ToWire(this CancelReason value) => (V1.CancelReason)(value + 1);

    public static CancelReason ToCore(this V1.CancelReason value) => (CancelReason)Lower((int)value);

    public static V1.CancelledBy ToWire(this CancelledBy value) => (V1.CancelledBy)(value + 1);

    public static CancelledBy ToCore(this V1.CancelledBy value) => (CancelledBy)Lower((int)value);

    public static V1.RepriceReason ToWire(this RepriceReason value) => (V1.RepriceReason)(value + 1);

    public static RepriceReason ToCore(this V1.RepriceReason value) => (RepriceReason)Lower((int)value);

    public static V1.ExtensionReason ToWire(this ExtensionReason value) => (V1.ExtensionReason)(value + 1);

    public static ExtensionReason ToCore(this V1.ExtensionReason value) => (ExtensionReason)Lower((int)value);

    public static V1.OfficialSource ToWire(this OfficialSource value) => (V1.OfficialSource)(value + 1);

    public static OfficialSource ToCore(this V1.OfficialSource value) => (OfficialSource)Lower((int)value);

    public static V1.ShortSaleReason ToWire(this ShortSaleReason value) => (V1.ShortSaleReason)(value + 1);

    public static ShortSaleReason ToCore(this V1.ShortSaleReason value) => (ShortSaleReason)Lower((int)value);

    public static V1.ScheduleChange ToWire(this ScheduleChange value) => (V1.ScheduleChange)(value + 1);

    public static ScheduleChange ToCore(this V1.ScheduleChange value) => (ScheduleChange)Lower((int)value);

    public static V1.CorrectionKind ToWire(this CorrectionKind value) => (V1.CorrectionKind)(value + 1);

    public static CorrectionKind ToCore(this V1.CorrectionKind value) => (CorrectionKind)Lower((int)value);

    public static V1.HaltReason ToWire(this HaltReason value) => (V1.HaltReason)(value + 1);

    public static HaltReason ToCore(this V1.HaltReason value) => (HaltReason)Lower((int)value);

    public static V1.LimitState ToWire(this LimitState value) => (V1.LimitState)(value + 1);

    public static LimitState ToCore(this V1.LimitState value) => (LimitState)Lower((int)value);

    public static V1.SelfTradePrevention ToWire(this SelfTradePrevention value) => (V1.SelfTradePrevention)(value + 1);

    public static SelfTradePrevention ToCore(this V1.SelfTradePrevention value) =>
        (SelfTradePrevention)Lower((int)value);

    public static V1.CorporateActionKind ToWire(this CorporateActionKind value) => (V1.CorporateActionKind)(value + 1);

    public static CorporateActionKind ToCore(this V1.CorporateActionKind value) =>
        (CorporateActionKind)Lower((int)value);

    public static V1.OrderStatus ToWire(this OrderStatus value) => (V1.OrderStatus)(value + 1);

    public static V1.Book ToWire(this BookKind value) => (V1.Book)(value + 1);

    public static Capacity ToCore(this V1.Capacity value) => (Capacity)Lower((int)value);

    // The core's enums are bytes, so without the clamp an unknown value such as 257 would wrap round to a known one.
    private static byte Lower(int value) => (byte)Math.Min((uint)(value - 1), byte.MaxValue);
}
