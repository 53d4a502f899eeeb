namespace AuctionEngine.Analysis.Audit;

/// <summary>
/// Follows one symbol's orders from event to event, accounts for their shares, and calls the other
/// checks.
/// </summary>
internal sealed class SymbolAudit
{
    private readonly ShadowSymbol symbol;
    private readonly PreviousCloseAudit closes;
    private readonly DayAudit day;
    private readonly AuctionAudit auctions;
    private readonly CollarAudit collars;
    private readonly BandAudit bands;
    private readonly MemberAudit members;
    private readonly TradingAudit trading;
    private readonly Arrivals arrivals;
    private Command command;
    private bool answered;
    private long entries;

    public SymbolAudit(ShadowSymbol symbol, ShadowMembers shadowMembers)
    {
        this.symbol = symbol;
        closes = new(symbol);
        day = new(symbol, closes);
        auctions = new(symbol);
        collars = new(symbol);
        bands = new(symbol);
        members = new(symbol, shadowMembers.Blocked);
        trading = new(symbol, shadowMembers.Permissions, members);
        arrivals = new(symbol.Book, trading, auctions);
    }

    public bool InStep { get; private set; }

    private ShadowBook Book => symbol.Book;

    public void PassTime(MarketTime time, bool timersHaveRun)
    {
        var passed = timersHaveRun ? time : new(time.UnixNanoseconds - 1);
        day.Pass(passed);
        symbol.Now = time;
        bands.Pass(passed);
    }

    public void BeginStep(in Command next)
    {
        command = next;
        answered = false;
        InStep = true;
        PassTime(command.Time, timersHaveRun: command.Action != CommandAction.Advance);
        closes.Note(command);
        if (command.Action == CommandAction.Quote)
        {
            Book.Away = new(command.Bid, command.Ask);
        }
        else if (command is { Action: CommandAction.RouteResult, Quantity: 0 } && Find(command.Member, command.Id) is { } order)
        {
            Admit(order);
        }
    }

    public void EndStep()
    {
        auctions.End();
        arrivals.ArriveUpTo(null);
        bands.JudgeSettled();
        InStep = false;
        if (command.Action == CommandAction.Block)
        {
            members.JudgeBlock(command);
        }

        if (command.Action == CommandAction.New && !answered)
        {
            symbol.Report(AuditCheck.Shares, $"Order {command.Id} was neither accepted nor rejected.");
        }
    }

