namespace AuctionEngine;

/// <summary>The one description of each order type (rule 2).</summary>
internal static class OrderTypes
{
    private static readonly Traits[] ByNumber = Index();

    [Flags]
    private enum Traits : byte
    {
        Unknown = 0,

        /// <summary>A stock's order that trades on the continuous book.</summary>
        Continuous = 1,
        OnOpen = 2,
        OnClose = 4,
        OptionsOnly = 8,
        HasLimit = 16,
    }

    public static bool IsKnown(this OrderType type) => ByNumber[(byte)type] != Traits.Unknown;

    /// <summary>Whether it is a plain limit or market order.</summary>
    public static bool IsContinuous(this OrderType type) => type.Has(Traits.Continuous);

    public static bool IsOnOpen(this OrderType type) => type.Has(Traits.OnOpen);

    public static bool IsOnClose(this OrderType type) => type.Has(Traits.OnClose);

    public static bool IsAuctionOnly(this OrderType type) => type.Has(Traits.OnOpen | Traits.OnClose);

    public static bool IsForStocks(this OrderType type) => type.Has(Traits.Continuous | Traits.OnOpen | Traits.OnClose);

    public static bool TakesLimit(this OrderType type) => type.Has(Traits.HasLimit);

    /// <summary>The auction that an on-open or on-close order is for.</summary>
    public static AuctionKind? Auction(this OrderType type) => type switch
    {
        _ when type.IsOnOpen() => AuctionKind.Open,
        _ when type.IsOnClose() => AuctionKind.Close,
        _ => null,
    };

    /// <summary>The type as a sentence names it: <c>MOC</c>, or <c>limit</c>.</summary>
    public static string Title(this OrderType type) =>
        type.IsContinuous() ? type.Word() : type.Word().ToUpperInvariant();

    private static Traits Describe(OrderType type) => type switch
    {
        OrderType.Limit => Traits.Continuous | Traits.HasLimit,
        OrderType.Market => Traits.Continuous,
        OrderType.Moo => Traits.OnOpen,
        OrderType.Loo or OrderType.Lloo => Traits.OnOpen | Traits.HasLimit,
        OrderType.Moc => Traits.OnClose,
        OrderType.Loc or OrderType.Lloc => Traits.OnClose | Traits.HasLimit,
        OrderType.Mmpi => Traits.OptionsOnly | Traits.HasLimit,
        _ => Traits.Unknown,
    };

    private static bool Has(this OrderType type, Traits any) => (ByNumber[(byte)type] & any) != 0;

    // Every order asks, and a table answers with no branch to mispredict.
    private static Traits[] Index()
    {
        var table = new Traits[byte.MaxValue + 1];
        for (var number = 0; number < table.Length; number++)
        {
            table[number] = Describe((OrderType)number);
        }

        return table;
    }
}
