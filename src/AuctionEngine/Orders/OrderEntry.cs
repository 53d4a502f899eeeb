namespace AuctionEngine.Orders;

/// <summary>A member's commands: new, cancel and modify (rule 2).</summary>
internal static class OrderEntry
{
    public static Refusal? New(Listing listing, in Command command)
    {
        var (members, orders) = (listing.Venue.Members, listing.Orders);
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
        var (slot, number) = (orders.NextSlot, checked(listing.LastNumber + 1));
        var entry = listing.Ids.TryAdd(id, member, slot, number);
        if (entry == IdIndex.NoEntry)
        {
            return DuplicateId(listing, command);
        }

        ref var order = ref orders.Add();
        order = default;
        (order.IdEntry, order.IdLength, order.Member, order.DisplayNumber) = (entry, (ushort)id.Length, member, listing.LastNumber = number);
        (order.Side, order.Type, order.TimeInForce, order.Instructions) = (command.Side, command.Type, command.TimeInForce, command.Instructions);
        (order.Limit, order.Open) = (Rank.OfLimit(command.Price, order.IsBuy), (int)command.Quantity.GetValueOrDefault());
        (order.DisplaySize, order.PartialPostPercent) = ((int)Math.Min(command.Display ?? Order.ShowsAll, Order.ShowsAll), (byte)command.PartialPostPercent);
        order.Marks = OrderMarks.Arriving;
        listing.Option?.Entered(slot, command);

        var isLate = EntryWindows.IsLocked(listing, book);
        var cap = isLate && listing.LateCaps() is var (buy, sell) ? (order.IsBuy ? buy : sell) : Rank.Market;
        listing.ReportAccepted(order, isLate ? Rank.Min(order.Limit, cap).Price : null);
        listing.Arrive(slot, ref order, book, cap, sweeps: order.Has(OrderInstructions.Iso) && listing.Status == TradingStatus.Regular);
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
        var (price, quantity, book) = (command.Price ?? order.Limit.AsPrice, command.Quantity ?? order.Open, order.Book);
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
        (order.Limit, order.Open) = (Rank.OfLimit(price, order.IsBuy), (int)quantity);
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
        (order.Open, order.Shown) = (quantity, order.Shown - unshown);
        listing.ReportModified(order);
        if (unshown > 0)
        {
            listing.DepthFor(order)?.Reduced(listing.Displayed(order), unshown);
        }
    }

    private static Refusal DuplicateId(Listing listing, in Command command) =>
        new(RejectReason.DuplicateId, $"The id '{command.Id}' has already been used in {listing.Symbol} today; give each order a new one.");
}
