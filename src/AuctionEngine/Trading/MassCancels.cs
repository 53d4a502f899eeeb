using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>
/// Cancels many of a member's orders in one symbol, at a cost by that member's orders (rules 15.3 and 15.4).
/// </summary>
internal static class MassCancels
{
    public static Refusal? CancelAll(Listing listing, in Command command)
    {
        var side = command.StatedSide;
        foreach (var slot in OrdersOf(listing, command.Member))
        {
            ref var order = ref listing.Orders[slot];
            var isOnSide = side is null || order.IsBuy == (side == Side.Buy);
            if (isOnSide && !EntryWindows.IsLocked(listing, order.Book))
            {
                Cancel(listing, slot, CancelReason.Requested, whileAway: OrderMarks.CancelWaiting);
            }
        }

        return null;
    }

    /// <summary>The part of a <c>block</c> that falls to one symbol.</summary>
    public static Refusal? CancelBlocked(Listing listing, in Command command)
    {
        foreach (var slot in OrdersOf(listing, command.Member))
        {
            if (!(command.KeepLocked && EntryWindows.IsLocked(listing, listing.Orders[slot].Book)))
            {
                Cancel(listing, slot, CancelReason.Blocked, whileAway: OrderMarks.Blocked);
            }
        }

        return null;
    }

    private static List<int> OrdersOf(Listing listing, string member) =>
        listing.ByMember.InTimeOrder(listing.Context.Members.Find(member));

    private static void Cancel(Listing listing, int slot, CancelReason reason, OrderMarks whileAway)
    {
        ref var order = ref listing.Orders[slot];
        if (order.Book == BookKind.Away)
        {
            order.Mark(whileAway);
        }
        else
        {
            listing.Cancel(slot, reason);
        }
    }
}
