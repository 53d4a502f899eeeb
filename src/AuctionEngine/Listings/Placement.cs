using System.Runtime.CompilerServices;
using AuctionEngine.Books;

namespace AuctionEngine.Listings;

/// <summary>Puts orders on their books and takes them off, keeping every index and the depth feed in step.</summary>
internal static class Placement
{
    /// <summary>Queues an order on the continuous book, by the ranked price and stamp that it has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Link(this Listing listing, int slot, ref Order order)
    {
        listing.Side(order.IsBuy).Add(slot, ref order);
        if (listing.IsUnprotected(order))
        {
            listing.UnprotectedShorts.Add(listing, slot);
        }
    }

    /// <summary>Gives an order on the continuous book a new ranked price, and restamps it.</summary>
    public static void Move(this Listing listing, int slot, Rank ranked, RepriceReason reason)
    {
        ref var order = ref listing.Orders[slot];
        var wasDisplayedAt = listing.DisplayRank(order);
        listing.Side(order.IsBuy).Take(order, order.Open);
        order.Ranked = ranked;
        order.Stamp = listing.Orders.NextStamp();
        order.Mark(OrderMarks.Slid, false);
        if (ranked != wasDisplayedAt)
        {
            listing.NoteDisplay(ref order);
        }

        listing.Link(slot, ref order);
        listing.ReportRepriced(order, reason);
        listing.DepthFor(order)?.Moved(listing.Displayed(order));
    }

    /// <summary>Takes shares of an order off whichever book it is on. The order itself is left to the caller.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void TakeOff(this Listing listing, in Order order, int shares)
    {
        if (order.Book == BookKind.Continuous)
        {
            listing.Side(order.IsBuy).Take(order, shares);
        }
        else if (order.Book != BookKind.Away)
        {
            listing.Book(order.Book).Take(order, shares);
        }
    }

    /// <summary>Fills shares of an order on the continuous book, and says whether they were displayed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TakeResting(this Listing listing, int slot, ref Order order, int shares)
    {
        var displayed = order.Shown > 0;
        listing.Side(order.IsBuy).Take(order, shares);
        order.Open -= shares;
        if (displayed && (order.Shown -= shares) == 0 && order.Open > 0)
        {
            listing.Context.Depleted.Add(slot);
        }

        return displayed;
    }

    /// <summary>Leaves an order on a book with fewer open shares, and its place.</summary>
    public static void Reduce(this Listing listing, ref Order order, int quantity)
    {
        var unshown = Math.Max(0, order.Shown - quantity);
        listing.TakeOff(order, order.Open - quantity);
        order.Open = quantity;
        order.Shown -= unshown;
        listing.ReportModified(order);
        if (unshown > 0)
        {
            listing.DepthFor(order)?.Reduced(listing.Displayed(order), unshown);
        }
    }

    /// <summary>Cancels an order that is on a book, or away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Cancel(this Listing listing, int slot, CancelReason reason)
    {
        ref var order = ref listing.Orders[slot];
        listing.TakeOff(order, order.Open);
        listing.Drop(slot, ref order, reason);
    }

    /// <summary>Cancels an order that is on no book, or on one that the caller is about to clear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Drop(this Listing listing, int slot, ref Order order, CancelReason reason)
    {
        listing.ReportCancelled(order, reason);
        if (!order.Is(OrderMarks.Arriving))
        {
            listing.ReportWithdrawn(order);
        }

        listing.Orders.Free(slot, ref order);
    }

    /// <summary>
    /// Builds every book anew from the open orders, which is quicker than taking most of them off one by one.
    /// </summary>
    /// <remarks>A capped late order must hold its working price in <see cref="Order.Ranked"/>.</remarks>
    public static void RebuildBooks(this Listing listing, ReadOnlySpan<int> inTimeOrder)
    {
        listing.Bids.Clear();
        listing.Offers.Clear();
        listing.UnprotectedShorts.Clear();
        listing.OpeningBook.Clear();
        listing.ClosingBook.Clear();
        listing.HaltBook.Clear();
        listing.Option?.ClearIndex();
        foreach (var slot in inTimeOrder)
        {
            ref var order = ref listing.Orders[slot];
            if (order.Open == 0 || order.Book == BookKind.Away)
            {
                continue;
            }

            if (order.Book == BookKind.Continuous)
            {
                listing.Link(slot, ref order);
                listing.Option?.Index(listing, slot);
            }
            else
            {
                listing.Book(order.Book).Add(ref order, order.Is(OrderMarks.Capped) ? order.Ranked : Rank.Market);
            }
        }
    }
}
