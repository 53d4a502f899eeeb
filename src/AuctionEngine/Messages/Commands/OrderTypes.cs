namespace AuctionEngine;

/// <summary>The families of order type (rule 2).</summary>
internal static class OrderTypes
{
    public static bool IsOnOpen(this OrderType type) => type is >= OrderType.Moo and <= OrderType.Lloo;

    public static bool IsOnClose(this OrderType type) => type is >= OrderType.Moc and <= OrderType.Lloc;

    public static bool IsAuctionOnly(this OrderType type) => type is >= OrderType.Moo and <= OrderType.Lloc;

    public static bool TakesLimit(this OrderType type) => type is not (OrderType.Market or OrderType.Moo or OrderType.Moc);

    /// <summary>The type as a sentence names it: <c>MOC</c>, or <c>limit</c>.</summary>
    public static string Title(this OrderType type) => type is OrderType.Limit or OrderType.Market ? type.Word() : type.Word().ToUpperInvariant();
}
