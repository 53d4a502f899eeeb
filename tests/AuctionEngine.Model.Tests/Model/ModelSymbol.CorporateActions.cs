namespace AuctionEngine.Model.Tests;

/// <summary>Rules 16.1 and 16.2: splits, dividends and delistings.</summary>
internal sealed partial class ModelSymbol
{
    private readonly List<Command> waitingActions = [];

    private RejectReason? Announce(Command action)
    {
        if (action.Action == CommandAction.Dividend && !InRange(action.Price?.Dollars))
        {
            return RejectReason.InvalidPrice;
        }

        if (awaitsIpo && action.Action != CommandAction.Delist)
        {
            return RejectReason.InvalidState;
        }

        waitingActions.Add(action);
        if (!Between(dayStart, dayEnd))
        {
            TakeActions();
        }

        return null;
    }

    private RejectReason? WithdrawActions()
    {
        if (waitingActions.Count == 0)
        {
            return RejectReason.InvalidState;
        }

        waitingActions.Clear();
        return null;
    }

    private void TakeActions()
    {
        foreach (var action in waitingActions)
        {
            var notice = new CorporateAction { Time = Now, Symbol = Name };
            if (action.Action == CommandAction.Delist)
            {
                // Only the orders of rule 9.3 can be open outside the trading day.
                CancelEach(_ => true, CancelReason.Expired);
                exchange.Delist(this);
                Emit(notice with { What = CorporateActionKind.Delist });
                break;
            }

            previousClose = Adjusted(previousClose, action)!.Value;
            shortSaleBase = Adjusted(shortSaleBase, action);
            lastTradeOfEarlierDays = Adjusted(lastTradeOfEarlierDays, action);
            if (Adjusted(halt?.Nbb, action) is { } nbb)
            {
                halt = halt! with { Nbb = StepAtOrBelow(nbb) };
            }

            notice = notice with { Price = previousClose };
            Emit(action.Ratio is var (newShares, oldShares)
                ? notice with { What = CorporateActionKind.Split, Ratio = $"{newShares}:{oldShares}" }
                : notice with { What = CorporateActionKind.Dividend, Amount = action.Price });
        }

        waitingActions.Clear();
    }

    private static decimal? Adjusted(decimal? price, Command action)
    {
        if (price is not { } before)
        {
            return null;
        }

        var exact = action.Ratio is { } ratio
            ? before * ratio.OldShares / ratio.NewShares
            : before - action.Price!.Value.Dollars;
        return Math.Clamp(RoundDown(exact + 0.00005m, 0.0001m), LowestPrice, HighestPrice);
    }
}
