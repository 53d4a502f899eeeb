using System.Globalization;
using System.Text.RegularExpressions;
using AuctionEngine.Scenarios;

namespace AuctionEngine.Analysis.WhatIf;

/// <summary>The order that a question supposes.</summary>
internal sealed partial record AddedOrder(Side Side, long Quantity, OrderType Type, Price? Limit)
{
    public const string Id = "what-if";
    public const string Member = "WHAT-IF";

    public bool IsBuy => Side == Side.Buy;

    /// <summary>Reads text such as <c>buy 50000 moc</c> or <c>sell 2,000 loc at 25.10</c>.</summary>
    /// <exception cref="FormatException">It is no such order.</exception>
    public static AddedOrder Parse(string text)
    {
        var parts = Form().Match(text.Trim().ToLowerInvariant()).Groups;
        if (!Vocabulary.TryParse(parts["side"].Value, out Side side)
            || !Vocabulary.TryParse(parts["type"].Value, out OrderType type))
        {
            throw new FormatException(
                $"{SafeText.Quote(text)} is not a side, shares, a type and perhaps a limit, such as \"buy 50000 moc\" or \"sell 200 loc 25.10\".");
        }

        if (!long.TryParse(
            parts["shares"].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var shares)
            || shares is < 1 or > Command.MaxQuantity)
        {
            throw new FormatException($"An order has from 1 to {Command.MaxQuantity.Shares()}.");
        }

        if (parts["limit"].Success != type.TakesLimit())
        {
            throw new FormatException(
                $"An order of type {type.Title()} {(type.TakesLimit() ? "needs a" : "takes no")} price.");
        }

        return new(side, shares, type, type.TakesLimit() ? Price.Parse(parts["limit"].Value) : null);
    }

    /// <summary>A buy at any price, of the type that an auction takes.</summary>
    public static AddedOrder MarketBuy(AuctionKind auction) => new(Side.Buy, 100, MarketType(auction), null);

    public Command At(MarketTime time, string symbol) =>
        Command.New(time, symbol, Id, Side, Type, Quantity, Limit) with { Member = Member };

    public override string ToString() => Wording.Terms(Side, Quantity, Type, Limit);

    private static OrderType MarketType(AuctionKind auction) => auction switch
    {
        AuctionKind.Open => OrderType.Moo,
        AuctionKind.Close => OrderType.Moc,
        _ => OrderType.Market,
    };

    [GeneratedRegex(
        @"^(?<side>[a-z_]+) +(?<shares>[0-9]+|[0-9]{1,3}(,[0-9]{3})+) +(?<type>[a-z]+)( +(at +|@ *)?(?<limit>[0-9.]+))?$")]
    private static partial Regex Form();
}
