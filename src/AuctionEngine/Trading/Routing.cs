using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>Sends orders to a market with a better quote, and takes them back (rule 5.3).</summary>
internal static class Routing
{
    public static bool MayRoute(Listing listing, in Order order) =>
        !order.Is(OrderMarks.Routed) && !listing.IsRestricted(order);

    public static void Send(Listing listing, ref Order order, Rank away)
    {
        order.Book = BookKind.Away;
        order.Ranked = away;
        order.Marks = OrderMarks.Routed;
        listing.Context.Send(new OrderRouted
        {
            Time = listing.Context.Now,
            Symbol = listing.Symbol,
            Id = listing.IdOf(order),
            Member = listing.MemberOf(order),
            Side = order.Side,
            Quantity = order.Open,
            Price = away.Price,
        });
    }

    public static Refusal? TakeResult(Listing listing, in Command command)
    {
        var slot = listing.FindOrder(command.Member, command.Id);
        if (slot == OrderPool.NoSlot)
        {
            return OrderEntry.UnknownOrder(listing, command);
        }

        ref var order = ref listing.Orders[slot];
        if (Check(order, command) is { } refusal)
        {
            return refusal;
        }

        if (command.Quantity is { } filled and > 0)
        {
            order.Open -= (int)filled;
            listing.Context.Send(new RouteFilled
            {
                Time = listing.Context.Now,
                Symbol = listing.Symbol,
                Id = listing.IdOf(order),
                Member = listing.MemberOf(order),
                Quantity = filled,
                Price = command.Price ?? order.Ranked.Price,
                OpenQuantity = order.Open,
            });
        }

        Return(listing, slot, ref order);
        return null;
    }

    private static Refusal? Check(in Order order, in Command result)
    {
        if (result is { Quantity: > 0, Price.IsInRange: false })
        {
            return Refusal.UnlessInRange(result.Price, "fill's price");
        }

        if (result.Quantity is not >= 0 || result.Quantity > order.Open)
        {
            return Refusal.Quantity($"The shares filled away must be from 0 to the order's {order.Open}.");
        }

        return order.Book == BookKind.Away ? null : Refusal.State("The order is not at another market.");
    }

    private static void Return(Listing listing, int slot, ref Order order)
    {
        if (order.Open == 0)
        {
            listing.Orders.Free(slot, ref order);
        }
        else if (order.Is(OrderMarks.Blocked))
        {
            listing.Drop(slot, ref order, CancelReason.Blocked);
        }
        else if (order.Is(OrderMarks.CancelWaiting))
        {
            listing.Drop(slot, ref order, CancelReason.Requested);
        }
        else if (EntryWindows.Admit(listing, order.Type, order.TimeInForce, out var book) is { } refusal)
        {
            listing.Drop(
                slot, ref order, refusal.Reason == RejectReason.Halted ? CancelReason.Halted : CancelReason.Expired);
        }
        else
        {
            listing.Arrive(slot, ref order, book, Rank.Market);
        }
    }
}
