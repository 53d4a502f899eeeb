namespace AuctionEngine.Scenarios;

/// <summary>A member's trading in one symbol on one day, or a sum of those. Money is in dollars.</summary>
public sealed record ProfitFigures
{
    /// <summary>The trading day. The total has none.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The symbol. A sum has none.</summary>
    public string? Symbol { get; init; }

    /// <summary>The orders that were accepted.</summary>
    public long Orders { get; init; }

    /// <summary>Their shares, and those that modifies added.</summary>
    public long OrderedShares { get; init; }

    /// <summary>The shares bought, here and on other markets, less those of broken trades.</summary>
    public long Bought { get; init; }

    /// <summary>The shares sold, counted likewise.</summary>
    public long Sold { get; init; }

    /// <summary>The part of the shares ordered that was filled, to four decimals, if any were ordered.</summary>
    public decimal? FillRate => OrderedShares == 0 ? null : Math.Round((decimal)(Bought + Sold) / OrderedShares, 4);

    /// <summary>The shares held at the end, those of earlier days included. A short position is negative.</summary>
    public long Position { get; init; }

    /// <summary>The cash received less the cash paid, for fills and corporate actions.</summary>
    public decimal Cash { get; init; }

    /// <summary>The official close as corrected, if there is one.</summary>
    public decimal? Close { get; init; }

    /// <summary>What the position is valued at: the official close, or with none the last sale.</summary>
    public decimal? Mark { get; init; }

    /// <summary>The cash, plus the change in the position's value since the day before.</summary>
    public decimal Profit { get; init; }

    /// <summary>
    /// How much worse the fills were than the reference price as each order was entered. A gain is negative.
    /// </summary>
    public decimal EntrySlippage { get; init; }

    /// <summary>The official close of the same scenario with none of the member's orders, if there is one.</summary>
    public decimal? CloseWithout { get; init; }

    /// <summary>
    /// How much worse the fills were than <see cref="CloseWithout"/>. It is unknown if a fill has no such close.
    /// </summary>
    public decimal? CloseSlippage { get; init; }

    internal static ProfitFigures Sum(IReadOnlyList<ProfitFigures> parts, long position) => new()
    {
        Orders = parts.Sum(part => part.Orders),
        OrderedShares = parts.Sum(part => part.OrderedShares),
        Bought = parts.Sum(part => part.Bought),
        Sold = parts.Sum(part => part.Sold),
        Position = position,
        Cash = parts.Sum(part => part.Cash),
        Profit = parts.Sum(part => part.Profit),
        EntrySlippage = parts.Sum(part => part.EntrySlippage),
        CloseSlippage = parts.Aggregate((decimal?)0, (sum, part) => sum + part.CloseSlippage),
    };
}
