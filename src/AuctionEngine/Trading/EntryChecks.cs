using System.Numerics;
using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Listings;

namespace AuctionEngine.Trading;

/// <summary>Whether an order makes sense, whatever the time (rules 1.1, 1.2 and 2.4).</summary>
internal static class EntryChecks
{
    private const OrderInstructions Posting = OrderInstructions.PostOnly | OrderInstructions.PartialPost;
    private const OrderInstructions Exclusive = Posting | OrderInstructions.Iso | OrderInstructions.Route;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Refusal? OfNames(in Command order, bool memberIsKnown)
    {
        if (order.Id.IsEmpty || !Names.IsText(order.Id.Utf8))
        {
            return Refusal.Order($"An order needs an id of {Names.TextRule}.");
        }

        return memberIsKnown || Names.IsText(order.Member)
            ? null
            : Refusal.Order($"A member's name has {Names.TextRule}.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Refusal? OfNewOrder(Listing listing, in Command order)
    {
        var isPlain = order.Type.IsForStocks()
            && order.Side is Side.Buy or Side.Sell or Side.Short or Side.ShortExempt
            && order is { TimeInForce: TimeInForce.Day, Instructions: 0, Capacity: null, HasExtras: false };
        return (isPlain && listing.Option is null ? null : OfCombination(listing, order))
            ?? OfLimit(order.Type, order.Price)
            ?? Refusal.UnlessShares(order.Quantity)
            ?? (order.Display < 0 ? Refusal.Quantity("The display size cannot be negative.") : null);
    }

    /// <summary>Checks that a type has a limit exactly if it needs one, and that the limit is on a tick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Refusal? OfLimit(OrderType type, Price? price) =>
        price.HasValue == type.TakesLimit()
        && (price is not { } limit || (limit.IsInRange && PriceGrid.Ticks.Contains(limit)))
            ? null
            : BadLimit(type, price);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Refusal? OfRoom(Listing listing) =>
        listing.Orders.Count == OrderPool.Capacity || listing.Ids.IsFull
            ? Refusal.State("The symbol has reached its limit of 100,000,000 open orders, or of 2 GiB of ids in a day.")
            : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Refusal? OfTick(Price price, string what) =>
        price.IsInRange && PriceGrid.Ticks.Contains(price) ? null : BadTick(price, what);

    private static Refusal BadTick(Price price, string what) =>
        Refusal.UnlessInRange(price, what)
        ?? Refusal.Price($"The {what} {price} is not on a tick: from 1.00 up, prices are whole cents.");

    private static Refusal? BadLimit(OrderType type, Price? price) => price switch
    {
        _ when !type.TakesLimit() => Refusal.Price($"An order of type {type.Title()} takes no price."),
        { } limit => OfTick(limit, "limit"),
        null => Refusal.Price($"An order of type {type.Title()} needs a price."),
    };

    private static Refusal? OfCombination(Listing listing, in Command order) =>
        (Mismatch(order) is { } message ? Refusal.Order(message) : null) ?? OptionChecks.OfNewOrder(listing, order);

    private static bool HasKnownTerms(in Command order) =>
        order.Type.IsKnown()
        && order.Side is Side.Buy or Side.Sell or Side.Short or Side.ShortExempt
        && order.TimeInForce is TimeInForce.Day or TimeInForce.Gtx or TimeInForce.Ioc or TimeInForce.Rho
        && order.Capacity is null or Capacity.Agency or Capacity.Principal;

    private static string? Mismatch(in Command order)
    {
        var type = order.Type;
        var flags = order.Instructions & ~OrderInstructions.NoSlide;
        return order switch
        {
            _ when !HasKnownTerms(order) =>
                "The side, type, time in force or capacity is not one that the exchange knows.",
            _ when (flags & ~Exclusive) != 0 => "The order has a flag that the exchange does not know.",
            { SelfTradePrevention: { } mode } when !Enum.IsDefined(mode) =>
                "The mode of stp is not one that the exchange knows.",
            { SelfTradePrevention: not null, Member: "" } =>
                "The flag stp needs a member, whose other orders it is kept from.",
            { SelfTradePrevention: not null } when type.IsAuctionOnly() =>
                $"{type.Title()} orders take no flag but no_slide.",
            { Display: not null, Type: not OrderType.Limit } =>
                $"Only limit orders take a display size, and this is of type {type.Title()}.",
            { TimeInForce: not TimeInForce.Day } when type.IsAuctionOnly() =>
                $"{type.Title()} orders take no time in force.",
            _ when type.IsAuctionOnly() && flags != 0 => $"{type.Title()} orders take no flag but no_slide.",
            { Type: OrderType.Market } when (flags & ~OrderInstructions.Route) != 0 =>
                "Market orders take no flags but route and no_slide.",
            _ when BitOperations.PopCount((uint)flags) > 1 =>
                "An order takes at most one of post_only, partial_post, iso and route.",
            { TimeInForce: TimeInForce.Ioc } when (flags & Posting) != 0 =>
                "An ioc order cannot post, so it takes neither post_only nor partial_post.",
            { PartialPostPercent: < 0 or > 100 } => "The percentage of partial_post must be from 0 to 100.",
            _ => null,
        };
    }
}
