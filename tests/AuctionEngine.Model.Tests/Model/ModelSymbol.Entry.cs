using static AuctionEngine.OrderInstructions;

namespace AuctionEngine.Model.Tests;

/// <summary>Section 2: entering, cancelling and modifying orders.</summary>
internal sealed partial class ModelSymbol
{
    private RejectReason? Enter(Command command)
    {
        var order = new ModelOrder(command);
        if ((usedIds.Contains((command.Member, command.Id)) ? RejectReason.DuplicateId : Check(order)) is { } reason)
        {
            return reason;
        }

        usedIds.Add((command.Member, command.Id));
        orders.Add(order);
        Emit(new OrderAccepted
        {
            Time = Now,
            Symbol = Name,
            Id = command.Id,
            Member = command.Member,
            Side = command.Side,
            Type = command.Type,
            TimeInForce = order.Tif,
            Quantity = order.Open,
            Price = command.Price,
            WorkingPrice = IsLate(order) ? order.Tamer(order.Limit, Cap(order)) : null,
        });
        Admit(order, iso: order.Has(Iso) && Status == TradingStatus.Regular);
        return null;
    }

    private RejectReason? Cancel(Command command)
    {
        if (Find(command) is not { } order)
        {
            return RejectReason.UnknownOrder;
        }

        if (!RepeatsOwnTerms(command, order))
        {
            return RejectReason.InvalidOrder;
        }

        if (command.Action == CommandAction.ForceCancel && command.Quantity < order.Open)
        {
            return RejectReason.InvalidQuantity;
        }

        // Rule 15.2.
        if (command is { Action: CommandAction.Cancel, Quantity: { } shares } && shares < order.Open)
        {
            var modify = command with { Quantity = shares < 1 ? shares : order.Open - shares };
            return exchange.IsBlocked(command.Member) ? RejectReason.Blocked : Modify(modify);
        }

        if (IsLocked(order) && command.Action != CommandAction.ForceCancel)
        {
            return RejectReason.Locked;
        }

        order.DeskCancels |= command.Action == CommandAction.ForceCancel;
        CancelNowOrOnReturn(order, CancelReason.Requested);
        return null;
    }

    private void CancelNowOrOnReturn(ModelOrder order, CancelReason reason)
    {
        if (order.Place != Place.Away)
        {
            Cancel(order, reason);
        }
        else if (order.WaitingCancel != CancelReason.Blocked)
        {
            order.WaitingCancel = reason;
        }
    }

    private RejectReason? Modify(Command command)
    {
        if (Find(command) is not { } order)
        {
            return RejectReason.UnknownOrder;
        }

        if (!RepeatsOwnTerms(command, order))
        {
            return RejectReason.InvalidOrder;
        }

        var wanted = new ModelOrder(order.Entry) { Open = command.Quantity ?? order.Open, Limit = command.Price?.Dollars ?? order.Limit };
        var keepsPlace = wanted.Limit == order.Limit && wanted.Open <= order.Open && wanted.Open >= 1;
        var refusal = order switch
        {
            _ when IsLocked(order) => RejectReason.Locked,
            { Place: Place.Away } => RejectReason.Away,
            _ when (command.ExpectedQuantity ?? order.Open) != order.Open => RejectReason.Stale,
            _ => keepsPlace ? null : Check(wanted),
        };
        if (refusal is { } reason)
        {
            return reason;
        }

        Change(order, wanted.Open, wanted.Limit);
        if (!keepsPlace)
        {
            Admit(order, iso: false);
        }

        return null;
    }

    private void Change(ModelOrder order, long open, decimal? limit)
    {
        order.Open = open;
        order.Limit = limit;
        order.Shown = Math.Min(order.Shown, open);
        Emit(new OrderModified
        {
            Time = Now,
            Symbol = Name,
            Id = order.Entry.Id,
            Member = order.Entry.Member,
            Quantity = open,
            Price = limit,
        });
    }

    /// <summary>Rule 2.6.</summary>
    private static bool RepeatsOwnTerms(Command command, ModelOrder order)
    {
        var entry = order.Entry;
        AuctionKind? auction = (order.OnOpen, order.OnClose) switch
        {
            (true, _) => AuctionKind.Open,
            (_, true) => AuctionKind.Close,
            _ => null,
        };
        var givesFlags = command.Instructions != 0 || command.SelfTradePrevention is not null;
        (object? Given, object? Own)[] terms =
        [
            (command.StatedSide, entry.Side),
            (command.StatedType, entry.Type),
            (command.StatedTimeInForce, entry.TimeInForce),
            (command.Display, entry.Display),
            (givesFlags ? Flags(command) : null, Flags(entry)),
            (command.Auction, auction),
            (command.ImprovePrice, entry.ImprovePrice),
            (command.DirectedTo, entry.DirectedTo),
            (command.Capacity, entry.Capacity),
            (command.Action == CommandAction.Modify ? null : command.Price?.Dollars, order.Limit),
        ];
        return terms.All(term => term.Given is null || term.Given.Equals(term.Own));

        static object Flags(Command of) => (of.Instructions, of.PartialPostPercent, of.SelfTradePrevention);
    }

    private ModelOrder? Find(Command command) => orders.Find(order => order.Entry.Id == command.Id && order.Entry.Member == command.Member);

