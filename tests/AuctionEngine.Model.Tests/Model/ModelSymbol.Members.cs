namespace AuctionEngine.Model.Tests;

/// <summary>Section 15: self-trade prevention, mass cancel and the kill switch.</summary>
internal sealed partial class ModelSymbol
{
    /// <summary>Rule 15.4.</summary>
    public void Block(string member, bool keepLocked)
    {
        foreach (var order in ByTime(order => order.Entry.Member == member && !(keepLocked && IsLocked(order))))
        {
            CancelNowOrOnReturn(order, CancelReason.Blocked);
        }

        Settle();
    }

    private static bool IsSelfTrade(ModelOrder arriving, ModelOrder resting) =>
        arriving.Entry.Member == resting.Entry.Member
        && arriving.Entry.SelfTradePrevention is not null
        && resting.Entry.SelfTradePrevention is not null;

    /// <summary>Rule 15.1. Gives whether the arriving order goes on.</summary>
    private bool PreventSelfTrade(ModelOrder arriving, ModelOrder resting)
    {
        var mode = arriving.Entry.SelfTradePrevention;
        var smaller = Math.Min(arriving.Open, resting.Open);
        var (restingGoes, arrivingGoes) = mode switch
        {
            SelfTradePrevention.Newest => (false, true),
            SelfTradePrevention.Oldest => (true, false),
            SelfTradePrevention.Both => (true, true),
            SelfTradePrevention.Smallest => (resting.Open == smaller, arriving.Open == smaller),
            _ => (resting.Open == smaller || resting.Entry.SelfTradePrevention != mode, arriving.Open == smaller),
        };
        if (restingGoes)
        {
            Cancel(resting, CancelReason.SelfTrade);
        }

        if (mode == SelfTradePrevention.Decrement && restingGoes != arrivingGoes)
        {
            var larger = restingGoes ? arriving : resting;
            Change(larger, larger.Open - smaller, larger.Limit);
        }

        return !arrivingGoes;
    }

    /// <summary>Rule 15.3.</summary>
    private RejectReason? MassCancel(Command command)
    {
        foreach (var order in ByTime(order => order.Entry.Member == command.Member && !IsLocked(order)))
        {
            if (command.StatedSide is not { } side || order.Buys == (side == Side.Buy))
            {
                CancelNowOrOnReturn(order, CancelReason.Requested);
            }
        }

        return null;
    }
}
