using static AuctionEngine.OrderInstructions;

namespace AuctionEngine.Model.Tests;

/// <summary>Sections 5 and 6: continuous trading, sliding and settling.</summary>
internal sealed partial class ModelSymbol
{
    /// <summary>The side of the away quote that an order would trade with.</summary>
    private decimal? AwayFor(ModelOrder order) => order.Buys ? awayOffer : awayBid;

    private decimal? NationalFor(ModelOrder order) => order.Buys ? Nbo : Nbb;

    private void Arrive(ModelOrder order, bool iso)
    {
        (order.Place, order.Late, order.Slid) = (Place.Arriving, false, false);
        Stamp(order);
        var limit = order.Tamer(order.Limit ?? MarketBand(order), BandFor(order))!.Value;
        var floor = IsRestricted(order) ? FloorAbove(Nbb) : null;
        var reach = order.Tamer(order.Tamer(limit, iso ? null : AwayFor(order)), floor);
        var queue = Queue(StandingAgainst(order, reach), !order.Buys).FindAll(lot => order.AtOrPast(reach, lot.Price));
        if (TakeShares(order, limit, queue) is { } reason)
        {
            Cancel(order, reason);
        }
        else if (order.Open == 0)
        {
            return;
        }
        else if (order.Has(Route) && !order.WasRouted && !IsRestricted(order) && AwayFor(order) is { } away && order.AtOrPast(limit, away))
        {
            (order.Place, order.WasRouted) = (Place.Away, true);
            Emit(new OrderRouted { Time = Now, Symbol = Name, Id = order.Entry.Id, Member = order.Entry.Member, Side = order.Entry.Side, Quantity = order.Open, Price = away });
        }
        else if (order.Limit is null || order.Tif == TimeInForce.Ioc)
        {
            Cancel(order, CancelReason.Unfilled);
        }
        else if (limit != order.Limit && order.Has(NoSlide))
        {
            Cancel(order, CancelReason.PriceBand);
        }
        else
        {
            Rest(order, limit, iso ? null : AwayFor(order), floor);
        }
    }

    private decimal MarketBand(ModelOrder order)
    {
        var best = NationalFor(order) ?? LastSale();
        return best + (order.Sign * Math.Max(Rules.MarketBandMinimum.Dollars, RoundDown(best * Rules.MarketBandPercent / 100, 0.0001m)));
    }

    /// <summary>Rules 5.1, 5.2 and 15.1. Gives the reason if the order must stop and be cancelled.</summary>
    private CancelReason? TakeShares(ModelOrder order, decimal limit, List<Lot> queue)
    {
        var atLimit = queue.FindAll(lot => lot.Price == limit);
        ModelOrder? lastFilled = null;
        foreach (var lot in queue.TakeWhile(_ => order.Open > 0).Where(lot => orders.Contains(lot.Order)))
        {
            var takesTooMuch = order.Has(PartialPost) && lot == atLimit.FirstOrDefault() && atLimit.Sum(other => other.Shares) * 100 > order.Open * order.Entry.PartialPostPercent;
            if (order.Has(PostOnly) || takesTooMuch)
            {
                return CancelReason.WouldRemove;
            }

            if (IsSelfTrade(order, lot.Order))
            {
                if (PreventSelfTrade(order, lot.Order))
                {
                    continue;
                }

                return CancelReason.SelfTrade;
            }

            if (IsUnexposed(lot.Order, order))
            {
                return CancelReason.NotExposed;
            }

            var own = new Lot(order, order.Limit, Tier.Displayed, order.Open);
            Trade(
                order.Buys ? own : lot,
                order.Buys ? lot : own,
                lot.Price!.Value,
                Math.Min(order.Open, lot.Shares),
                null,
                order.Buys ? Side.Buy : Side.Sell);
            AlertIfHasty(lot, order);
            if (lot.Order != lastFilled)
            {
                Sample(lot.Price.Value);
            }

            lastFilled = lot.Order;
        }

        return null;
    }

    /// <summary>Rules 5.4, 6.2 and 7.3, and section 2 of the options rules.</summary>
    private void Rest(ModelOrder order, decimal limit, decimal? away, decimal? floor)
    {
        var shownAt = order.Buys ? StepAtOrBelow(limit) : StepAtOrAbove(limit);
        var locking = IsOption && away is not null ? NationalFor(order) : away;
        (order.RestedAt, order.DirectedTo, order.Working, order.DisplayPrice) = (Now, null, limit, null);
        order.Show();
        if (limit < floor)
        {
            MoveOrCancel(order, floor.Value, floor.Value, RepriceReason.ShortSale);
        }
        else if (order.Hidden && order.Past(limit, away))
        {
            MoveOrCancel(order, away!.Value, away.Value, RepriceReason.AwayQuote);
        }
        else if (!order.Hidden && order.AtOrPast(shownAt, locking))
        {
            MoveOrCancel(
                order,
                order.Tamer(limit, away)!.Value,
                order.Buys ? StepBelow(locking!.Value) : StepAbove(locking!.Value),
                RepriceReason.Slid);
        }
        else if (limit != order.Limit)
        {
            Move(order, limit, limit, RepriceReason.PriceBand);
        }
        else
        {
            Move(order, limit, shownAt, shownAt == limit ? null : RepriceReason.PriceImproving);
        }

        order.RestedAtBest = order.DisplayPrice == (order.Buys ? Nbb : Nbo);
    }

