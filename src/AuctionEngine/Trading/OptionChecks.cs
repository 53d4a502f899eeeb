using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>What an option series takes, and what only it takes. No message repeats an improved price.</summary>
internal static class OptionChecks
{
    public static Refusal? OfNewOrder(Listing listing, in Command order)
    {
        if (listing.Option is not { } series)
        {
            var field = order switch
            {
                { Type: OrderType.Mmpi } => "The type mmpi",
                { ImprovePrice: not null } => "An improve_price",
                { DirectedTo.Length: > 0 } => "A directed_to",
                { Capacity: not null } => "A capacity",
                _ => null,
            };
            return field is null
                ? null
                : Refusal.Order($"{field} is for option series only, and {listing.Symbol} is a stock.");
        }

        return Mismatch(listing, order) is { } message
            ? Refusal.Order(message)
            : OfPrices(series, order.Type, order.Side == Side.Buy, order.Price, order.ImprovePrice);
    }

    /// <summary>Checks the limit that a modify would give an order.</summary>
    public static Refusal? OfChange(Listing listing, int slot, Price? limit) =>
        listing.Option is { } series
            ? OfPrices(series, listing.Orders[slot].Type, listing.Orders[slot].IsBuy, limit, series[slot].ImprovePrice)
            : null;

    public static Refusal? OfStep(OptionSeries series, Price price, string what) =>
        Refusal.UnlessInRange(price, what)
        ?? (series.Grid.Contains(price) ? null : Refusal.Price(
            $"The {what} {price} is not on the series' minimum price variation; the nearest steps are {series.Grid.Below(price)} and {series.Grid.Above(price)}."));

    private static string? Mismatch(Listing listing, in Command order) => order switch
    {
        _ when order.Type.IsAuctionOnly() =>
            $"An option series has no auctions, so it takes no {order.Type.Title()} orders.",
        { Side: Side.Short or Side.ShortExempt } => "An option series takes only the sides buy and sell.",
        { TimeInForce: TimeInForce.Gtx or TimeInForce.Rho } =>
            "An option series takes only the times in force day and ioc.",
        { Display: 0 } => "An option series takes no hidden orders, because every resting order is displayed.",
        { ImprovePrice: not null, Type: not OrderType.Mmpi } => "Only an mmpi order takes an improve_price.",
        { DirectedTo: { } maker } when !Names.IsText(maker) => $"A market maker's name has {Names.TextRule}.",
        { Type: OrderType.Mmpi } when !listing.Context.MarketMakers.Makes(order.Member, listing.Symbol) =>
            $"Only a market maker can send an mmpi order, and '{order.Member}' is not registered as one in {listing.Symbol}.",
        _ => null,
    };

    private static Refusal? OfPrices(OptionSeries series, OrderType type, bool isBuy, Price? limit, Price? improved)
    {
        // What is wrong with a limit on any book is left to the checks that stocks have too.
        if (limit is not { IsInRange: true } price || !type.TakesLimit())
        {
            return null;
        }

        if (type == OrderType.Mmpi)
        {
            return OfStep(series, price, "price of an mmpi order")
                ?? Refusal.UnlessInRange(improved, "improve_price")
                ?? OfImprovement(isBuy, price, improved.GetValueOrDefault());
        }

        if (price.Units % Price.UnitsPerCent != 0)
        {
            return Refusal.Price($"The limit {price} is not in whole cents.");
        }

        return series.Grid.AtOrBehind(Rank.Of(price, isBuy)).Price.IsInRange
            ? null
            : Refusal.Price($"There is no price step {(isBuy ? "below" : "above")} {price} to display the order at.");
    }

    private static Refusal? OfImprovement(bool isBuy, Price price, Price improved)
    {
        if (improved.Units % Price.UnitsPerCent != 0)
        {
            return Refusal.Price("The improve_price must be in whole cents.");
        }

        var better = isBuy ? "buy is above" : "sell is below";
        return Rank.Of(improved, isBuy) > Rank.Of(price, isBuy)
            ? null
            : Refusal.Price($"The improve_price must be better than the order's price, which for a {better} {price}.");
    }
}
