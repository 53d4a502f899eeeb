using AuctionEngine.Auctions;
using AuctionEngine.Books;
using AuctionEngine.Listings;
using AuctionEngine.Trading;

namespace AuctionEngine.Engine;

/// <summary>
/// Reads a symbol and its orders for the server, the desk and the reports. Nothing here changes anything.
/// </summary>
internal static class Views
{
    /// <summary>The auction that comes next, which after the close is the next day's open.</summary>
    public static AuctionKind? NextAuction(Listing listing) => listing switch
    {
        { Option: not null } => null,
        { WaitsForClose: true } => AuctionKind.Close,
        { Halt: { } halt } => halt.Auction,
        _ => listing.Session.IsRegularHours ? AuctionKind.Close : AuctionKind.Open,
    };

    public static SymbolView Of(Listing listing)
    {
        var session = listing.Session;
        var sales = listing.Sales;
        var next = NextAuction(listing);
        return new()
        {
            Symbol = listing.Symbol,
            Index = listing.Index,
            Traits = listing.Traits
                | (listing.AwaitsIpo ? ListingTraits.Ipo : 0)
                | (listing.ShortSale.IsOn ? ListingTraits.Restricted : 0),
            Status = listing.Status,
            Note = listing.Halt?.Note,
            WaitingActions = [.. listing.WaitingActions ?? []],
            HaltReason = listing.Halt?.Reason,
            Bands = listing.Bands?.Prices,
            LimitState = listing.Bands?.LimitState,
            PreviousClose = listing.AwaitsIpo ? listing.Halt!.LastSale : sales.PreviousClose,
            Own = new(listing.OwnBest(true).AsPrice, listing.OwnBest(false).AsPrice),
            National = new(listing.NationalBest(true).AsPrice, listing.NationalBest(false).AsPrice),
            OfficialOpen = sales.Official[(int)AuctionKind.Open],
            OfficialClose = sales.Official[(int)AuctionKind.Close],
            OfficialIpo = sales.Official[(int)AuctionKind.Ipo],
            NextAuction = next,
            ScheduledTime = next is AuctionKind.Open && session.Phase == Phase.AfterHours
                ? MarketTime.At(listing.Context.Calendar.NextTradingDay(session.Day.Date), listing.Context.Rules.Open)
                : next is { } auction ? AuctionFeed.ScheduledTime(listing, auction) : null,
            LatestEnd = listing.Halt?.Period?.LatestEnd,
            WaitsForCloseFrom = listing.Halt is { } halt
                ? session.TimeOf(AuctionKind.Close) - listing.Context.Policies.Reopening(halt.Auction).CloseWindow
                : null,
            OpenTime = session.TimeOf(AuctionKind.Open),
            CloseTime = session.TimeOf(AuctionKind.Close),
            DayEnd = session.Day.End,
            OpenSuspended = session.OpenSuspended,
            CloseSuspended = session.CloseSuspended,
            OpenOrders = listing.Orders.Count,
        };
    }

    public static OrderView Of(Listing listing, int slot)
    {
        ref var order = ref listing.Orders[slot];
        var isDisplayed = order.Book == BookKind.Continuous && !order.IsHidden;
        return new()
        {
            Symbol = listing.Symbol,
            Id = listing.IdOf(order),
            Member = listing.MemberOf(order),
            Number = listing.Ids[order.IdEntry].Number,
            Side = order.Side,
            Type = order.Type,
            TimeInForce = order.Type.IsAuctionOnly() ? null : order.TimeInForce,
            Instructions = order.Instructions,
            SelfTradePrevention = order.SelfTradePrevention,
            Book = order.Book,
            Locked = EntryWindows.IsLocked(listing, order.Book),
            OpenQuantity = order.Open,
            Limit = order.Limit.AsPrice,
            WorkingPrice = listing.OwnRank(order).AsPrice,
            DisplayPrice = isDisplayed ? listing.DisplayRank(order).Price : null,
            DisplayedQuantity = isDisplayed ? order.Shown : 0,
            Display = order.DisplaySize == Order.ShowsAll ? null : order.DisplaySize,
            ImprovePrice = listing.Option?[slot].ImprovePrice,
            Capacity = listing.Option?[slot].Capacity,
        };
    }

    public static List<OrderView> OpenOrders(Listing listing, string? member)
    {
        var slots = member is null
            ? [.. listing.InTimeOrder()]
            : listing.ByMember.InTimeOrder(listing.Context.Members.Find(member));
        return slots.ConvertAll(slot => Of(listing, slot));
    }

    public static List<DisplayedOrder> DisplayedBook(Listing listing)
    {
        var book = new List<DisplayedOrder>();
        foreach (var slot in listing.InTimeOrder())
        {
            if (listing.Orders[slot] is { Book: BookKind.Continuous, Shown: > 0 })
            {
                book.Add(listing.Displayed(listing.Orders[slot]));
            }
        }

        // A bid's rank is above zero and an offer's below, so one ordering gives both sides best first.
        return [.. book.OrderByDescending(order => Rank.Of(order.Price, order.IsBuy).Value)];
    }
}
