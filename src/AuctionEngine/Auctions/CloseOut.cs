using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Auctions;

/// <summary>Cancels the orders that end at the close (rule 4.2). The caller then builds the books anew.</summary>
/// <remarks>
/// These are most of a day's resting orders, so they are picked, reported and freed in three short loops.
/// </remarks>
internal static class CloseOut
{
    public static void Run(Listing listing, ReadOnlySpan<int> inTimeOrder)
    {
        var sieve = listing.Context.Workspace.Sieve;
        var upcoming = listing.Context.DueNext is { } next ? next.Orders.Slots : [];
        while (!inTimeOrder.IsEmpty)
        {
            var ending = sieve.PickNext(default(EndsAtClose), ref inTimeOrder, listing.Orders);
            Report(listing, ending, upcoming);
            listing.Orders.Free(ending);
            upcoming = upcoming[Math.Min(ending.Length, upcoming.Length)..];
        }
    }

    /// <summary>For each order that it reports, it asks for the memory of one of the next symbol's.</summary>
    private static void Report(Listing listing, ReadOnlySpan<int> ending, ReadOnlySpan<Order> upcoming)
    {
        // The two books' orders come in no order, so the reason is looked up and not branched on.
        ReadOnlySpan<CancelReason> reasons = [CancelReason.Expired, CancelReason.AuctionEnded];
        var context = listing.Context;
        var orders = listing.Orders.Slots;
        for (var index = 0; index < ending.Length; index++)
        {
            if (index < upcoming.Length)
            {
                Prefetcher.Prefetch(in upcoming[index]);
            }

            // Through ReportCancelled, even inlined, a close on two threads takes a tenth longer.
            ref var order = ref orders[ending[index]];
            context.Send(new OrderCancelled
            {
                Time = context.Now,
                Symbol = listing.Symbol,
                Id = listing.IdOf(order),
                Member = listing.MemberOf(order),
                Quantity = order.Open,
                Reason = reasons[order.Book == BookKind.Closing ? 1 : 0],
            });
            if (context.Depth is not null)
            {
                listing.ReportWithdrawn(order);
            }
        }
    }

    private readonly struct EndsAtClose : IOrderTest
    {
        // An on-open order is here only if it waits for an IPO (rule 9), and has no time in force to run out. Whether
        // an order is still open is the part that cannot be guessed, so it is joined without a branch.
        public bool Passes(in Order order) =>
            (order.Open > 0)
            & (order.TimeInForce is TimeInForce.Day or TimeInForce.Rho)
            & (order.Book != BookKind.Away)
            & !order.Type.IsOnOpen();
    }
}
