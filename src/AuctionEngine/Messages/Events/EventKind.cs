namespace AuctionEngine;

/// <summary>The kinds of event. The names are those of the <c>event</c> field in JSONL.</summary>
/// <remarks>A value is also the number that a journal stores, so it never changes.</remarks>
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

    /// <summary>See <see cref="AuctionEngine.FillBusted"/>.</summary>
    Busted,

    /// <summary>See <see cref="AuctionEngine.PriceBands"/>.</summary>
    Bands,

    /// <summary>See <see cref="AuctionEngine.MemberStatusChanged"/>.</summary>
    MemberStatus,

    /// <summary>See <see cref="AuctionEngine.CorporateAction"/>.</summary>
    CorporateAction,

    /// <summary>See <see cref="AuctionEngine.TopOfBook"/>.</summary>
    Top,
}

/// <summary>Finds a kind's description.</summary>
internal static class EventKinds
{
    public static EventType Describe(this EventKind kind) => kind switch
    {
        EventKind.Accepted => EventType<OrderAccepted>.Instance,
        EventKind.Rejected => EventType<CommandRejected>.Instance,
        EventKind.Cancelled => EventType<OrderCancelled>.Instance,
        EventKind.Modified => EventType<OrderModified>.Instance,
        EventKind.Repriced => EventType<OrderRepriced>.Instance,
        EventKind.Trade => EventType<Trade>.Instance,
        EventKind.Routed => EventType<OrderRouted>.Instance,
        EventKind.RouteFilled => EventType<RouteFilled>.Instance,
        EventKind.Status => EventType<StatusChanged>.Instance,
        EventKind.Update => EventType<AuctionUpdate>.Instance,
        EventKind.Extended => EventType<AuctionExtended>.Instance,
        EventKind.Auction => EventType<AuctionResult>.Instance,
        EventKind.Official => EventType<OfficialPrice>.Instance,
        EventKind.ShortSale => EventType<ShortSaleNotice>.Instance,
        EventKind.Notice => EventType<ScheduleNotice>.Instance,
        EventKind.Correction => EventType<Correction>.Instance,
        EventKind.Alert => EventType<SurveillanceAlert>.Instance,
        EventKind.Fault => EventType<EngineFault>.Instance,
        EventKind.Busted => EventType<FillBusted>.Instance,
        EventKind.Bands => EventType<PriceBands>.Instance,
        EventKind.MemberStatus => EventType<MemberStatusChanged>.Instance,
        EventKind.CorporateAction => EventType<CorporateAction>.Instance,
        EventKind.Top => EventType<TopOfBook>.Instance,
        _ => throw new InvalidDataException("an event is of a kind that this version does not know"),
    };

    /// <summary>Whether events of this kind go on the public feed.</summary>
    public static bool IsPublic(this EventKind kind) => kind.Describe().Audience == Audience.Public;
}
