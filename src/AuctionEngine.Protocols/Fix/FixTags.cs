using System.Collections.Frozen;
using QuickFix;

namespace AuctionEngine.Protocols.Fix;

/// <summary>
/// Every tag that FIX 4.2 and Cboe define for an order, a cancel or a replace, and a few of later versions of FIX.
/// Any other tag is taken for the member's own label.
/// </summary>
/// <remarks>
/// To honour a refused tag, make it a <see cref="Read"/> and read it in <see cref="FixRequestReader"/>.
/// </remarks>
internal static class FixTags
{
    private static readonly Refusal WholeSymbol = new(
        RejectReason.UnknownSymbol, "55 is the whole symbol, as it is listed");
    private static readonly Refusal Shares = Refusal.Order("an order is for the shares in 38");
    private static readonly Refusal AnySize = Refusal.Order("an order trades with any number of shares");
    private static readonly Refusal FixedDisplay =
        Refusal.Order("an order shows the shares in 111, and no member's name");
    private static readonly Refusal OnePrice =
        Refusal.Order("it has no stop, pegged, discretionary or retail-only orders");
    private static readonly Refusal Lifetime = Refusal.Order("59 alone says when an order is live");
    private static readonly Refusal Dollars = Refusal.Order("prices are in dollars a share, for regular settlement");
    private static readonly Refusal OneVenue = Refusal.Order("an order cannot choose another market or firm");
    private static readonly Refusal OtherAuctions =
        Refusal.Order("it has no periodic, Market Close, FLEX or other such auction");

