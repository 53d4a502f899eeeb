using AuctionEngine.Auctions;
using AuctionEngine.Books;
using AuctionEngine.Listings;
using AuctionEngine.Trading;

namespace AuctionEngine.Engine;

/// <summary>Keeps a failure of the engine's own checks inside its symbol.</summary>
/// <remarks>
/// The symbol is halted and its books are built anew from its orders, so members can cancel, the day still gets its
/// official prices, and the desk can resume it. Only an order that was on its way to a book is cancelled.
/// </remarks>
internal static class Faults
{
    /// <summary>Whether the engine threw, and not a sink, whose exceptions belong to the caller.</summary>
    public static bool IsOurs(ExchangeContext context, Exception failure) =>
        !context.IsInCallersCode
        && failure is InvalidOperationException or IndexOutOfRangeException or NullReferenceException
            or ArithmeticException or ArgumentException;

    public static void Contain(Listing listing, Exception failure)
    {
        var context = listing.Context;
        context.Depleted.Clear();
        var message = $"{listing.Symbol} is halted by a fault in the engine: {failure.Message}";
        context.Send(new EngineFault { Time = context.Now, Symbol = listing.Symbol, Message = message });

        var slots = listing.InTimeOrder();
        foreach (var slot in slots)
        {
            Mend(listing, slot, ref listing.Orders[slot]);
        }

        slots = listing.InTimeOrder();
        listing.Orders.Renumber(slots);
        listing.RebuildBooks(slots);
        if (listing.Status != TradingStatus.Halted)
        {
            Halting.Stop(listing, HaltReason.Fault, "A fault in the engine halted this symbol.");
        }

        listing.Settle();
    }

    private static void Mend(Listing listing, int slot, ref Order order)
    {
        var phase = listing.Session.Phase;
        if (order.Is(OrderMarks.Arriving))
        {
            listing.Drop(slot, ref order, CancelReason.Halted);
        }
        else if (order.Book == BookKind.Opening && phase >= Phase.Regular)
        {
            Sessions.MoveToHaltBook(ref order);
        }
        else if (order.Is(OrderMarks.Capped))
        {
            order.Ranked = listing.OwnRank(order);
        }
        else if (order.Book == BookKind.Continuous && order.Shown == 0 && !order.IsHidden)
        {
            listing.Context.Depleted.Add(slot);
        }
    }
}
