namespace AuctionEngine.Benchmarks;

/// <summary>The baseline: sorted dictionaries of lists, summed anew whenever a figure is wanted.</summary>
internal sealed class PlainBook
{
    private readonly SortedDictionary<long, List<PlainOrder>> bids = new(Comparer<long>.Create((one, other) => other.CompareTo(one)));
    private readonly SortedDictionary<long, List<PlainOrder>> offers = [];
    private readonly Dictionary<OrderId, PlainOrder> orders = [];

    public ulong TradeHash { get; private set; }

    /// <summary>The best price of one side, if it has any orders.</summary>
    public Price? Best(bool isBuy) => (isBuy ? bids : offers) is { Count: > 0 } side
        ? Price.FromUnits(side.Keys.First())
        : null;

    /// <summary>Adds, modifies or cancels an order, and matches a limit order by price and time.</summary>
    public void Apply(in Command command)
    {
        if (command.Action == CommandAction.New)
        {
            Add(command, command.Side == Side.Buy);
            return;
        }

        if (!orders.TryGetValue(command.Id, out var order) || !order.IsResting)
        {
            return;
        }

        if (command.Price?.Units == order.Price && command.Quantity <= order.Shares)
        {
            order.Shares = command.Quantity.Value;
            return;
        }

        Remove(order);
        if (command.Action == CommandAction.Modify)
        {
            Add(command, order.IsBuy);
        }
    }

    /// <summary>The most shares that match at any one price. A real update needs four such searches.</summary>
    public long MostMatchedShares()
    {
        var buys = bids.ToDictionary(level => level.Key, level => level.Value.Sum(order => order.Shares));
        var sells = offers.ToDictionary(level => level.Key, level => level.Value.Sum(order => order.Shares));
        var (demand, supply, most) = (buys.Values.Sum(), 0L, 0L);
        foreach (var price in buys.Keys.Union(sells.Keys).Order())
        {
            supply += sells.GetValueOrDefault(price);
            most = Math.Max(most, Math.Min(demand, supply));
            demand -= buys.GetValueOrDefault(price);
        }

        return most;
    }

    private void Add(in Command command, bool isBuy)
    {
        var order = new PlainOrder(isBuy, command.Price!.Value.Units) { Shares = command.Quantity!.Value };
        orders[command.Id] = order;
        order.IsResting = command.Type != OrderType.Limit || (Match(order) && command.TimeInForce != TimeInForce.Ioc);
        if (order.IsResting)
        {
            var side = isBuy ? bids : offers;
            (side.GetValueOrDefault(order.Price) ?? (side[order.Price] = [])).Add(order);
        }
    }

    private bool Match(PlainOrder order)
    {
        var facing = order.IsBuy ? offers : bids;
        while (order.Shares > 0 && facing.Count > 0 && facing.First().Value[0] is var best && (order.IsBuy ? best.Price <= order.Price : best.Price >= order.Price))
        {
            var shares = Math.Min(order.Shares, best.Shares);
            (order.Shares, best.Shares, TradeHash) = (order.Shares - shares, best.Shares - shares, Tally.Fold(TradeHash, best.Price, shares));
            if (best.Shares == 0)
            {
                Remove(best);
            }
        }

        return order.Shares > 0;
    }

    private void Remove(PlainOrder order)
    {
        var side = order.IsBuy ? bids : offers;
        var level = side[order.Price];
        level.Remove(order);
        order.IsResting = false;
        if (level.Count == 0)
        {
            side.Remove(order.Price);
        }
    }

    private sealed class PlainOrder(bool isBuy, long price)
    {
        public bool IsBuy => isBuy;

        public long Price => price;

        public long Shares { get; set; }

        public bool IsResting { get; set; }
    }
}
