using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>A short way for most commands: a displayed limit order in a stock that trades, and its cancel.</summary>
/// <remarks>It refuses nothing. Whatever it doubts, it leaves untouched for <see cref="OrderEntry"/>.</remarks>
internal static class PlainOrders
{
    /// <summary>Does all that a command asks and settles its symbol, or does nothing and says so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryApply(Listing listing, in Command command, IdKey key)
    {
        if (key.Member == NameTable.Unknown || command.HasRareFields || !TradesFreely(listing))
        {
            return false;
        }

        return command.Action == CommandAction.New
            ? TryEnter(listing, command, key)
            : command.Action == CommandAction.Cancel && TryCancel(listing, command, key);
    }

    // Neither is inlined, since the caller's try block would keep their variables out of registers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryEnter(Listing listing, in Command command, IdKey key)
    {
        var id = command.Id.Utf8;
        if (!IsPlain(command) || !Names.IsText(id) || !MayEnter(listing, command))
        {
            return false;
        }

        // The id's bucket is seldom in the cache, so the book is searched while it comes.
        var isBuy = command.Side == Side.Buy;
        var limit = Rank.Of(command.Price.GetValueOrDefault(), isBuy);
        var side = listing.Side(isBuy);
        var justRests = command.TimeInForce == TimeInForce.Day && MayRestAt(listing, limit, isBuy);
        var place = justRests ? side.Displayed.PlaceOf(limit) : default;

        var slot = listing.Orders.NextSlot;
        var number = checked(listing.LastNumber + 1);
        var entry = listing.Ids.TryAdd(id, key, slot, number);
        if (entry == IdIndex.NoEntry)
        {
            return false;
        }

        ref var order = ref listing.Open(command, key.Member, entry, number);
        listing.ReportAccepted(order, workingPrice: null);
        if (!justRests)
        {
            listing.Arrive(slot, ref order, BookKind.Continuous, Rank.Market);
            listing.Settle();
            return true;
        }

        order.Ranked = limit;
        order.Stamp = listing.Orders.NextStamp();
        order.Shown = order.Open;
        order.Marks = OrderMarks.None;
        order.LevelPlace = place;
        side.Add(slot, ref order);
        listing.ReportRested(order);
        listing.SettleOwnQuote();
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryCancel(Listing listing, in Command command, IdKey key)
    {
        if (command.Quantity is not null || RepeatedTerms.AreIn(command))
        {
            return false;
        }

        var slot = listing.FindOrder(command.Id, key);
        if (slot == OrderPool.NoSlot || listing.Orders[slot].Book != BookKind.Continuous)
        {
            return false;
        }

        listing.Cancel(slot, CancelReason.Requested);
        listing.SettleOwnQuote();
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlain(in Command order) =>
        order is { Type: OrderType.Limit, Instructions: 0 }
        && order is { Side: Side.Buy or Side.Sell, TimeInForce: TimeInForce.Day or TimeInForce.Ioc }
        && order is { Quantity: >= 1 and <= Command.MaxQuantity, Price: { IsInRange: true } limit }
        && PriceGrid.Ticks.Contains(limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TradesFreely(Listing listing) =>
        listing is { Option: null, Halt: null, Session.IsRegularHours: true };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayEnter(Listing listing, in Command order) =>
        EntryChecks.OfRoom(listing) is null && !MemberBlocks.IsBlocked(listing.Context, order.Member);

    /// <summary>Whether a limit is short of our own book, of the away quote and of the band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayRestAt(Listing listing, Rank limit, bool isBuy) =>
        listing.Side(!isBuy).BestRank < limit.Opposite
        && limit < listing.AwayFacing(isBuy)
        && (listing.Bands is not { } bands || limit < bands.Edge(isBuy));
}
