namespace AuctionEngine.Model.Tests;

/// <summary>Section 7: the short sale restriction.</summary>
internal sealed partial class ModelSymbol
{
    private decimal? shortSaleBase;
    private decimal? lastTradeOfEarlierDays;
    private bool triggeredToday;
    private bool carried;

    private bool Restricted => triggeredToday || carried;

    private static bool IsProtected(ModelOrder order) =>
        order.Place == Place.Continuous && order.Shown == order.Open && order.DisplayPrice == order.Working && order.DisplayedAboveNbb;

    private bool IsRestricted(ModelOrder order) => Restricted && order.Entry.Side == Side.Short;

    private decimal? FloorAbove(decimal? nbb) => nbb is { } bid ? StepAbove(bid) : null;

    private bool IsTriggerReached()
    {
        var trigger = shortSaleBase * (100 - Rules.ShortSaleTriggerPercent) / 100;
        return prints.Any(print => print is { Regular: true, Busted: false, Forgotten: false } && print.Price <= trigger);
    }

    private void PublishRestriction(ShortSaleReason reason) => Emit(new ShortSaleNotice { Time = Now, Symbol = Name, Restricted = Restricted, Reason = reason });

    private void LiftRestriction()
    {
        (triggeredToday, carried) = (false, false);
        prints.ForEach(print => print.Forgotten = true);
        PublishRestriction(ShortSaleReason.Lifted);
    }

    private void JudgeAgain()
    {
        if (triggeredToday != IsTriggerReached())
        {
            triggeredToday = !triggeredToday;
            if (triggeredToday || !carried)
            {
                PublishRestriction(ShortSaleReason.Corrected);
            }
        }
    }

    private void RollRestriction()
    {
        var lastTrade = prints.FindLast(print => print is { TradeId: not null, Busted: false })?.Price;
        lastTradeOfEarlierDays = lastTrade ?? lastTradeOfEarlierDays;
        shortSaleBase = awaitsIpo || IsOption ? null : lastTrade is null ? lastTradeOfEarlierDays ?? previousClose : previousClose;
        var expires = carried && !triggeredToday;
        (carried, triggeredToday) = (triggeredToday, false);
        if (expires)
        {
            PublishRestriction(ShortSaleReason.Expired);
        }
    }
}
