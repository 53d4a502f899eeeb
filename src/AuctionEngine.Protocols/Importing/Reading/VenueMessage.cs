namespace AuctionEngine.Protocols.Importing;

/// <summary>What a feed can say, whatever its format.</summary>
internal enum VenueAction : byte
{
    Add,

    /// <summary>Some of an order's shares are cancelled.</summary>
    Reduce,
    Delete,

    /// <summary>An order gets a new size and price, and keeps its id.</summary>
    Modify,

    /// <summary>An order gives way to a new one on the same side.</summary>
    Replace,

    /// <summary>A displayed order trades. Without a price, it trades at its own.</summary>
    Execute,

    /// <summary>A trade that leaves the displayed book as it is.</summary>
    Trade,

    /// <summary>Every order in the symbol is gone.</summary>
    Clear,
    Status,
    Imbalance,

    /// <summary>An auction's price and shares.</summary>
    Cross,
}

internal enum VenueStatus : byte
{
    Trading,
    Halted,
    QuoteOnly,

    /// <summary>PITCH says this both of a stock that it has stopped, and of every stock overnight.</summary>
    Suspended,
}

/// <summary>Whether an execution or a trade is counted in a cross's shares. Few feeds say so outright.</summary>
internal enum CrossPart : byte
{
    No,
    Yes,
    IfNear,
    IfSameInstant,
    IfSamePrint,
}

/// <summary>One message of a feed. Each action fills in the fields that it needs.</summary>
/// <param name="Action">What happened.</param>
/// <param name="Time">When, in nanoseconds since 1970.</param>
/// <param name="Symbol">In which stock.</param>
internal readonly record struct VenueMessage(VenueAction Action, long Time, VenueSymbol Symbol)
{
    /// <summary>How far from a cross the messages that belong to it may lie.</summary>
    public const long Near = MarketTime.NanosecondsPerSecond;

    public ulong Order { get; init; }

    /// <summary>The id of the order that replaces <see cref="Order"/>.</summary>
    public ulong NewOrder { get; init; }

    /// <summary>For an imbalance, the paired shares.</summary>
    public long Shares { get; init; }

    /// <summary>An imbalance's buy shares less its sell shares.</summary>
    public long Surplus { get; init; }

    /// <summary>Zero if there is none. For an imbalance, the price at which its shares are counted.</summary>
    public Price Price { get; init; }

    /// <summary>The order's side. A modify gives it only in some feeds.</summary>
    public bool? IsBuy { get; init; }

    /// <summary>Whether a modified order goes to the back, even if only its size falls.</summary>
    public bool LosesPlace { get; init; }

    public CrossPart CrossPart { get; init; }

    public VenueStatus Status { get; init; }

    /// <summary>The auction of a cross or an imbalance, or the one that will end a halt.</summary>
    public AuctionKind Auction { get; init; }

    /// <summary>The reason for a halt.</summary>
    public string? Note { get; init; }

    public bool IsPartOf(in VenueMessage cross) => Math.Abs(Time - cross.Time) <= Near && CrossPart switch
    {
        CrossPart.Yes or CrossPart.IfNear => true,
        CrossPart.IfSameInstant => Time == cross.Time,
        CrossPart.IfSamePrint => Price == cross.Price && Shares == cross.Shares,
        _ => false,
    };

    /// <summary>
    /// The letters are the same in every feed. Null for any other, such as a session after the close.
    /// </summary>
    public static AuctionKind? AuctionOf(byte letter) => (char)letter switch
    {
        'O' => AuctionKind.Open,
        'C' => AuctionKind.Close,
        'H' => AuctionKind.Halt,
        'I' => AuctionKind.Ipo,
        _ => null,
    };

    public static bool IsBuyOf(byte side) => (char)side switch
    {
        'B' => true,
        'S' => false,
        _ => throw new InvalidDataException("an order's side is neither B nor S"),
    };

    /// <summary>
    /// A number from the wire, held low enough that sums of it cannot overflow. It is then far out of any
    /// range.
    /// </summary>
    public static long Bounded(ulong number) => (long)Math.Min(number, 1UL << 50);
}
