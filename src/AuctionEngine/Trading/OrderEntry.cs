using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>A member's commands: new, cancel and modify (rule 2).</summary>
internal static class OrderEntry
{
    // Not inlined, since the caller's try block would keep its variables out of registers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Refusal? New(Listing listing, in Command command, IdKey key)
    {
        var id = command.Id.Utf8;
        var isKnownMember = key.Member != NameTable.Unknown;
        var book = BookKind.Continuous;
        if (MemberBlocks.Check(listing.Context, command.Member) is { } blocked)
        {
            return blocked;
        }

        var refusal = EntryChecks.OfNames(command, isKnownMember)
            ?? EntryChecks.OfNewOrder(listing, command)
            ?? EntryWindows.Admit(listing, command.Type, command.TimeInForce, out book)
            ?? EntryChecks.OfRoom(listing);
        if (refusal is not null)
        {
            var isNewId = listing.Ids.Find(id, key) == IdIndex.NoEntry;
            return isNewId ? refusal : DuplicateId(listing, command);
        }

        if (!isKnownMember)
        {
            key = IdKey.Of(id, listing.Context.Members.Add(command.Member));
        }

        var slot = listing.Orders.NextSlot;
        var number = checked(listing.LastNumber + 1);
        var entry = listing.Ids.TryAdd(id, key, slot, number);
        if (entry == IdIndex.NoEntry)
        {
            return DuplicateId(listing, command);
        }

        ref var order = ref listing.Open(command, key.Member, entry, number);
        order.DisplaySize = (int)Math.Min(command.Display ?? Order.ShowsAll, Order.ShowsAll);
        order.PartialPostPercent = (byte)command.PartialPostPercent;
        order.SelfTradePrevention = command.SelfTradePrevention;
        listing.Option?.Entered(slot, command);

        var cap = EntryWindows.LateCap(listing, book, order);
        listing.ReportAccepted(order, cap is { } late ? Rank.Min(order.Limit, late).Price : null);
        var sweeps = order.Has(OrderInstructions.Iso) && listing.Status == TradingStatus.Regular;
        listing.Arrive(slot, ref order, book, cap ?? Rank.Market, sweeps);
        return null;
    }

    /// <summary>Makes an order of a command's common fields, in the pool's next slot and on no book.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Order Open(this Listing listing, in Command command, int member, int entry, uint number)
    {
        listing.ByMember.Add(member, entry);
        ref var order = ref listing.Orders.Add();
        order = default;
        order.IdEntry = entry;
        order.IdLength = (ushort)command.Id.Length;
        order.Member = member;
        order.DisplayNumber = number;
        listing.LastNumber = number;
        order.Side = command.Side;
        order.Type = command.Type;
        order.TimeInForce = command.TimeInForce;
        order.Instructions = command.Instructions;
        order.Limit = Rank.OfLimit(command.Price, order.IsBuy);
        order.Open = (int)command.Quantity.GetValueOrDefault();
        order.DisplaySize = Order.ShowsAll;
        order.Marks = OrderMarks.Arriving;
        return ref order;
    }

