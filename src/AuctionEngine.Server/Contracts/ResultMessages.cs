using AuctionEngine.Scenarios.Results;

namespace AuctionEngine.Server.Contracts;

/// <summary>A day's results as the API gives them, and back.</summary>
internal static class ResultMessages
{
    public static V1.SymbolResult From(SymbolResult result) => new()
    {
        Symbol = result.Symbol,
        Open = From(result.Open),
        Close = From(result.Close),
        Ipo = From(result.Ipo),
        HaltShares = result.HaltShares,
        Halts = (uint)result.Halts,
        Pauses = (uint)result.Pauses,
        BrokenTrades = (uint)result.BrokenTrades,
    };

    public static SymbolResult ToRow(this V1.SymbolResult result, DateOnly date) => new(date, result.Symbol)
    {
        Open = ToCore(result.Open),
        Close = ToCore(result.Close),
        Ipo = ToCore(result.Ipo),
        HaltShares = result.HaltShares,
        Halts = (int)result.Halts,
        Pauses = (int)result.Pauses,
        BrokenTrades = (int)result.BrokenTrades,
    };

    private static V1.OfficialResult? From(OfficialResult? result) => result is not { } official ? null : new()
    {
        Price = official.Price.ToString(),
        FirstPrice = official.FirstPrice.ToString(),
        Source = official.Source.ToWire(),
        Shares = official.Shares,
    };

    private static OfficialResult? ToCore(V1.OfficialResult? official) => official is null
        ? null
        : new(Price.Parse(official.Price), Price.Parse(official.FirstPrice), official.Source.ToCore(), official.Shares);
}
