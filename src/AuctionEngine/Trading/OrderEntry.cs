using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>A member's commands: new, cancel and modify (rule 2).</summary>
internal static class OrderEntry
{
    public static Refusal? New(Listing listing, in Command command)
    {
        var members = listing.Context.Members;
        var orders = listing.Orders;
        var member = members.Find(command.Member);
        var book = BookKind.Continuous;
        var refusal = EntryChecks.OfNames(command, member != NameTable.Unknown)
            ?? EntryChecks.OfNewOrder(listing, command)
            ?? EntryWindows.Admit(listing, command.Type, command.TimeInForce, out book)
            ?? EntryChecks.OfRoom(listing);
        if (refusal is not null)
        {
            return listing.Ids.IsUsed(command.Id.Utf8, member) ? DuplicateId(listing, command) : refusal;
        }

        member = member == NameTable.Unknown ? members.Add(command.Member) : member;
        var id = command.Id.Utf8;
        var slot = orders.NextSlot;
        var number = checked(listing.LastNumber + 1);
        var entry = listing.Ids.TryAdd(id, member, slot, number);
        if (entry == IdIndex.NoEntry)
        {
            return DuplicateId(listing, command);
        }

        listing.ByMember.Add(member, entry);
        ref var order = ref orders.Add();
        order = default;
        order.IdEntry = entry;
        order.IdLength = (ushort)id.Length;
        order.Member = member;
        order.DisplayNumber = number;
        listing.LastNumber = number;
        order.Side = command.Side;
        order.Type = command.Type;
        order.TimeInForce = command.TimeInForce;
        order.Instructions = command.Instructions;
        order.Limit = Rank.OfLimit(command.Price, order.IsBuy);
        order.Open = (int)command.Quantity.GetValueOrDefault();
        order.DisplaySize = (int)Math.Min(command.Display ?? Order.ShowsAll, Order.ShowsAll);
        order.PartialPostPercent = (byte)command.PartialPostPercent;
        order.Marks = OrderMarks.Arriving;
        listing.Option?.Entered(slot, command);

        var cap = EntryWindows.LateCap(listing, book, order);
        listing.ReportAccepted(order, cap is { } late ? Rank.Min(order.Limit, late).Price : null);
        var sweeps = order.Has(OrderInstructions.Iso) && listing.Status == TradingStatus.Regular;
        listing.Arrive(slot, ref order, book, cap ?? Rank.Market, sweeps);
        return null;
    }

    /// <summary>Cancels an order for its member or, even if it is locked, for the desk.</summary>
    public static Refusal? Cancel(Listing listing, in Command command)
    {
        var slot = listing.FindOrder(command.Member, command.Id);
        if (slot == OrderPool.NoSlot)
        {
            return UnknownOrder(listing, command);
        }

        ref var order = ref listing.Orders[slot];
        if (EntryWindows.IsLocked(listing, order.Book) && command.Action != CommandAction.ForceCancel)
        {
            return EntryWindows.Locked(listing, order.Book);
        }

        if (command.Action == CommandAction.ForceCancel)
        {
            order.Mark(OrderMarks.DeskCancels);
        }

        if (order.Book == BookKind.Away)
        {
            order.Mark(OrderMarks.CancelWaiting);
        }
        else
        {
            listing.Cancel(slot, CancelReason.Requested);
        }

        return null;
    }

    public static Refusal? Modify(Listing listing, in Command command)
    {
        var slot = listing.FindOrder(command.Member, command.Id);
        if (slot == OrderPool.NoSlot)
        {
            return UnknownOrder(listing, command);
        }

        ref var order = ref listing.Orders[slot];
        var price = command.Price ?? order.Limit.AsPrice;
        var quantity = command.Quantity ?? order.Open;
        var book = order.Book;
        var keepsPlace = price == order.Limit.AsPrice && quantity <= order.Open;
        var refusal = EntryWindows.IsLocked(listing, book) ? EntryWindows.Locked(listing, book)
            : book == BookKind.Away ? new(RejectReason.Away, "The order is at another market, and cannot be modified until it returns.")
            : keepsPlace ? Refusal.UnlessShares(quantity)
            : OptionChecks.OfChange(listing, slot, price)
                ?? EntryChecks.OfLimit(order.Type, price)
                ?? Refusal.UnlessShares(quantity)
                ?? EntryWindows.Admit(listing, order.Type, order.TimeInForce, out book);
        if (refusal is not null)
        {
            return refusal;
        }

        if (keepsPlace)
        {
            Reduce(listing, ref order, (int)quantity);
            return null;
        }

        listing.TakeOff(order, order.Open);
        listing.ReportWithdrawn(order);
        order.Limit = Rank.OfLimit(price, order.IsBuy);
        order.Open = (int)quantity;
        listing.ReportModified(order);
        listing.Arrive(slot, ref order, book, Rank.Market);
        return null;
    }

    public static Refusal UnknownOrder(Listing listing, in Command command) =>
        new(RejectReason.UnknownOrder, $"{(command.Member.Length == 0 ? "There is" : $"{command.Member} has")} no open order '{command.Id}' in {listing.Symbol}; it may have been filled or cancelled.");

    private static void Reduce(Listing listing, ref Order order, int quantity)
    {
        var unshown = Math.Max(0, order.Shown - quantity);
        listing.TakeOff(order, order.Open - quantity);
        order.Open = quantity;
        order.Shown = order.Shown - unshown;
        listing.ReportModified(order);
        if (unshown > 0)
        {
            listing.DepthFor(order)?.Reduced(listing.Displayed(order), unshown);
        }
    }

    private static Refusal DuplicateId(Listing listing, in Command command) =>
        new(RejectReason.DuplicateId, $"The id '{command.Id}' has already been used in {listing.Symbol} today; give each order a new one.");
}