    private void Cancel(ModelOrder order, CancelReason reason)
    {
        orders.Remove(order);
        CancelledBy? by = order.DeskCancels && reason == CancelReason.Requested ? CancelledBy.Desk : null;
        Emit(new OrderCancelled
        {
            Time = Now,
            Symbol = Name,
            Id = order.Entry.Id,
            Member = order.Entry.Member,
            Quantity = order.Open,
            Reason = reason,
            By = by,
        });
    }

    private void CancelEach(Func<ModelOrder, bool> which, CancelReason reason) =>
        ByTime(which).ForEach(order => Cancel(order, reason));

    private bool IsLocked(ModelOrder order) => (order.Place == Place.Opening && Now >= opening.Cutoff) || (order.Place == Place.Closing && Now >= closing.Cutoff);

    private RejectReason? Check(ModelOrder order) =>
        !IsWellFormed(order) || !(IsOption ? SuitsSeries(order) : SuitsStock(order.Entry)) ? RejectReason.InvalidOrder
        : !HasGoodPrice(order) ? RejectReason.InvalidPrice
        : order.Open is < 1 or > 999_999_999 ? RejectReason.InvalidQuantity
        : !InWindow(order) ? RejectReason.OutsideWindow
        : Status == TradingStatus.Halted && IsBarredByHalt(order) ? RejectReason.Halted
        : null;

    /// <summary>Rule 2.4.</summary>
    private static bool IsWellFormed(ModelOrder order)
    {
        var entry = order.Entry;
        var allowed = order.OnOpen || order.OnClose ? NoSlide : entry.Type == OrderType.Market ? NoSlide | Route : entry.Instructions;
        return (entry.Instructions & ~allowed) == 0
            && (entry.SelfTradePrevention is null || (order.Tif is not null && entry.Member != ""))
            && (entry.Display is null || entry.Type == OrderType.Limit)
            && (order.Tif is not null || entry.TimeInForce == TimeInForce.Day)
            && new[] { PostOnly, PartialPost, Iso, Route }.Count(order.Has) <= 1
            && !(order.Has(PostOnly | PartialPost) && order.Tif == TimeInForce.Ioc);
    }

    private static bool SuitsStock(Command entry) => entry is { Type: not OrderType.Mmpi, ImprovePrice: null, DirectedTo: null, Capacity: null };

    private bool HasGoodPrice(ModelOrder order) =>
        order.Entry.Type is OrderType.Market or OrderType.Moo or OrderType.Moc ? order.Limit is null : IsOption ? HasGoodOptionPrice(order) : OnStep(order.Limit);

    private bool JoinsIpo(ModelOrder order) => Rules.OnOpenOrdersJoinIpo && awaitsIpo && order.OnOpen;

    private bool IsBarredByHalt(ModelOrder order) =>
        order.OnOpen || order.OnClose ? Rules.HaltBarsAuctionOrders && !JoinsIpo(order) : BookFor(order) == Place.Continuous;

    /// <summary>The table at the head of section 2.</summary>
    private bool InWindow(ModelOrder order) => (order.Entry.Type, order.Tif) switch
    {
        _ when IsOption => hour == TradingStatus.Regular,
        _ when JoinsIpo(order) => true,
        (OrderType.Moo or OrderType.Loo, _) => Between(dayStart, opening.Cutoff),
        (OrderType.Lloo, _) => Between(opening.Cutoff, opening.Time),
        (OrderType.Moc, _) => Between(dayStart, closing.Cutoff),
        (OrderType.Loc, _) => Between(dayStart, closing.LimitCutoff),
        (OrderType.Lloc, _) => Between(closing.Cutoff, closing.Time),
        (OrderType.Market, TimeInForce.Rho) => Between(dayStart, opening.Cutoff) || Between(opening.Time, closing.Time),
        (OrderType.Market, _) => Between(opening.Time, closing.Time) || Status == TradingStatus.QuoteOnly,
        (_, TimeInForce.Rho or TimeInForce.Day) => Between(dayStart, closing.Time),
        _ => Between(dayStart, dayEnd),
    };

    private bool Between(MarketTime start, MarketTime end) => start <= Now && Now < end;

    private Place BookFor(ModelOrder order) =>
        JoinsIpo(order) ? Place.Halt
        : order.OnOpen || (order.Tif == TimeInForce.Rho && Now < opening.Time) ? Place.Opening
        : order.OnClose ? Place.Closing
        : Status == TradingStatus.QuoteOnly ? Place.Halt
        : Place.Continuous;

    private bool IsLate(ModelOrder order) => BookFor(order) switch
    {
        Place.Opening => Now >= opening.Cutoff,
        Place.Closing => order.Entry.Type == OrderType.Lloc,
        _ => false,
    };

    /// <summary>Rules 2.3 and 11.6.</summary>
    private decimal? Cap(ModelOrder order)
    {
        var national = order.Buys ? Nbb : Nbo;
        if (Rules.LateOrdersFollowNationalBest)
        {
            return national;
        }

        if (Zbb is not null && Zbo is not null)
        {
            return order.Buys ? Zbb : Zbo;
        }

        return Nbb is not null && Nbo is not null ? national : null;
    }

    private void Admit(ModelOrder order, bool iso)
    {
        if (BookFor(order) == Place.Continuous)
        {
            Arrive(order, iso);
            return;
        }

        (order.Place, order.Late, order.Slid) = (BookFor(order), IsLate(order), false);
        order.Working = order.Late ? order.Tamer(order.Limit, Cap(order)) : order.Limit;
        order.Show();
        Stamp(order);
    }
}
