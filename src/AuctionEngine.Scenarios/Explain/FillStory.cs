using AuctionEngine.Pricing;

namespace AuctionEngine.Scenarios.Explain;

/// <summary>Says why an order that took part in an auction got its fill. Every figure is read from the engine's analysis.</summary>
internal static class FillStory
{
    public static IEnumerable<(string Label, string Text)> Reasons(AuctionAnalysis auction, AuctionEntry order)
    {
        yield return ("In the auction", Wording.Terms(order.Side, order.Shares, order.Type, order.Limit));
        yield return ("Working price", WorkingPrice(order));
        if (order.Basis != WorkingPriceBasis.LeftOut)
        {
            yield return ("Shares ahead", Queue(order));
        }

        yield return ("Fill", order.Filled == 0 ? "none" : $"{order.Filled.Grouped()} of {order.Shares.Shares()} at {auction.Price}");
        if (order.Outcome != EntryOutcome.Filled)
        {
            yield return ("Why", Shortfall(auction, order));
        }
    }

    private static string WorkingPrice(AuctionEntry order) => order.Basis switch
    {
        WorkingPriceBasis.Market => "any: a market order counts at every price",
        WorkingPriceBasis.Limit => $"{order.WorkingPrice}, its limit",
        WorkingPriceBasis.LateCap => $"{order.WorkingPrice}: a late order is held to the {(order.Side == Side.Buy ? "highest best bid" : "lowest best offer")} since its entry",
        WorkingPriceBasis.Ranked => $"{order.WorkingPrice}, where it was repriced to on the continuous book",
        WorkingPriceBasis.ShortSaleFloor => $"{order.WorkingPrice}: a restricted short is raised to the short sale floor",
        _ => "none: it is left out",
    };

    private static string Queue(AuctionEntry order) => order.SharesAhead.Grouped() + order.UndisplayedShares switch
    {
        0 => "",
        var hidden when hidden == order.Shares => ". It is not displayed at its working price, so it follows the shares that are.",
        var reserve => $". Its {reserve.Grouped()} in reserve come after the displayed and hidden shares at its price.",
    };

    private static string Shortfall(AuctionAnalysis auction, AuctionEntry order) => order.Outcome switch
    {
        EntryOutcome.BehindInQueue =>
            $"Behind in the queue. Its price was good enough, but the {auction.Shares.Shares()} {(order.Side == Side.Buy ? "on offer" : "bid for")} ran out before {(order.Filled == 0 ? "its turn" : "it was filled")}.",
        EntryOutcome.PricedAway =>
            $"Priced away. Its working price of {order.WorkingPrice} is {(order.Side == Side.Buy ? "below" : "above")} the auction price of {auction.Price}.",
        EntryOutcome.Collar =>
            $"The collar. It would have got {(order.Filled == 0 ? "shares" : "more")} at {auction.IndicativePrice}, but the price had to be within {auction.Collar?.Span()}.",
        EntryOutcome.ShortSaleFloor when order.Basis == WorkingPriceBasis.LeftOut =>
            $"The short sale floor. It may not sell below {auction.ShortSaleFloor}, and its no_slide flag forbids raising it there.",
        EntryOutcome.ShortSaleFloor =>
            $"The short sale floor. It may not sell below {auction.ShortSaleFloor}{(auction.Price is null ? "" : $", and the auction price was {auction.Price}")}.",
        _ => "No match. The auction had no price.",
    };
}
