using System.Runtime.CompilerServices;
using AuctionEngine.Books;

namespace AuctionEngine.Listings;

/// <summary>Which orders the short sale restriction bears on (rules 7.3 and 7.4).</summary>
internal static class RestrictedShorts
{
    public static bool IsRestricted(this Listing listing, in Order order) =>
        order.Side == Side.Short && listing.ShortSale.IsOn;

    /// <summary>Whether an order is a restricted short without the protection of rule 7.4.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsUnprotected(this Listing listing, in Order order) =>
        listing.IsRestricted(order)
        && !(order.Book == BookKind.Continuous
            && order.Shown == order.Open
            && !order.IsSlid
            && order.Is(OrderMarks.DisplayedAboveBid));

    /// <summary>Notes that an order has just been displayed at a new price, or refilled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void NoteDisplay(this Listing listing, ref Order order)
    {
        if (order.Side == Side.Short)
        {
            order.Mark(OrderMarks.DisplayedAboveBid, listing.DisplayRank(order) < listing.AwayBid.Opposite);
        }
    }
}
