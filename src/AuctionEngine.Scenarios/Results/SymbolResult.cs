namespace AuctionEngine.Scenarios.Results;

/// <summary>
/// What one symbol's trading day came to, with the desk's corrections. Shares leave out broken trades.
/// </summary>
internal sealed record SymbolResult(DateOnly Date, string Symbol)
{
    public OfficialResult? Open { get; init; }

    public OfficialResult? Close { get; init; }

    public OfficialResult? Ipo { get; init; }

    /// <summary>The shares of all its Halt Auctions, those that end a pause included.</summary>
    public long HaltShares { get; init; }

    /// <summary>
    /// The halts that it was in, one that lasts from an earlier day included. The wait for an IPO is none.
    /// </summary>
    public int Halts { get; init; }

    public int Pauses { get; init; }

    /// <summary>Its trades of any kind that the desk broke.</summary>
    public int BrokenTrades { get; init; }

    public long AuctionShares => (Open?.Shares ?? 0) + (Close?.Shares ?? 0) + (Ipo?.Shares ?? 0) + HaltShares;

    public OfficialResult? Official(AuctionKind auction) => auction switch
    {
        AuctionKind.Open => Open,
        AuctionKind.Close => Close,
        AuctionKind.Ipo => Ipo,
        _ => null,
    };

    public SymbolResult With(AuctionKind auction, OfficialResult? official) => auction switch
    {
        AuctionKind.Open => this with { Open = official },
        AuctionKind.Close => this with { Close = official },
        AuctionKind.Ipo => this with { Ipo = official },
        _ => this,
    };
}

/// <summary>An official price, and the shares of its auction.</summary>
/// <param name="Price">The price as the desk last corrected it.</param>
/// <param name="FirstPrice">The price as it was first published.</param>
/// <param name="Source">Where that came from.</param>
/// <param name="Shares">The shares that stand.</param>
internal readonly record struct OfficialResult(Price Price, Price FirstPrice, OfficialSource Source, long Shares)
{
    public bool IsCorrected => Price != FirstPrice;
}