    public void Judge(IExchangeEvent e)
    {
        if (e is not Trade)
        {
            auctions.End();
        }

        switch (e)
        {
            case OrderAccepted accepted:
                Accept(accepted);
                break;
            case OrderModified modified when Find(modified.Member, modified.Id) is { } order:
                if (answered || command.Action is not (CommandAction.Modify or CommandAction.Cancel))
                {
                    PreventSelfTrade(order, modified.Quantity);
                }
                else
                {
                    Modify(order, modified);
                }

                break;
            case OrderCancelled { Reason: CancelReason.SelfTrade } cancelled
                when Find(cancelled.Member, cancelled.Id) is { } order:
                Account(order, cancelled.Quantity, 0);
                PreventSelfTrade(order, left: 0);
                break;
            case Trade trade when Find(trade.BuyMember, trade.BuyId) is { } buy && Find(trade.SellMember, trade.SellId) is { } sell:
                Fill(trade, buy, sell);
                break;
            case OrderRepriced repriced when Find(repriced.Member, repriced.Id) is { } order:
                arrivals.TurnTo(order);
                NoteCapBeforeBandsMove(order, repriced.Reason == RepriceReason.PriceBand);
                trading.Place(order, repriced.Price, repriced.DisplayPrice, repriced.Reason);
                break;
            case OrderCancelled cancelled when Find(cancelled.Member, cancelled.Id) is { } order:
                arrivals.TurnTo(
                    cancelled.Reason == CancelReason.Expired && command.Action == CommandAction.Advance ? null : order);
                NoteCapBeforeBandsMove(order, cancelled.Reason == CancelReason.PriceBand);
                Account(order, cancelled.Quantity, 0);
                JudgeCancel(order, cancelled);
                Book.Take(order, order.Open, traded: false);
                break;
            case OrderRouted routed when Find(routed.Member, routed.Id) is { } order:
                arrivals.TurnTo(order);
                Account(order, routed.Quantity, 0);
                JudgeLimit(order, routed.Price);
                members.JudgeActive(order);
                Book.Lift(order);
                order.Book = BookKind.Away;
                break;
            case RouteFilled filled when Find(filled.Member, filled.Id) is { } order:
                Account(order, filled.Quantity, filled.OpenQuantity);
                Book.Take(order, filled.Quantity, traded: true);
                Admit(order);
                break;
            case AuctionResult result:
                arrivals.ArriveUpTo(null);
                collars.Judge(result);
                auctions.Begin(result);
                if (result.Auction == AuctionKind.Ipo)
                {
                    symbol.AwaitsIpo = false;
                    day.Reschedule(AuctionKind.Ipo, result.Time);
                }

                break;
            case OfficialPrice official:
                day.Judge(official);
                closes.Judge(official);
                break;
            case CorporateAction action:
                closes.Judge(action, day.IsInTradingDay(action.Time));
                break;
            case ScheduleNotice { Change: ScheduleChange.Delayed } notice:
                day.Delay(notice.Auction, command.Duration.GetValueOrDefault());
                break;
            case ScheduleNotice { ScheduledTime: { } time } notice:
                day.Reschedule(notice.Auction, time);
                break;
            case StatusChanged change:
                ChangeStatus(change);
                break;
            case PriceBands published:
                bands.Note(published);
                break;
            case AuctionUpdate update:
                collars.Note(update);
                break;
            case AuctionExtended extended:
                collars.Note(extended);
                break;
            case ShortSaleNotice notice:
                trading.EndArrival();
                symbol.ShortsRestricted = notice.Restricted;
                break;
            case EngineFault fault:
                symbol.Report(AuditCheck.Fault, fault.Message);
                break;
        }
    }

    private ShadowOrder? Find(string member, OrderId id)
    {
        var order = Book.Find(member, id);
        if (order is null)
        {
            symbol.Report(AuditCheck.Shares, $"An event names order {id}, which is not open.");
        }

        return order;
    }

    private void Account(ShadowOrder order, long shares, long left)
    {
        if (shares <= 0 || left < 0 || shares + left != order.Open)
        {
            symbol.Report(
                AuditCheck.Shares,
                $"An event takes {shares} shares of {order} and leaves {left}, but it had {order.Open}.");
        }
    }

    private void JudgeLimit(ShadowOrder order, Price price)
    {
        if (order.Beats(price, order.Limit))
        {
            symbol.Report(AuditCheck.Limit, $"The price {price} is beyond the limit of {order}, {order.Limit}.");
        }
    }

    private void Accept(OrderAccepted accepted)
    {
        var order = new ShadowOrder(command);
        if (answered || (accepted.Id, accepted.Side, accepted.Quantity, accepted.Price) != (command.Id, command.Side, command.Quantity, command.Price) || !Book.TryAdd(order))
        {
            symbol.Report(AuditCheck.Shares, $"Order {accepted.Id} was accepted, but no such new order was sent.");
            return;
        }

        answered = true;
        members.JudgeActive(order);
        Admit(order);
        order.Late = accepted.WorkingPrice is { } working ? (working, auctions.NoteLateOrder()) : null;
    }

    private void JudgeCancel(ShadowOrder order, OrderCancelled cancelled)
    {
        if (command.Action == CommandAction.Cancel
            && cancelled.Reason == CancelReason.Requested
            && command.Quantity < cancelled.Quantity)
        {
            symbol.Report(
                AuditCheck.Shares,
                $"The cancel of {command.Quantity} shares of {order} took all {cancelled.Quantity}.");
        }
    }

