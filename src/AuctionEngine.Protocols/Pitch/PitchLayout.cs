using static AuctionEngine.Protocols.Pitch.PitchField;

namespace AuctionEngine.Protocols.Pitch;

/// <summary>The fields of PITCH messages, by the names that <c>decode</c> prints.</summary>
internal enum PitchField
{
    Seconds,
    Nanoseconds,
    Order,
    Side,
    Shares,
    Remaining,
    Symbol,
    Price,
    Flags,
    Execution,
    Status,
    RegSho,
    Auction,
    ReferencePrice,
    BuyShares,
    SellShares,
    IndicativePrice,
    AuctionOnlyPrice,
    SubId,
    User,
    Password,
    Unit,
    Sequence,
    Count,
    Orders,
    Unused,
}

/// <summary>Where each field of one type of message lies. The fields follow the length and the type with no gaps.</summary>
internal sealed class PitchLayout
{
    private static readonly PitchLayout?[] ByType = Table(
        new(PitchType.Time, (Seconds, 4)),
        new(PitchType.UnitClear, (Nanoseconds, 4)),
        new(PitchType.AddLong, (Nanoseconds, 4), (Order, 8), (PitchField.Side, 1), (Shares, 4), (Symbol, 6), (PitchField.Price, 8), (Flags, 1)),
        new(PitchType.AddShort, (Nanoseconds, 4), (Order, 8), (PitchField.Side, 1), (Shares, 2), (Symbol, 6), (PitchField.Price, 2), (Flags, 1)),
        new(PitchType.AddExpanded, (Nanoseconds, 4), (Order, 8), (PitchField.Side, 1), (Shares, 4), (Symbol, 8), (PitchField.Price, 8), (Flags, 1), (Unused, 5)),
        new(PitchType.Executed, (Nanoseconds, 4), (Order, 8), (Shares, 4), (Execution, 8)),
        new(PitchType.ExecutedAtPrice, (Nanoseconds, 4), (Order, 8), (Shares, 4), (Remaining, 4), (Execution, 8), (PitchField.Price, 8)),
        new(PitchType.ReduceLong, (Nanoseconds, 4), (Order, 8), (Shares, 4)),
        new(PitchType.ReduceShort, (Nanoseconds, 4), (Order, 8), (Shares, 2)),
        new(PitchType.ModifyLong, (Nanoseconds, 4), (Order, 8), (Shares, 4), (PitchField.Price, 8), (Flags, 1)),
        new(PitchType.ModifyShort, (Nanoseconds, 4), (Order, 8), (Shares, 2), (PitchField.Price, 2), (Flags, 1)),
        new(PitchType.Delete, (Nanoseconds, 4), (Order, 8)),
        new(PitchType.TradeLong, (Nanoseconds, 4), (Order, 8), (PitchField.Side, 1), (Shares, 4), (Symbol, 6), (PitchField.Price, 8), (Execution, 8)),
        new(PitchType.TradeShort, (Nanoseconds, 4), (Order, 8), (PitchField.Side, 1), (Shares, 2), (Symbol, 6), (PitchField.Price, 2), (Execution, 8)),
        new(PitchType.TradeExpanded, (Nanoseconds, 4), (Order, 8), (PitchField.Side, 1), (Shares, 4), (Symbol, 8), (PitchField.Price, 8), (Execution, 8)),
        new(PitchType.TradeBreak, (Nanoseconds, 4), (Execution, 8)),
        new(PitchType.TradingStatus, (Nanoseconds, 4), (Symbol, 8), (Status, 1), (RegSho, 1), (Unused, 2)),
        new(PitchType.AuctionUpdate, (Nanoseconds, 4), (Symbol, 8), (Auction, 1), (ReferencePrice, 8), (BuyShares, 4), (SellShares, 4), (IndicativePrice, 8), (AuctionOnlyPrice, 8)),
        new(PitchType.AuctionSummary, (Nanoseconds, 4), (Symbol, 8), (Auction, 1), (PitchField.Price, 8), (Shares, 4)),
        new(PitchType.EndOfSession, (Nanoseconds, 4)),
        new(PitchType.Login, (SubId, 4), (User, 4), (Unused, 2), (Password, 10)),
        new(PitchType.LoginResponse, (Status, 1)),
        new(PitchType.GapRequest, (Unit, 1), (Sequence, 4), (Count, 2)),
        new(PitchType.GapResponse, (Unit, 1), (Sequence, 4), (Count, 2), (Status, 1)),
        new(PitchType.SpinImageAvailable, (Sequence, 4)),
        new(PitchType.SpinRequest, (Sequence, 4)),
        new(PitchType.SpinResponse, (Sequence, 4), (PitchField.Orders, 4), (Status, 1)),
        new(PitchType.SpinFinished, (Sequence, 4)));

    private readonly PitchType type;
    private readonly Range[] places = new Range[(int)Unused + 1];

    private PitchLayout(PitchType type, params (PitchField Field, int Length)[] fields)
    {
        this.type = type;
        Fields = [.. fields.Select(field => field.Field).Where(field => field != Unused)];
        var start = 2;
        foreach (var (field, length) in fields)
        {
            places[(int)field] = start..(start + length);
            start += length;
        }

        LeastLength = this[Fields[^1]].End.Value;
    }

    /// <summary>
    /// The end of the last field that we read. Cboe has lengthened messages: in 2014 Add Order Expanded had 40
    /// bytes.
    /// </summary>
    public int LeastLength { get; }

    public PitchField[] Fields { get; }

    /// <summary>A field that the message lacks is empty.</summary>
    public Range this[PitchField field] => places[(int)field];

    /// <summary>Null for a type that we do not know.</summary>
    public static PitchLayout? Of(PitchType type) => ByType[(int)type];

    private static PitchLayout?[] Table(params PitchLayout[] layouts)
    {
        var table = new PitchLayout?[byte.MaxValue + 1];
        Array.ForEach(layouts, layout => table[(int)layout.type] = layout);
        return table;
    }
}