    public static IReadOnlyList<FixTag> All { get; } =
    [
        Read(1, "Account"),
        Read(11, "ClOrdID"),
        Read(18, "ExecInst"),
        Read(37, "OrderID"),
        Read(38, "OrderQty"),
        Read(40, "OrdType"),
        Read(41, "OrigClOrdID"),
        Read(44, "Price"),
        Read(47, "Rule80A"),
        Read(54, "Side"),
        Read(55, "Symbol"),
        Read(59, "TimeInForce"),
        Read(111, "MaxFloor"),
        Read(114, "LocateReqd"),
        Read(167, "SecurityType"),
        Read(204, "CustomerOrFirm"),
        Read(7695, "MassCancelID"),
        Read(7700, "MassCancelInst"),
        Read(7928, "PreventMemberMatch"),
        Read(9303, "RoutingInst"),
        Read(9400, "RoutStrategy"),
        Read(9479, "DisplayIndicator"),
        Read(9618, "MaxRemovePct"),
        Read(9619, "CancelOrigOnReject"),
        Read(9901, "ImprovePrice"),
        Read(9902, "DirectedTo"),

        // Who the order is for, and how its trades are booked and cleared.
        Label(12, "Commission"),
        Label(13, "CommType"),
        Label(76, "ExecBroker"),
        Label(77, "OpenClose"),
        Label(78, "NoAllocs"),
        Label(79, "AllocAccount"),
        Label(80, "AllocShares"),
        Label(81, "ProcessCode"),
        Label(109, "ClientID"),
        Label(203, "CoveredOrUncovered"),
        Label(427, "GTBookingInst"),
        Label(439, "ClearingFirm"),
        Label(440, "ClearingAccount"),
        Label(5700, "LocateBroker"),
        Label(7933, "RoutingFirmID"),
        Label(9324, "ClearingOptionalData"),
        Label(9465, "OrderOrigin"),
        Label(21097, "FrequentTraderID"),
        Label(22003, "ORS"),
        Label(22021, "TerminalOperatorID"),
        Label(22022, "AdditionalClientInfo"),

        // More about the security that 55 names.
        Label(22, "IDSource"),
        Label(48, "SecurityID"),
        Label(106, "Issuer"),
        Label(107, "SecurityDesc"),
        Label(140, "PrevClosePx"),
        Label(207, "SecurityExchange"),
        Label(348, "EncodedIssuerLen"),
        Label(349, "EncodedIssuer"),
        Label(350, "EncodedSecurityDescLen"),
        Label(351, "EncodedSecurityDesc"),

        // The member's own references and notes.
        Label(23, "IOIid"),
        Label(58, "Text"),
        Label(60, "TransactTime"),
        Label(66, "ListID"),
        Label(117, "QuoteID"),
        Label(354, "EncodedTextLen"),
        Label(355, "EncodedText"),
        Label(376, "ComplianceID"),
        Label(377, "SolicitedFlag"),
        Label(7699, "RiskGroupID"),

        // Choices that do not arise: no broker handles an order, there is one market to route to, and no lockout.
        Label(21, "HandlInst"),
        Label(7692, "RiskReset"),
        Label(9350, "RouteDeliveryMethod"),
        Label(20012, "Held"),

        Refused(65, "SymbolSfx", WholeSymbol),
        Refused(200, "MaturityMonthYear", WholeSymbol),
        Refused(201, "PutOrCall", WholeSymbol),
        Refused(202, "StrikePrice", WholeSymbol),
        Refused(205, "MaturityDay", WholeSymbol),
        Refused(206, "OptAttribute", WholeSymbol),
        Refused(223, "CouponRate", WholeSymbol),
        Refused(231, "ContractMultiplier", WholeSymbol, unless: ["1"]),
        Refused(541, "MaturityDate", WholeSymbol),

        Refused(152, "CashOrderQty", Shares),
        Refused(192, "OrderQty2", Shares),
        Refused(516, "OrderPercent", Shares),

        Refused(110, "MinQty", AnySize, unless: ["0", "1"]),

        Refused(210, "MaxShow", FixedDisplay),
        Refused(1138, "DisplayQty", FixedDisplay),
        Refused(8020, "DisplayRange", FixedDisplay, unless: ["0"]),
        Refused(9732, "AttributedQuote", FixedDisplay, unless: ["N"]),

        Refused(99, "StopPx", OnePrice, unless: ["0"]),
        Refused(211, "PegDifference", OnePrice, unless: ["0"]),
        Refused(388, "DiscretionInst", OnePrice),
        Refused(389, "DiscretionOffset", OnePrice, unless: ["0"]),
        Refused(847, "TargetStrategy", OnePrice),
        Refused(9416, "ExtendedExecInst", OnePrice, unless: ["N", "R"]),
        Refused(9622, "DiscretionAmount", OnePrice, unless: ["0"]),
        Refused(25025, "StepUpAmount", OnePrice, unless: ["0"]),

        Refused(126, "ExpireTime", Lifetime),
        Refused(168, "EffectiveTime", Lifetime),
        Refused(336, "TradingSessionID", Lifetime),
        Refused(386, "NoTradingSessions", Lifetime, unless: ["0"]),
        Refused(432, "ExpireDate", Lifetime),
        Refused(22017, "SessionEligibility", Lifetime, unless: ["R"]),

        Refused(15, "Currency", Dollars, unless: ["USD"]),
        Refused(63, "SettlmntTyp", Dollars, unless: ["0"]),
        Refused(64, "FutSettDate", Dollars),
        Refused(120, "SettlCurrency", Dollars, unless: ["USD"]),
        Refused(121, "ForexReq", Dollars, unless: ["N"]),
        Refused(193, "FutSettDate2", Dollars),
        Refused(423, "PriceType", Dollars, unless: ["2"]),

        Refused(100, "ExDestination", OneVenue, unless: ["BATS", "BZX", "Z"]),
        Refused(128, "DeliverToCompID", OneVenue, unless: ["BATS"]),
        Refused(1462, "TargetPartyID", OneVenue),
        Refused(22100, "FloorDestination", OneVenue),
        Refused(22303, "FloorRoutingInst", OneVenue),

        Refused(9355, "CrossTradeFlag", OtherAuctions, unless: ["0"]),
        Refused(9370, "AuctionID", OtherAuctions),
        Refused(21005, "FLEXHedgeExecInst", OtherAuctions),
        Refused(21008, "FLEXPreFacilPrice", OtherAuctions),
        Refused(21010, "FLEXAuctionDuration", OtherAuctions),
        Refused(22006, "Compression", OtherAuctions, unless: ["N"]),
        Refused(22025, "ReferencePrice", OtherAuctions),
        Refused(25020, "CmcSessions", OtherAuctions),
    ];

    private static FrozenDictionary<int, FixTag> ByNumber { get; } = All.ToFrozenDictionary(tag => tag.Number);

    public static FixTag Of(int number) => ByNumber[number];

    public static bool HasMeaning(int number) => ByNumber.GetValueOrDefault(number) is { Use: not FixTagUse.Label };

    /// <summary>Refuses the first tag of a message that asks for what the exchange does not do.</summary>
    public static Refusal? Check(Message message) => CheckFields(message) ?? CheckFields(message.Header);

    /// <summary>Refuses one value of a tag that is read.</summary>
    public static Refusal NotTaken(int number, string value) =>
        Refusal.Order($"The exchange does not take {Of(number).Describe(value)}.");

    private static Refusal? CheckFields(FieldMap fields)
    {
        foreach (var (number, field) in fields)
        {
            if (ByNumber.GetValueOrDefault(number) is { Use: FixTagUse.Refused } tag
                && tag.Check(field.ToString()) is { } refusal)
            {
                return refusal;
            }
        }

        return null;
    }

    private static FixTag Read(int number, string name) => new(number, name, FixTagUse.Read);

    private static FixTag Label(int number, string name) => new(number, name, FixTagUse.Label);

    private static FixTag Refused(int number, string name, Refusal because, string[]? unless = null) =>
        new(number, name, FixTagUse.Refused) { Because = because, Harmless = unless ?? [] };
}
