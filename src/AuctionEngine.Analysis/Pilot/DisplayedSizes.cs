using AuctionEngine.Analysis.Audit;

namespace AuctionEngine.Analysis.Pilot;

/// <summary>Keeps the displayed size at each price of each symbol.</summary>
internal sealed class DisplayedSizes : DepthSink
{
    private readonly Dictionary<string, PriceTally> symbols = [];
    private readonly Dictionary<(int Symbol, uint Number), (Price Price, int Shares)> shown = [];

    public PriceTally Of(string symbol) => symbols.TryGetValue(symbol, out var sizes) ? sizes : symbols[symbol] = new();

    public override void Added(in DisplayedOrder order) => Replace(order);

    public override void Reduced(in DisplayedOrder order, int shares) => Replace(order);

    public override void Moved(in DisplayedOrder order) => Replace(order);

    public override void Deleted(in DisplayedOrder order) => Replace(order with { Shares = 0 });

    public override void Traded(in Trade trade, int symbolIndex, in DisplayedOrder? buy, in DisplayedOrder? sell)
    {
        Replace(buy);
        Replace(sell);
    }

    private void Replace(DisplayedOrder? change)
    {
        if (change is not { } order)
        {
            return;
        }

        if (shown.Remove((order.SymbolIndex, order.Number), out var old))
        {
            Of(order.Symbol).Add(order.IsBuy, old.Price, -old.Shares);
        }

        if (order.Shares > 0)
        {
            shown[(order.SymbolIndex, order.Number)] = (order.Price, order.Shares);
            Of(order.Symbol).Add(order.IsBuy, order.Price, order.Shares);
        }
    }
}
