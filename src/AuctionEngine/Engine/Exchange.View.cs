using AuctionEngine.Engine;

namespace AuctionEngine;

// The view is internal, so a public class can implement it only explicitly.
public sealed partial class Exchange : IExchangeView
{
    IReadOnlyList<string> IExchangeView.Symbols => Symbols;

    SymbolKey? IExchangeView.KeyOf(string symbol) =>
        FindListing(symbol) is { } listing ? new(listing.Index, listing.Option is not null) : null;

    SymbolView? IExchangeView.FindSymbol(string symbol) => FindSymbol(symbol);

    OrderView? IExchangeView.FindOrder(string symbol, string member, OrderId id) => FindOrder(symbol, member, id);

    IReadOnlyList<DisplayedOrder> IExchangeView.DisplayedBook(string symbol) => DisplayedBook(symbol);
}
