using System.Runtime.CompilerServices;
using AuctionEngine.Inspection;

namespace AuctionEngine.Auctions;

/// <summary>Runs any of the four auctions, in one step that nothing can interrupt (rule 3).</summary>
internal static class Uncrossing
{
    /// <summary>Reports the auction and its trades, and gives its price. The auction's own book is left for the caller to clear.</summary>
    public static Price? Run(Listing listing, AuctionKind auction, ReadOnlySpan<int> inTimeOrder)
    {
        var venue = listing.Venue;
        venue.Analyst?.Invoke(listing.Symbol, auction)?.Invoke(Analyses.Of(listing, auction, inTimeOrder));

        var pricing = AuctionPricing.Of(listing, auction);
        if (pricing.Expected.Price is not { } price)
        {
            venue.Sink.On(pricing.Result(venue.Now, listing.Symbol));
            return null;
        }

        var pairing = Queue(listing, pricing.Terms, price, inTimeOrder).Pair(pricing.Expected.Shares);
        venue.Sink.On(pricing.Result(venue.Now, listing.Symbol));
        var sales = listing.Sales;
        sales.NextTradeId = sales.Record(listing, price, auction);
        while (pairing.TryNext(out var buySlot, out var sellSlot, out var shares))
        {
            var (laterBuy, laterSell) = pairing.Ahead(8);
            Cache.Prefetch(in listing.Orders[laterBuy]);
            Cache.Prefetch(in listing.Orders[laterSell]);

            ref var buy = ref listing.Orders[buySlot];
            ref var sell = ref listing.Orders[sellSlot];
            var print = new Print(sales.NextTradeId++, price, shares, Fill(listing, buySlot, ref buy, shares), Fill(listing, sellSlot, ref sell, shares), auction);
            listing.ReportTrade(buy, sell, print);
        }

        return price;
    }

    /// <summary>The price at which an order on one of an auction's two books counts (rule 3.1), before any short sale floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rank OwnRank(Listing listing, in Order order) => order.Is(OrderMarks.Capped) ? listing.Book(order.Book).WorkingRank(order) : order.Ranked;

    /// <summary>The same with the floor, or <see cref="Rank.None"/> if the order is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rank WorkingRank(Listing listing, in Order order, Rank floor) =>
        listing.IsUnprotected(order) ? ShortSalePricing.InAuction(OwnRank(listing, order), floor, order.Has(OrderInstructions.NoSlide)) : OwnRank(listing, order);

    private static Allocation Queue(Listing listing, in AuctionTerms terms, Price price, ReadOnlySpan<int> inTimeOrder)
    {
        var (allocation, book, floor) = (listing.Venue.Workspace.Allocation, terms.Book, terms.Floor);
        var orders = listing.Orders.Slots;
        allocation.Start(inTimeOrder.Length);
        foreach (var slot in inTimeOrder)
        {
            ref var order = ref orders[slot];
            if ((order.Book == book || order.Book == BookKind.Continuous) && WorkingRank(listing, order, floor) is var working && working >= Rank.Of(price, order.IsBuy))
            {
                allocation.Side(order.IsBuy).Add(slot, working, order.Open, order.Shown, order.QueuesAsHidden);
            }
        }

        return allocation;
    }

    /// <summary>Takes shares from an order, and says whether they were displayed on the continuous book.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fill(Listing listing, int slot, ref Order order, int shares)
    {
        var displayed = false;
        if (order.Book == BookKind.Continuous)
        {
            displayed = listing.TakeResting(slot, ref order, shares);
        }
        else
        {
            order.Open -= shares;
        }

        if (order.Open == 0)
        {
            listing.Orders.Free(slot, ref order);
        }

        return displayed;
    }
}
