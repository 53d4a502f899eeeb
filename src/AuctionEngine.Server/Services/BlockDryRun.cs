using AuctionEngine.Engine;
using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.Server.Services;

/// <summary>
/// Tells the desk what a <c>block</c> would cancel, and whether it or an <c>unblock</c> would change anything.
/// </summary>
internal static class BlockDryRun
{
    /// <summary>Adds to the answer of a dry run that was accepted.</summary>
    public static async Task DescribeAsync(Sequencer sequencer, Command command, V1.Answer answer)
    {
        var blocks = command.Action == CommandAction.Block;
        var (now, isBlocked) = await sequencer.QueryAsync(
            state => (state.Exchange.Now, state.Exchange.BlockedMembers.Contains(command.Member)));
        if (isBlocked == blocks)
        {
            answer.Warnings.Add($"{command.Member} is {(blocks ? "blocked already" : "not blocked")}.");
        }

        if (blocks)
        {
            var orders = await OpenOrdersAsync(sequencer, command.Member);
            var cancelled = orders.FindAll(order => !(order.Locked && command.KeepLocked));
            answer.WouldReport.Add(cancelled.Take(Access.Limits.Items).Select(order => ReportOf(order, now)));
            answer.Warnings.Add(Warnings(command, orders, cancelled));
        }
    }

    /// <summary>A page to a query, so that a member with many orders holds nobody up.</summary>
    private static async Task<List<OrderView>> OpenOrdersAsync(Sequencer sequencer, string member)
    {
        var orders = new List<OrderView>();
        for (OrderPlace? next = default(OrderPlace); next is { } from;)
        {
            var page = await sequencer.QueryAsync(
                state => state.Exchange.PageOfOrders(member, symbol: null, from, Access.Limits.Items + 1));
            orders.AddRange(page.Take(Access.Limits.Items).Select(entry => entry.Order));
            next = page.Count > Access.Limits.Items ? page[^1].Place : null;
        }

        return orders;
    }

    private static V1.Report ReportOf(OrderView order, MarketTime now) => Reports.From(new OrderCancelled
    {
        Time = now,
        Symbol = order.Symbol,
        Id = order.Id,
        Member = order.Member,
        Quantity = order.OpenQuantity,
        Reason = CancelReason.Blocked,
    })!;

    private static IEnumerable<string> Warnings(Command block, List<OrderView> orders, List<OrderView> cancelled)
    {
        if (orders.Count == 0)
        {
            yield return $"{block.Member} has no open orders; check the name.";
            yield break;
        }

        var shares = TextTable.Count(cancelled.Sum(order => order.OpenQuantity), "share");
        var symbols = TextTable.Count(cancelled.DistinctBy(order => order.Symbol).Count(), "symbol");
        yield return $"This cancels {TextTable.Count(cancelled.Count, "order")}, for {shares} in {symbols}.";

        if (orders.Count(order => order.Locked) is > 0 and var locked)
        {
            var fate = block.KeepLocked
                ? "would stay, and can still trade"
                : "would go too, which can move its price; consider keep_locked";
            yield return $"{TextTable.Count(locked, "order")} locked for an auction {fate}.";
        }

        if (cancelled.Count(order => order.Book == BookKind.Away) is > 0 and var away)
        {
            yield return $"{TextTable.Count(away, "order")} at another market can still be filled there.";
        }
    }
}
