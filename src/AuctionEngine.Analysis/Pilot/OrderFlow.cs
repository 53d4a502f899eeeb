namespace AuctionEngine.Analysis.Pilot;

/// <summary>How one kind of order fared on arrival, against the national best bid and offer of that moment.</summary>
internal sealed class OrderFlow
{
    /// <summary>An option's price is for each share, and a contract covers this many.</summary>
    private const int SharesPerContract = 100;

    public long Orders { get; private set; }

    public long Contracts { get; private set; }

    public long TradedOrders { get; private set; }

    public long TradedContracts { get; private set; }

    public long ImprovedOrders { get; private set; }

    /// <summary>The contracts improved by the market maker that the order was directed to.</summary>
    public long ImprovedByMarketMaker { get; private set; }

    public long ImprovedByOthers { get; private set; }

    public decimal ImprovementDollars { get; private set; }

    /// <summary>Of the orders that traded.</summary>
    public Mean ImprovedOrdersPercent { get; } = new();

    /// <summary>Of the contracts traded.</summary>
    public Mean ImprovedContractsPercent { get; } = new();

    /// <summary>For each improved contract.</summary>
    public Mean ImprovementCents { get; } = new();

    /// <summary>Twice the distance past the midpoint, for each contract traded.</summary>
    public Mean EffectiveSpreadCents { get; } = new();

    public void Add(in Command order, IEnumerable<Trade> trades, Quote national)
    {
        var (buys, traded, improved) = (order.Side == Side.Buy, false, false);
        var sign = buys ? 1 : -1;
        foreach (var trade in trades)
        {
            var saving = sign * ((buys ? national.Ask : national.Bid)?.Dollars - trade.Price.Dollars) ?? 0;
            traded = true;
            TradedContracts += trade.Quantity;
            ImprovedContractsPercent.Add(saving > 0 ? 100 : 0, trade.Quantity);
            if (national is { Bid: { } bid, Ask: { } ask } && bid <= ask)
            {
                EffectiveSpreadCents.Add(100 * sign * ((2 * trade.Price.Dollars) - bid.Dollars - ask.Dollars), trade.Quantity);
            }

            if (saving > 0)
            {
                var byMarketMaker = (buys ? trade.SellMember : trade.BuyMember) == order.DirectedTo;
                improved = true;
                ImprovedByMarketMaker += byMarketMaker ? trade.Quantity : 0;
                ImprovedByOthers += byMarketMaker ? 0 : trade.Quantity;
                ImprovementDollars += saving * trade.Quantity * SharesPerContract;
                ImprovementCents.Add(100 * saving, trade.Quantity);
            }
        }

        Orders++;
        Contracts += order.Quantity ?? 0;
        TradedOrders += traded ? 1 : 0;
        ImprovedOrders += improved ? 1 : 0;
        ImprovedOrdersPercent.Add(improved ? 100 : 0, traded ? 1 : 0);
    }
}
