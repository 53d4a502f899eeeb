namespace AuctionEngine.Journal;

/// <summary>Writes each event in its stored form, which <see cref="EventDecoder"/> reads.</summary>
/// <remarks>A trade is stored as its two <see cref="Fill"/>s, the buyer's first.</remarks>
internal sealed class EventEncoder(ByteWriter to) : EventSink(takesEveryKind: true)
{
    public override void On(in Trade e)
    {
        On(Fill.Of(e, isBuy: true));
        On(Fill.Of(e, isBuy: false));
    }

    public void On(in Fill e) => OnAny(e);

    private protected override void OnAny<T>(in T e) => FieldEncoder.ToStore(to).Write(e);
}
