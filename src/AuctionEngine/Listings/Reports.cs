using System.Runtime.CompilerServices;
using AuctionEngine.Books;

namespace AuctionEngine.Listings;

/// <summary>Tells the sinks what happened to an order.</summary>
internal static class Reports
{
    /// <summary>Always false, so that a command's handler can return it.</summary>
    public static bool Reject(this ExchangeContext context, in Command command, Refusal refusal, string? symbol = null)
    {
        context.Send(new CommandRejected
        {
            Time = context.Now,
            Symbol = symbol ?? command.Symbol,
            Action = command.Action,
            Id = command.Id,
            Member = command.Member,
            Reason = refusal.Reason,
            Sentence = new(refusal),
            Line = command.Line == 0 ? null : command.Line,
        });
        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ReportAccepted(this Listing listing, in Order order, Price? workingPrice) =>
        listing.Context.Send(new OrderAccepted
        {
            Time = listing.Context.Now,
            Symbol = listing.Symbol,
            Id = listing.IdOf(order),
            Member = listing.MemberOf(order),
            Side = order.Side,
            Type = order.Type,
            TimeInForce = order.Type.IsAuctionOnly() ? null : order.TimeInForce,
            Quantity = order.Open,
            Price = order.Limit.AsPrice,
            WorkingPrice = workingPrice,
            Number = order.DisplayNumber,
        });

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ReportCancelled(this Listing listing, in Order order, CancelReason reason) =>
        listing.Context.Send(new OrderCancelled
        {
            Time = listing.Context.Now,
            Symbol = listing.Symbol,
            Id = listing.IdOf(order),
            Member = listing.MemberOf(order),
            Quantity = order.Open,
            Reason = reason,
            By = order.Is(OrderMarks.DeskCancels) && reason == CancelReason.Requested ? CancelledBy.Desk : null,
        });

    public static void ReportModified(this Listing listing, in Order order) => listing.Context.Send(new OrderModified
    {
        Time = listing.Context.Now,
        Symbol = listing.Symbol,
        Id = listing.IdOf(order),
        Member = listing.MemberOf(order),
        Quantity = order.Open,
        Price = order.Limit.AsPrice,
    });

    public static void ReportRepriced(this Listing listing, in Order order, RepriceReason reason) =>
        listing.Context.Send(new OrderRepriced
        {
            Time = listing.Context.Now,
            Symbol = listing.Symbol,
            Id = listing.IdOf(order),
            Member = listing.MemberOf(order),
            Price = order.Ranked.Price,
            DisplayPrice = order.IsHidden ? null : listing.DisplayRank(order).Price,
            Reason = reason,
        });

    public static void ReportStatus(this Listing listing) => listing.Context.Send(new StatusChanged
    {
        Time = listing.Context.Now,
        Symbol = listing.Symbol,
        Status = listing.Status,
        Note = listing.Halt?.Note,
        Reason = listing.Halt?.Reason,
    });

    /// <summary>Reports a trade between two orders whose open shares it has already reduced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ReportTrade(this Listing listing, in Order buy, in Order sell, in Print print) =>
        Send(listing, buy, sell, print, new Trade
        {
            Time = listing.Context.Now,
            Symbol = listing.Symbol,
            TradeId = print.TradeId,
            Price = print.Price,
            Quantity = print.Shares,
            BuyId = listing.IdOf(buy),
            SellId = listing.IdOf(sell),
            BuyMember = listing.MemberOf(buy),
            SellMember = listing.MemberOf(sell),
            Auction = print.Auction,
            Aggressor = print.Aggressor,
            Directed = print.Directed,
            BuyOpenQuantity = buy.Open,
            SellOpenQuantity = sell.Open,
        });

    /// <summary>Tells the depth feed of an order that has come to rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ReportRested(this Listing listing, in Order order)
    {
        if (listing.DepthFor(order) is { } depth)
        {
            SendAdded(listing, depth, order);
        }
    }

    /// <summary>Tells the depth feed of an order that has left its book.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ReportWithdrawn(this Listing listing, in Order order)
    {
        if (listing.DepthFor(order) is { } depth)
        {
            SendDeleted(listing, depth, order);
        }
    }

    /// <summary>
    /// Who is to hear of a change to an order, if it shows shares on the continuous book and anyone listens.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DepthSink? DepthFor(this Listing listing, in Order order) =>
        listing.Context.Depth is { } depth && order.Shown > 0 && order.Book == BookKind.Continuous ? depth : null;

    public static DisplayedOrder Displayed(this Listing listing, in Order order) =>
        new(
            listing.Context.Now,
            listing.Symbol,
            listing.Index,
            order.DisplayNumber,
            order.IsBuy,
            listing.DisplayRank(order).Price,
            order.Shown);

    // The trade is an argument, not a local, because copying one that was just written field by field stalls the
    // processor.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Send(Listing listing, in Order buy, in Order sell, in Print print, in Trade trade)
    {
        listing.Context.Send(trade);
        if (listing.Context.Depth is { } depth)
        {
            ReportDepth(listing, depth, trade, buy, sell, print);
        }
    }

    // Not inlined, or every order would pay to clear room for a message that few exchanges send.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void SendAdded(Listing listing, DepthSink depth, in Order order) =>
        depth.Added(listing.Displayed(order));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void SendDeleted(Listing listing, DepthSink depth, in Order order) =>
        depth.Deleted(listing.Displayed(order) with { Shares = 0 });

    private static void ReportDepth(
        Listing listing, DepthSink depth, in Trade trade, in Order buy, in Order sell, in Print print) =>
        depth.Traded(
            trade,
            listing.Index,
            print.BuyWasDisplayed ? listing.Displayed(buy) : null,
            print.SellWasDisplayed ? listing.Displayed(sell) : null);
}

/// <summary>The facts of a trade that its two orders do not hold.</summary>
internal readonly record struct Print(
    long TradeId, Price Price, int Shares, bool BuyWasDisplayed, bool SellWasDisplayed, AuctionKind? Auction = null,
    Side? Aggressor = null, bool Directed = false);
