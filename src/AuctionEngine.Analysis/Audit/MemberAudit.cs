namespace AuctionEngine.Analysis.Audit;

/// <summary>Judges self-trade prevention and the kill switch (rules 15.1 and 15.4).</summary>
internal sealed class MemberAudit(ShadowSymbol symbol, IReadOnlySet<string> blocked)
{
    /// <summary>The orders that were away when their member was blocked.</summary>
    private readonly HashSet<ShadowOrder> recalled = [];

    public void Judge(in Trade trade, ShadowOrder taker, ShadowOrder maker)
    {
        if (Prevents(taker, maker))
        {
            symbol.Report(
                AuditCheck.SelfTrade,
                $"Trade {trade.TradeId} is between {taker} and {maker}, which both forbid it.");
        }

        JudgeActive(taker);
        JudgeActive(maker);
    }

    /// <summary>Judges shares that were taken off an order to prevent a trade.</summary>
    public void JudgePrevention(ShadowOrder order, long left, ShadowOrder? arriving)
    {
        if (arriving is null || !Prevents(order, arriving) || left >= order.Open)
        {
            symbol.Report(
                AuditCheck.SelfTrade,
                $"The shares of {order} went from {order.Open} to {left}, with no trade to prevent.");
        }
    }

    /// <summary>
    /// Judges an order that is entered, changed, routed, or that rests or trades on the continuous
    /// book.
    /// </summary>
    public void JudgeActive(ShadowOrder order)
    {
        if (blocked.Contains(order.Entry.Member) || recalled.Contains(order))
        {
            symbol.Report(AuditCheck.Blocked, $"A block did not stop {order}.");
        }
    }

    /// <summary>Judges what a block has left of its member's orders.</summary>
    public void JudgeBlock(Command block)
    {
        foreach (var order in symbol.Book.Orders.Where(order => order.Entry.Member == block.Member))
        {
            if (order.Book == BookKind.Away)
            {
                recalled.Add(order);
            }
            else if (!(block.KeepLocked && order.Book is BookKind.Opening or BookKind.Closing))
            {
                JudgeActive(order);
            }
        }
    }

    /// <summary>Whether rule 15.1 keeps two orders from trading on the continuous book.</summary>
    private static bool Prevents(ShadowOrder one, ShadowOrder other) =>
        one.Entry.Member == other.Entry.Member
        && one.Entry.SelfTradePrevention is not null
        && other.Entry.SelfTradePrevention is not null;
}
