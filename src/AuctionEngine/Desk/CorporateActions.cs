using AuctionEngine.Listings;

namespace AuctionEngine.Desk;

/// <summary>
/// Splits, dividends and delistings, which take effect between two trading days (rules 16.1 and 16.2).
/// </summary>
internal static class CorporateActions
{
    public static Refusal? Split(Listing listing, in Command command) => command.Ratio is { IsValid: true }
        ? Schedule(listing, new(CorporateActionKind.Split, Ratio: command.Ratio))
        : Refusal.Order($"A split needs a ratio of {SplitRatio.Rule}.");

    public static Refusal? Dividend(Listing listing, in Command command) =>
        Refusal.UnlessInRange(command.Price, "dividend")
        ?? Schedule(listing, new(CorporateActionKind.Dividend, Amount: command.Price));

    public static Refusal? Delist(Listing listing) => Schedule(listing, new(CorporateActionKind.Delist));

    public static Refusal? Withdraw(Listing listing)
    {
        if (listing.WaitingActions is null)
        {
            return Refusal.State($"No corporate action waits for {listing.Symbol}.");
        }

        listing.WaitingActions = null;
        return null;
    }

    /// <summary>Carries out the actions that wait, if the time is outside the trading day.</summary>
    public static void RunIfDue(Listing listing)
    {
        // A series opens later than the stocks, but the trading day is the exchange's.
        if (listing.WaitingActions is not { } actions
            || listing.Context.Now >= listing.Session.Day.StockEnds[(int)Phase.Overnight])
        {
            return;
        }

        listing.WaitingActions = null;
        foreach (var action in actions.TakeWhile(_ => !listing.IsDelisted))
        {
            if (action.What == CorporateActionKind.Delist)
            {
                Remove(listing);
            }
            else
            {
                AdjustPrices(listing, action);
            }

            Publish(listing, action);
        }
    }

    private static Refusal? Schedule(Listing listing, WaitingAction action)
    {
        if (listing.AwaitsIpo && action.What != CorporateActionKind.Delist)
        {
            return Refusal.State(
                $"{listing.Symbol} awaits its IPO, and has no price to adjust; send issue_price instead.");
        }

        (listing.WaitingActions ??= []).Add(action);
        RunIfDue(listing);
        return null;
    }

    private static void Remove(Listing listing)
    {
        // No order lives through a roll, but a rulebook may take orders for an IPO overnight (rule 9).
        foreach (var slot in listing.InTimeOrder())
        {
            listing.Cancel(slot, CancelReason.Expired);
        }

        listing.ByMember.Clear();
        listing.Context.MarketMakers.EndRegistrationsIn(listing.Symbol);
        listing.IsDelisted = true;
    }

    private static void AdjustPrices(Listing listing, WaitingAction action)
    {
        var sales = listing.Sales;
        sales.PreviousClose = Adjusted(sales.PreviousClose, action);
        if (sales.EarlierTrade is { } trade)
        {
            sales.EarlierTrade = Adjusted(trade, action);
        }

        if (listing.ShortSale.Base is { } shortSaleBase)
        {
            listing.ShortSale.SetBase(Adjusted(shortSaleBase, action), listing.Context.Rules);
        }

        if (listing.Halt is not { } halt)
        {
            return;
        }

        halt.LastSale = Adjusted(halt.LastSale, action);
        if (halt.Bid.AsPrice is { } bid)
        {
            halt.Bid = Rank.Of(PriceGrid.Ticks.AtOrBelow(Adjusted(bid, action)), isBuy: true);
        }
    }

    /// <summary>A price after the action, to the nearest $0.0001, halves up.</summary>
    private static Price Adjusted(Price price, WaitingAction action)
    {
        var exact = action.Ratio is { } ratio
            ? (decimal)price.Units * ratio.OldShares / ratio.NewShares
            : price.Units - action.Amount.GetValueOrDefault().Units;
        return PriceGrid.Of(Price.MinValue).Nearest(exact);
    }

    private static void Publish(Listing listing, WaitingAction action) => listing.Context.Send(new CorporateAction
    {
        Time = listing.Context.Now,
        Symbol = listing.Symbol,
        What = action.What,
        Ratio = action.Ratio?.ToString(),
        Amount = action.Amount,
        Price = listing.IsDelisted ? null : listing.Sales.PreviousClose,
    });
}
