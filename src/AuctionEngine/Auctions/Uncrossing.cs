using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Listings;
using AuctionEngine.Pricing;
using AuctionEngine.Regulation;

namespace AuctionEngine.Auctions;

/// <summary>Runs any of the four auctions, in one step that nothing can interrupt (rule 3).</summary>
/// <remarks>
/// A large book is worked a few hundred orders to a call. They then stay in the processor's cache from one loop to the
/// next, and .NET, which optimizes what is called often, has done so by a process's second auction.
/// </remarks>
internal static class Uncrossing
{
    /// <summary>Up to so many orders are still in the processor's cache when they are filled.</summary>
    private const int CachedOrders = 4096;

    /// <summary>
    /// Reports the auction and its trades, and gives its price. The auction's own book is left for the caller to
    /// clear.
    /// </summary>
    public static Price? Run(Listing listing, AuctionKind auction, ReadOnlySpan<int> inTimeOrder)
    {
        var context = listing.Context;
        TellAnalyst(listing, auction, inTimeOrder);

        var pricing = AuctionCurves.Price(listing, auction);
        if (pricing.Expected.Price is not { } price)
        {
            context.Send(pricing.Result(context.Now, listing.Symbol));
            return null;
        }

        var pairing = Queue(listing, pricing.Terms, price, inTimeOrder).Pair(pricing.Expected.Shares);
        context.Send(pricing.Result(context.Now, listing.Symbol));
        listing.Sales.BeginTrade(context.Now, price, auction, listing.Session.IsRegularHours);
        listing.Sales.Trades.Reserve(pairing.MostTrades);
        while (!pairing.IsDone)
        {
            listing.Orders.Free(ExecuteSome(listing, auction, price, ref pairing));
        }

        return price;
    }

    /// <summary>
    /// The price at which an order counts, with the short sale floor, or <see cref="Rank.None"/> if it is left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Rank WorkingRank(Listing listing, in Order order, Rank floor) => listing.IsUnprotected(order)
        ? ShortSalePricing.InAuction(listing.OwnRank(order), floor, order.Has(OrderInstructions.NoSlide))
        : listing.OwnRank(order);

    private static void TellAnalyst(Listing listing, AuctionKind auction, ReadOnlySpan<int> inTimeOrder)
    {
        var context = listing.Context;
        if (context.Analyst?.Invoke(listing.Symbol, auction) is not { } receive)
        {
            return;
        }

        var analysis = AuctionWorking.Of(listing, auction, inTimeOrder);
        context.IsInCallersCode = true;
        receive(analysis);
        context.IsInCallersCode = false;
    }

    private static Allocation Queue(Listing listing, in AuctionTerms terms, Price price, ReadOnlySpan<int> inTimeOrder)
    {
        var workspace = listing.Context.Workspace;
        workspace.Allocation.Start(inTimeOrder.Length);
        while (!inTimeOrder.IsEmpty)
        {
            var reaching = workspace.Sieve.PickNext(new LimitReaches(price), ref inTimeOrder, listing.Orders);
            QueueSome(listing, terms, price, reaching);
        }

        return workspace.Allocation;
    }

    private static void QueueSome(Listing listing, in AuctionTerms terms, Price price, ReadOnlySpan<int> inTimeOrder)
    {
        var allocation = listing.Context.Workspace.Allocation;
        var book = terms.Book;
        var otherBook = terms.EndsHalt ? BookKind.Halt : book;
        var floor = terms.Floor;
        var orders = listing.Orders.Slots;
        foreach (var slot in inTimeOrder)
        {
            ref var order = ref orders[slot];
            if (order.Book != book && order.Book != BookKind.Continuous && order.Book != otherBook)
            {
                continue;
            }

            var working = WorkingRank(listing, order, floor);
            if (working >= Rank.Of(price, order.IsBuy))
            {
                allocation.Side(order.IsBuy).Add(slot, working, order.Open, order.Shown, order.QueuesAsHidden);
            }
        }
    }

    /// <summary>Makes the next trades, and gives the slots of the orders that they fill.</summary>
    private static ReadOnlySpan<int> ExecuteSome(
        Listing listing, AuctionKind auction, Price price, scoped ref Pairing pairing)
    {
        var orders = listing.Orders.Slots;
        var trades = listing.Sales.Trades;
        var filled = listing.Context.Workspace.Filled;
        var count = 0;
        while (count + 2 <= filled.Length && pairing.TryNext(out var buySlot, out var sellSlot, out var shares))
        {
            if (orders.Length > CachedOrders)
            {
                var (laterBuy, laterSell) = pairing.Ahead(8);
                Prefetcher.Prefetch(in orders[laterBuy]);
                Prefetcher.Prefetch(in orders[laterSell]);
            }

            ref var buy = ref orders[buySlot];
            ref var sell = ref orders[sellSlot];
            var buyWasDisplayed = Fill(listing, buySlot, ref buy, shares);
            var sellWasDisplayed = Fill(listing, sellSlot, ref sell, shares);
            var tradeId = trades.Add(new(buy.IdEntry, sell.IdEntry, shares));
            listing.ReportTrade(buy, sell, new(tradeId, price, shares, buyWasDisplayed, sellWasDisplayed, auction));

            // Which of the two is filled cannot be guessed, so both are written and only the count depends on it.
            filled[count] = buySlot;
            count += buy.Open == 0 ? 1 : 0;
            filled[count] = sellSlot;
            count += sell.Open == 0 ? 1 : 0;
        }

        return filled.AsSpan(0, count);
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

        return displayed;
    }

    /// <summary>No order works at a price beyond its limit, so one that fails this gets no shares.</summary>
    private readonly struct LimitReaches(Price price) : IOrderTest
    {
        public bool Passes(in Order order) => order.Limit >= Rank.Of(price, order.IsBuy);
    }
}
