using System.Globalization;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Server.Sequencing;

/// <summary>Holds new orders and modifies to the <see cref="OrderLimits"/>, before they are journaled.</summary>
/// <remarks>An order that is malformed or unknown passes, for the exchange to reject.</remarks>
internal static class OrderSizes
{
    /// <summary>
    /// Whether the verdict could depend on commands that are not applied yet. Most do not, and so need not wait.
    /// </summary>
    public static bool NeedsSettledSymbol(in Command command, OrderLimits limits, Exchange exchange) => command switch
    {
        { Action: not (CommandAction.New or CommandAction.Modify) } => false,
        _ when limits.Value is not null && exchange.FindListing(command.Symbol) is null => true,
        { Action: CommandAction.New } => false,
        { Quantity: null } => true,
        { Price: null } when limits.Value is not null => true,

        // A sell is valued at no less than a buy, so what passes as one passes whatever its order turns out to be.
        _ => Check(command with { Side = Side.Sell }, command.Quantity.Value, limits, exchange) is not null,
    };

    /// <summary>Says why a command is refused, if it is.</summary>
    public static string? Check(in Command command, OrderLimits limits, Exchange exchange) => command.Action switch
    {
        CommandAction.New => Check(command, command.Quantity.GetValueOrDefault(), limits, exchange),
        CommandAction.Modify => CheckModify(command, limits, exchange),
        _ => null,
    };

    private static string? CheckModify(in Command modify, OrderLimits limits, Exchange exchange)
    {
        if (exchange.FindOrder(modify.Symbol, modify.Member, modify.Id) is not { } order)
        {
            return null;
        }

        var shares = modify.Quantity ?? order.OpenQuantity;
        var price = modify.Price ?? order.Limit;
        var onlyReduces = price == order.Limit && shares <= order.OpenQuantity;
        return onlyReduces ? null : Check(
            modify with { Side = order.Side, Type = order.Type, Price = price }, shares, limits, exchange);
    }

    private static string? Check(in Command order, long shares, OrderLimits limits, Exchange exchange)
    {
        if (shares > limits.Shares)
        {
            return string.Create(
                CultureInfo.InvariantCulture,
                $"An order may have {limits.Shares:N0} shares, and this one has {shares:N0}.");
        }

        if (limits.Value is not { } most
            || shares > Command.MaxQuantity
            || PriceOf(order, exchange) is not { IsInRange: true } price)
        {
            return null;
        }

        var value = shares * price.Dollars;
        return value > most
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"An order may be worth ${most:N0}, and at {price} a share this one is worth ${value:N2}.")
            : null;
    }

    /// <summary>A buy pays no more than its limit. Any other order may trade where the market is.</summary>
    private static Price? PriceOf(in Command order, Exchange exchange)
    {
        if (order is { Side: Side.Buy, Price: { } limit })
        {
            return limit;
        }

        var own = order is { Side: Side.Buy, Type: OrderType.Market }
            ? exchange.FindSymbol(order.Symbol)?.National.Ask
            : order.Price;
        var lastSale = exchange.LastSaleOf(order.Symbol);
        return own > lastSale ? own : lastSale;
    }
}
