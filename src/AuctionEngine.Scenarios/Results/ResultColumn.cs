namespace AuctionEngine.Scenarios.Results;

/// <summary>A column of the results, in every format that a program reads.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">
/// The type of its values: <see cref="DateOnly"/>, <see cref="string"/>, <see cref="Price"/> or <see cref="long"/>.
/// </param>
/// <param name="Value">Its value in a row, or null.</param>
internal sealed record ResultColumn(string Name, Type Type, Func<SymbolResult, object?> Value)
{
    /// <summary>Scripts rely on these, so a new one goes last.</summary>
    public static IReadOnlyList<ResultColumn> All { get; } =
    [
        new("date", typeof(DateOnly), row => row.Date),
        new("symbol", typeof(string), row => row.Symbol),
        .. OfOfficial(AuctionKind.Open),
        .. OfOfficial(AuctionKind.Close),
        .. OfOfficial(AuctionKind.Ipo),
        Count("halt_shares", row => row.HaltShares),
        Count("halts", row => row.Halts),
        Count("pauses", row => row.Pauses),
        Count("broken_trades", row => row.BrokenTrades),
    ];

    private static ResultColumn Count(string name, Func<SymbolResult, long> value) =>
        new(name, typeof(long), row => value(row));

    private static ResultColumn[] OfOfficial(AuctionKind auction) =>
    [
        new(auction.Word(), typeof(Price), row => row.Official(auction)?.Price),
        new($"{auction.Word()}_shares", typeof(long), row => row.Official(auction)?.Shares),
        new($"{auction.Word()}_source", typeof(string), row => SourceOf(row.Official(auction))),
    ];

    private static string? SourceOf(OfficialResult? official) =>
        official is { IsCorrected: true } ? "corrected" : official?.Source.Word();
}
