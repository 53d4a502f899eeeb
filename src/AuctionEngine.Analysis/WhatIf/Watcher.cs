namespace AuctionEngine.Analysis.WhatIf;

/// <summary>Hears only what becomes of the added order, and a fault.</summary>
internal sealed class Watcher(Action<EngineFault> alarm) : EventSink
{
    public string? Rejection { get; private set; }

    public long Traded { get; private set; }

    public override void On(in CommandRejected e)
    {
        if (e.Member == AddedOrder.Member && e.Id == AddedOrder.Id)
        {
            Rejection ??= e.Message;
        }
    }

    public override void On(in Trade e)
    {
        if ((e.BuyMember == AddedOrder.Member && e.BuyId == AddedOrder.Id)
            || (e.SellMember == AddedOrder.Member && e.SellId == AddedOrder.Id))
        {
            Traded += e.Quantity;
        }
    }

    public override void On(in EngineFault e) => alarm(e);
}