    private void Modify(ShadowOrder order, OrderModified modified)
    {
        answered = true;
        members.JudgeActive(order);

        // A cancel says how many shares to take off, and a modify how many to leave.
        var asked = command.Action == CommandAction.Cancel
            ? order.Open - command.Quantity
            : command.Quantity ?? order.Open;
        if ((modified.Quantity, modified.Price) != (asked, command.Price ?? order.Limit))
        {
            symbol.Report(
                AuditCheck.Shares,
                $"The {command.Action.Word()} of {order} gave it {modified.Quantity} shares at {modified.Price}, which is not what was asked.");
        }

        if (modified.Price == order.Limit && modified.Quantity <= order.Open)
        {
            Book.Take(order, order.Open - modified.Quantity, traded: false);
            return;
        }

        Book.Lift(order);
        order.Open = modified.Quantity;
        order.Limit = modified.Price;
        Admit(order);
    }

    private void PreventSelfTrade(ShadowOrder order, long left)
    {
        arrivals.TurnToSelfTrade(order);
        members.JudgePrevention(order, left, trading.Arriving);
        Book.Take(order, order.Open - left, traded: false);
    }

    /// <summary>Sends an order to its book, by the table at the head of section 2.</summary>
    private void Admit(ShadowOrder order)
    {
        order.Sequence = ++entries;
        order.Book = order.Entry.Type switch
        {
            OrderType.Moo or OrderType.Loo or OrderType.Lloo => symbol.AwaitsIpo && symbol.Rulebook.OnOpenOrdersJoinIpo ? BookKind.Halt : BookKind.Opening,
            OrderType.Moc or OrderType.Loc or OrderType.Lloc => BookKind.Closing,
            _ when order.Entry.TimeInForce == TimeInForce.Rho && day.IsBeforeOpen => BookKind.Opening,
            _ => symbol.IsTrading ? null : BookKind.Halt,
        };
        if (order.Book is null)
        {
            trading.BeginArrival(
                order,
                command.Instructions.HasFlag(OrderInstructions.Iso) && symbol.Status == TradingStatus.Regular);
        }
    }

    private void Fill(Trade trade, ShadowOrder buy, ShadowOrder sell)
    {
        var (taker, maker) = trade.Aggressor == Side.Buy ? (buy, sell) : (sell, buy);
        closes.NoteTrade();
        if (trade.Auction is null)
        {
            arrivals.TurnTo(taker);
            trading.Judge(trade, taker, maker);
            bands.Judge(trade);
            members.Judge(trade, taker, maker);
        }
        else
        {
            auctions.Judge(trade, buy, sell);
        }

        foreach (var (order, left) in (ReadOnlySpan<(ShadowOrder, long)>)[(buy, trade.BuyOpenQuantity), (sell, trade.SellOpenQuantity)])
        {
            Account(order, trade.Quantity, left);
            if (!trade.Directed || order == taker)
            {
                JudgeLimit(order, trade.Price);
            }

            Book.Take(order, trade.Quantity, traded: true);
        }
    }

    private void ChangeStatus(StatusChanged change)
    {
        var status = change.Status;
        arrivals.ArriveUpTo(null, settle: false);
        collars.BeginPeriod(change.Reason == HaltReason.Luld ? bands.Bands : null);
        bands.Judge(change);
        if (status is TradingStatus.Halted or TradingStatus.QuoteOnly && !symbol.IsStopped)
        {
            symbol.NbbAtHalt = Book.National.Bid;
            Book.Away = default;
        }

        var opens = (symbol.Status, status) is (TradingStatus.PreOpening, TradingStatus.Regular);
        symbol.Status = status;
        foreach (var order in Book.Orders.Where(order => symbol.IsTrading && order.Book == (opens ? BookKind.Opening : BookKind.Halt)).OrderBy(order => order.Sequence))
        {
            arrivals.Expect(order);
        }
    }

    /// <summary>
    /// Rule 12.6: bands that move as a Limit State ends do so after the late orders have followed
    /// the cap.
    /// </summary>
    private void NoteCapBeforeBandsMove(ShadowOrder order, bool movedByBand)
    {
        if (movedByBand && order.Book == BookKind.Continuous && bands.Bands?.LimitState is not null)
        {
            auctions.NoteCap();
        }
    }
}