    private void MoveOrCancel(ModelOrder order, decimal ranked, decimal displayed, RepriceReason reason)
    {
        if (order.Has(NoSlide) || order.Entry.Type == OrderType.Mmpi || !InRange(displayed))
        {
            Cancel(order, reason switch
            {
                RepriceReason.ShortSale => CancelReason.ShortSale,
                RepriceReason.PriceBand => CancelReason.PriceBand,
                _ => CancelReason.WouldLock,
            });
        }
        else
        {
            Move(order, ranked, displayed, reason);
        }
    }

    private void Move(ModelOrder order, decimal ranked, decimal displayed, RepriceReason? reason)
    {
        if (displayed != order.DisplayPrice)
        {
            order.DisplayedAboveNbb = !(displayed <= Nbb);
        }

        (order.Place, order.Working, order.DisplayPrice, order.Slid) = (Place.Continuous, ranked, order.Hidden ? null : displayed, reason == RepriceReason.Slid);
        Stamp(order);
        if (reason is { } why)
        {
            Emit(new OrderRepriced { Time = Now, Symbol = Name, Id = order.Entry.Id, Member = order.Entry.Member, Price = ranked, DisplayPrice = order.DisplayPrice, Reason = why });
        }
    }

    /// <summary>Rule 5.3.</summary>
    private RejectReason? Return(Command result)
    {
        if (Find(result) is not { } order)
        {
            return RejectReason.UnknownOrder;
        }

        if (result.Quantity is not { } filled || filled < 0 || filled > order.Open)
        {
            return RejectReason.InvalidQuantity;
        }

        if (order.Place != Place.Away)
        {
            return RejectReason.InvalidState;
        }

        order.Open -= filled;
        if (filled > 0)
        {
            Emit(new RouteFilled { Time = Now, Symbol = Name, Id = result.Id, Member = result.Member, Quantity = filled, Price = result.Price!.Value, OpenQuantity = order.Open });
        }

        if (order.Open == 0)
        {
            orders.Remove(order);
        }
        else if (order.WaitingCancel is { } reason)
        {
            Cancel(order, reason);
        }
        else if (Check(order) is { } refusal)
        {
            Cancel(order, refusal == RejectReason.Halted ? CancelReason.Halted : CancelReason.Expired);
        }
        else
        {
            Admit(order, iso: false);
        }

        return null;
    }

    /// <summary>Rules 6.1 and 12.7.</summary>
    private void Settle()
    {
        foreach (var order in ByTime(order => order.Place == Place.Continuous && !order.Hidden && order.Shown == 0))
        {
            order.Show();
            order.DisplayedAboveNbb = !(order.DisplayPrice <= Nbb);
            Stamp(order);
        }

        if (!triggeredToday && IsTriggerReached())
        {
            triggeredToday = true;
            PublishRestriction(ShortSaleReason.Triggered);
        }

        MoveBandsAndOrders();
        ByTime(order => order.Place == Place.Continuous && halt is null).ForEach(Reprice);
        foreach (var order in orders.Where(order => order.Late))
        {
            if (Cap(order) is { } cap && order.Past(order.Tamer(order.Limit, cap), order.Working))
            {
                order.Working = order.Tamer(order.Limit, cap);
            }
        }

        JudgeLimitState();
    }

    /// <summary>Rules 6.3 and 7.4.</summary>
    private void Reprice(ModelOrder order)
    {
        var (away, ranked) = (AwayFor(order), order.Working!.Value);
        if (order.Slid && (IsRestricted(order) || order.AtOrPast(order.DisplayPrice, away)))
        {
            Move(order, order.DisplayPrice!.Value, order.DisplayPrice.Value, RepriceReason.RankedAtDisplay);
        }
        else if (order.Slid && !order.AtOrPast(ranked, IsOption ? NationalFor(order) : away))
        {
            Move(order, ranked, ranked, RepriceReason.Unslid);
        }

        if (IsRestricted(order))
        {
            if (!IsProtected(order) && Nbb >= order.Working && FloorAbove(Nbb) is { } floor)
            {
                MoveOrCancel(order, floor, floor, RepriceReason.ShortSale);
            }
        }
        else if (order.Hidden && order.Past(ranked, away))
        {
            MoveOrCancel(order, away!.Value, away.Value, RepriceReason.AwayQuote);
        }
    }
}
