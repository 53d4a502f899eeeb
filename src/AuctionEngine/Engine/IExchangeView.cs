namespace AuctionEngine.Engine;

/// <summary>What a gateway may see of an exchange. Nothing here changes it, or hands out anything that could.</summary>
internal interface IExchangeView
{
    Rulebook Rulebook { get; }

    MarketTime Now { get; }

    /// <summary>The symbols, in listing order.</summary>
    IReadOnlyList<string> Symbols { get; }

    /// <summary>
    /// What never changes of a listed symbol. Unlike <see cref="FindSymbol"/>, it is cheap enough for every order.
    /// </summary>
    SymbolKey? KeyOf(string symbol);

    SymbolView? FindSymbol(string symbol);

    OrderView? FindOrder(string symbol, string member, OrderId id);

    /// <summary>A symbol's displayed book: bids and then offers, each by displayed price and then by time.</summary>
    IReadOnlyList<DisplayedOrder> DisplayedBook(string symbol);
}

/// <summary>A symbol's place in listing order, and whether it is an option series.</summary>
internal readonly record struct SymbolKey(int Index, bool IsOption);