    /// <summary>Cancels an order for its member or, even if it is locked, for the desk.</summary>
    public static Refusal? Cancel(Listing listing, in Command command, IdKey key)
    {
        var slot = listing.FindOrder(command.Id, key);
        if (slot == OrderPool.NoSlot)
        {
            return UnknownOrder(listing, command);
        }

        if (CheckRepeatedTerms(listing, slot, command) is { } refusal)
        {
            return refusal;
        }

        ref var order = ref listing.Orders[slot];
        if (command.Quantity < order.Open)
        {
            return CancelPart(listing, ref order, command);
        }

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

    public static Refusal? Modify(Listing listing, in Command command, IdKey key)
    {
        if (MemberBlocks.Check(listing.Context, command.Member) is { } blocked)
        {
            return blocked;
        }

        var slot = listing.FindOrder(command.Id, key);
        if (slot == OrderPool.NoSlot)
        {
            return UnknownOrder(listing, command);
        }

        ref var order = ref listing.Orders[slot];
        var price = command.Price ?? order.Limit.AsPrice;
        var quantity = command.Quantity ?? order.Open;
        var book = order.Book;
        var keepsPlace = price == order.Limit.AsPrice && quantity <= order.Open;
        var refusal = CheckRepeatedTerms(listing, slot, command)
            ?? CheckModifiable(listing, book)
            ?? CheckExpected(order, command.ExpectedQuantity)
            ?? (keepsPlace ? Refusal.UnlessShares(quantity) : CheckAfresh(listing, slot, price, quantity, ref book));
        if (refusal is not null)
        {
            return refusal;
        }

        if (keepsPlace)
        {
            listing.Reduce(ref order, (int)quantity);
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
        new UnknownOrder(listing.Symbol, command.Member, command.Id);

    /// <summary>Takes some shares off an order, as a modify that keeps its place would (rule 15.2).</summary>
    private static Refusal? CancelPart(Listing listing, ref Order order, in Command command)
    {
        if (command.Action == CommandAction.ForceCancel)
        {
            return Refusal.Quantity(
                "A force_cancel takes the whole order, so it cannot give fewer than its open shares.");
        }

        var refusal = MemberBlocks.Check(listing.Context, command.Member)
            ?? CheckModifiable(listing, order.Book)
            ?? Refusal.UnlessShares(command.Quantity);
        if (refusal is null)
        {
            listing.Reduce(ref order, order.Open - (int)command.Quantity.GetValueOrDefault());
        }

        return refusal;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Refusal? CheckRepeatedTerms(Listing listing, int slot, in Command command) =>
        RepeatedTerms.AreIn(command) ? CompareTerms(listing, slot, command) : null;

    private static Refusal? CompareTerms(Listing listing, int slot, in Command command)
    {
        ref var order = ref listing.Orders[slot];
        var option = listing.Option?[slot];
        var own = new Command
        {
            Side = order.Side,
            Type = order.Type,
            TimeInForce = order.TimeInForce,
            Instructions = order.Instructions,
            Price = order.Limit.AsPrice,
            Display = order.DisplaySize == Order.ShowsAll ? null : order.DisplaySize,
            PartialPostPercent = order.PartialPostPercent,
            SelfTradePrevention = order.SelfTradePrevention,
            ImprovePrice = option?.ImprovePrice,
            DirectedTo = option?.DirectedTo,
            Capacity = option?.Capacity,
        };
        return RepeatedTerms.FirstDifference(command, own) is { } difference
            ? Refusal.Order(RepeatedTerms.Explain(command.Action, difference))
            : null;
    }

    private static Refusal? CheckModifiable(Listing listing, BookKind book)
    {
        if (EntryWindows.IsLocked(listing, book))
        {
            return EntryWindows.Locked(listing, book);
        }

        return book == BookKind.Away
            ? new(RejectReason.Away, "The order is at another market, and cannot be modified until it returns.")
            : null;
    }

    /// <summary>
    /// Otherwise a fill that its sender has not seen would turn a reduction into an increase (rule 2.5).
    /// </summary>
    private static Refusal? CheckExpected(in Order order, long? expected) => expected is null || expected == order.Open
        ? null
        : new(RejectReason.Stale, $"The order's open shares are now {order.Open}, and the modify expected {expected}.");

    /// <summary>Checks an order that a modify makes arrive afresh, and finds its book.</summary>
    private static Refusal? CheckAfresh(Listing listing, int slot, Price? price, long quantity, ref BookKind book)
    {
        ref var order = ref listing.Orders[slot];
        return OptionChecks.OfChange(listing, slot, price)
            ?? EntryChecks.OfLimit(order.Type, price)
            ?? Refusal.UnlessShares(quantity)
            ?? EntryWindows.Admit(listing, order.Type, order.TimeInForce, out book);
    }

    private static Refusal DuplicateId(Listing listing, in Command command) =>
        new(
            RejectReason.DuplicateId,
            $"The id '{command.Id}' has already been used in {listing.Symbol} today; give each order a new one.");
}
