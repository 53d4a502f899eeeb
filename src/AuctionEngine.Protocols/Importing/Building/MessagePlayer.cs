namespace AuctionEngine.Protocols.Importing;

/// <summary>Turns a stock's next message into rows, at the scenario's time.</summary>
internal sealed class MessagePlayer(
    Lookahead lookahead, Rows rows, OrderRows orders, StatusRows statuses, AuctionInference inference)
{
    public void PlayNext(Stock stock)
    {
        var message = lookahead.Take(stock);
        if (message.Action == VenueAction.Status)
        {
            ChangeStatus(stock, message);
            return;
        }

        // A message with a price lists its stock, and one without writes no row for a stock that has had none.
        statuses.TryList(stock);
        switch (message.Action)
        {
            case VenueAction.Imbalance:
                stock.Imbalances[message.Auction] = message;
                break;
            case VenueAction.Cross:
                Cross(stock, message);
                break;
            case VenueAction.Trade:
                if (!IsPartOf(stock.Foresight.NextCross, message) && !IsPartOf(stock.LastCross, message))
                {
                    rows.Tape(stock, message.Price, message.Shares);
                }

                break;
            case VenueAction.Execute:
                Execute(stock, message);
                break;
            default:
                inference.WithdrawFills(stock);
                orders.Change(stock, message);
                break;
        }
    }

    /// <summary>
    /// Plays a stock's messages up to the cross of its open or close, and writes the orders for that auction.
    /// </summary>
    public void PlayThroughCross(Stock stock, AuctionKind auction)
    {
        while (lookahead.Peek(stock) is not { Action: VenueAction.Cross } next || next.Auction != auction)
        {
            PlayNext(stock);
        }

        var cross = lookahead.Take(stock);
        TakeFills(stock, cross);
        if (AuctionInference.Obstacle(cross) is { } why)
        {
            inference.Miss(stock, cross, why);
            return;
        }

        // A halted stock has no open or close here, but a venue may end a pause with its closing cross.
        if (cross.Shares > 0 && stock.Status != VenueStatus.Trading)
        {
            statuses.Release(stock);
            orders.EnterWaiting(stock);
        }

        inference.Write(stock, cross);
    }

    private static bool IsPartOf(VenueMessage? cross, in VenueMessage message) =>
        cross is not null && message.IsPartOf(cross.Value);

    private void ChangeStatus(Stock stock, in VenueMessage message)
    {
        stock.VenueStatus = message.Status;
        stock.HaltReason = message.Note;
        stock.HasResumed |= message.Status == VenueStatus.Trading;

        // If trading is said to resume just before the cross that resumes it, that cross ends the halt.
        var awaitsCross = message.Status == VenueStatus.Trading
            && stock.Foresight.NextCross is { Auction: AuctionKind.Halt or AuctionKind.Ipo } cross
            && cross.Time - message.Time <= VenueMessage.Near;
        if (statuses.TryList(stock) && !awaitsCross)
        {
            statuses.Follow(stock);
        }

        orders.EnterWaiting(stock);
    }

    private void Execute(Stock stock, in VenueMessage message)
    {
        if (IsPartOf(stock.Foresight.NextCross, message))
        {
            stock.CrossFills.Add(message);
            return;
        }

        inference.WithdrawFills(stock);
        if (message.CrossPart == CrossPart.Yes || IsPartOf(stock.LastCross, message))
        {
            orders.Withdraw(stock, message);
        }
        else
        {
            orders.Execute(stock, message);
        }
    }

    private void Cross(Stock stock, in VenueMessage cross)
    {
        TakeFills(stock, cross);
        var isDaily = cross.Auction is AuctionKind.Open or AuctionKind.Close;
        if ((isDaily ? "our own auction cannot be held at that time" : AuctionInference.Obstacle(cross)) is { } why)
        {
            inference.Miss(stock, cross, why);
        }
        else if (stock.IsListed && (cross.Shares > 0 || stock.Status != VenueStatus.Trading))
        {
            statuses.BeginQuoting(stock);
            inference.Write(stock, cross);
            statuses.Release(stock);
        }

        // The feed may have said already that the halt is over.
        if (stock is { IsListed: true, VenueStatus: VenueStatus.Trading } && !isDaily)
        {
            statuses.Follow(stock);
            orders.EnterWaiting(stock);
        }
    }

    /// <summary>Some feeds send a cross's executions before it, and some after.</summary>
    private void TakeFills(Stock stock, in VenueMessage cross)
    {
        stock.LastCross = cross;
        while (lookahead.Peek(stock) is { } next && next.IsPartOf(cross))
        {
            if (lookahead.Take(stock).Action == VenueAction.Execute)
            {
                stock.CrossFills.Add(next);
            }
        }
    }
}
