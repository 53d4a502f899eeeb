namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// Writes the rows that keep our displayed book the same as the venue's, and that the exchange will not reject.
/// </summary>
internal sealed class OrderRows(ImportCounts counts, Rows rows, OrderNames names)
{
    /// <summary>Follows an add, a cancel, a modify, a replace or a clear.</summary>
    public void Change(Stock stock, in VenueMessage message)
    {
        if (message.Action == VenueAction.Clear)
        {
            stock.Book.InTimeOrder.ToList().ForEach(order => Cancel(stock, order, order.Shares));
            return;
        }

        var order = stock.Book.Find(message.Order);
        if (order is null && message.Action != VenueAction.Add)
        {
            counts.UnknownOrders++;
        }

        switch (message.Action)
        {
            case VenueAction.Reduce or VenueAction.Delete when order is not null:
                Cancel(stock, order, message.Action == VenueAction.Reduce ? message.Shares : order.Shares);
                break;
            case VenueAction.Replace when order is not null:
                Cancel(stock, order, order.Shares);
                Add(stock, message.NewOrder, order.IsBuy, message);
                break;
            case VenueAction.Modify when order is not null:
                Modify(stock, order, message);
                break;
            case VenueAction.Add or VenueAction.Modify when message.IsBuy is { } isBuy:
                Add(stock, message.Order, isBuy, message);
                break;
        }
    }

    /// <summary>Follows an execution in continuous trading.</summary>
    public void Execute(Stock stock, in VenueMessage message)
    {
        if (stock.Book.Find(message.Order) is not { } order)
        {
            counts.UnknownOrders++;
            rows.Tape(stock, message.Price, message.Shares);
            return;
        }

        var price = message.Price.IsInRange ? message.Price : order.Price;
        var isInTurn = stock.Status == VenueStatus.Trading && stock.Book.Best(order.IsBuy) == order
            && price == order.Price;
        if (isInTurn && message.Shares > 0 && message.Shares <= order.Shares)
        {
            counts.Arrivals++;
            rows.Write(stock, Limit(names.OfArrival(), !order.IsBuy, message.Shares, price, TimeInForce.Ioc));
            stock.Book.Reduce(order, message.Shares);
            return;
        }

        counts.OutOfTurn++;
        Cancel(stock, order, message.Shares);
        rows.Tape(stock, price, message.Shares);
    }

    /// <summary>Follows an execution that is printed with its cross, but that our auction does not make.</summary>
    public void Withdraw(Stock stock, in VenueMessage fill) => Change(stock, fill with { Action = VenueAction.Reduce });

    /// <summary>Enters the orders that were added in a halt, if it is over.</summary>
    public void EnterWaiting(Stock stock)
    {
        if (stock is { HasWaitingOrders: true, TakesOrders: true })
        {
            stock.HasWaitingOrders = false;
            stock.Book.InTimeOrder.Where(order => order.Standing == Standing.Waiting)
                .ToList().ForEach(order => Enter(stock, order));
        }
    }

    public void Cancel(Stock stock, VenueOrder order, long shares)
    {
        if (order.Standing == Standing.Resting && shares > 0)
        {
            rows.Write(stock, CancelOf(order) with { Quantity = shares < order.Shares ? shares : null });
        }

        stock.Book.Reduce(order, shares);
    }

    private static Command Limit(OrderId id, bool isBuy, long shares, Price price, TimeInForce timeInForce)
    {
        var order = Command.New(default, "", id, isBuy ? Side.Buy : Side.Sell, OrderType.Limit, shares, price);
        return order with { TimeInForce = timeInForce };
    }

    private static Command CancelOf(VenueOrder order) => Command.Cancel(default, "", order.Id);

    private static bool CanShow(in VenueMessage message) =>
        message.Price.IsInRange && PriceGrid.Ticks.Contains(message.Price)
            && message.Shares is > 0 and <= Command.MaxQuantity;

    private void Add(Stock stock, ulong reference, bool isBuy, in VenueMessage message)
    {
        if (stock.Book.Find(reference) is { } earlier)
        {
            Cancel(stock, earlier, earlier.Shares);
        }

        if (message.Shares == 0)
        {
            return;
        }

        var order = new VenueOrder(reference, isBuy) { Price = message.Price, Shares = message.Shares };
        stock.Book.Add(order);
        if (!CanShow(message))
        {
            counts.NotShown++;
        }
        else if (stock.TakesOrders)
        {
            Enter(stock, order);
        }
        else
        {
            counts.HeldInHalts++;
            order.Standing = Standing.Waiting;
            stock.HasWaitingOrders = true;
        }
    }

    /// <summary>The venue's own cancels end its orders, so none may expire at the close.</summary>
    private void Enter(Stock stock, VenueOrder order)
    {
        MakeWay(stock, order);
        order.Id = names.Of(stock, order.Reference);
        rows.Write(stock, Limit(order.Id, order.IsBuy, order.Shares, order.Price, TimeInForce.Gtx));
        stock.Book.Rest(order);
    }

    /// <summary>
    /// An order that a later one crosses without trading must have gone, in a message that the file lacks.
    /// </summary>
    private void MakeWay(Stock stock, VenueOrder order)
    {
        while (stock.Book.Best(!order.IsBuy) is { } stale && order.Reaches(stale.Price))
        {
            counts.NotShown++;
            rows.Write(stock, CancelOf(stale));
            stock.Book.LeaveOut(stale);
        }
    }

    private void Modify(Stock stock, VenueOrder order, in VenueMessage message)
    {
        var isBuy = message.IsBuy ?? order.IsBuy;
        var weKeepPlace = isBuy == order.IsBuy && message.Price == order.Price && message.Shares <= order.Shares;
        if (weKeepPlace && !message.LosesPlace)
        {
            Cancel(stock, order, order.Shares - message.Shares);
            return;
        }

        // A modify cannot send an order to the back unless it grows or moves, nor change its side.
        if (weKeepPlace || isBuy != order.IsBuy || order.Standing != Standing.Resting || !stock.TakesOrders
            || !CanShow(message))
        {
            Add(stock, order.Reference, isBuy, message);
            return;
        }

        stock.Book.LeaveOut(order);
        order.Price = message.Price;
        order.Shares = message.Shares;
        MakeWay(stock, order);
        rows.Write(stock, Command.Modify(default, "", order.Id, order.Shares, order.Price));
        stock.Book.Rest(order);
    }
}
