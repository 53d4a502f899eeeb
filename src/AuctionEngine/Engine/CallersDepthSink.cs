using AuctionEngine.Listings;

namespace AuctionEngine.Engine;

/// <summary>
/// Marks each call to a depth sink as the caller's code, as <see cref="ExchangeContext.Send"/> does for events.
/// </summary>
internal sealed class CallersDepthSink(ExchangeContext context, DepthSink sink) : DepthSink
{
    public override void Added(in DisplayedOrder order)
    {
        context.IsInCallersCode = true;
        sink.Added(order);
        context.IsInCallersCode = false;
    }

    public override void Reduced(in DisplayedOrder order, int shares)
    {
        context.IsInCallersCode = true;
        sink.Reduced(order, shares);
        context.IsInCallersCode = false;
    }

    public override void Moved(in DisplayedOrder order)
    {
        context.IsInCallersCode = true;
        sink.Moved(order);
        context.IsInCallersCode = false;
    }

    public override void Deleted(in DisplayedOrder order)
    {
        context.IsInCallersCode = true;
        sink.Deleted(order);
        context.IsInCallersCode = false;
    }

    public override void Traded(in Trade trade, int symbolIndex, in DisplayedOrder? buy, in DisplayedOrder? sell)
    {
        context.IsInCallersCode = true;
        sink.Traded(trade, symbolIndex, buy, sell);
        context.IsInCallersCode = false;
    }

    public override void Refilled(in DisplayedOrder order, OrderId id, string member)
    {
        context.IsInCallersCode = true;
        sink.Refilled(order, id, member);
        context.IsInCallersCode = false;
    }
}
