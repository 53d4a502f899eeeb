namespace AuctionEngine.Scenarios.Profit;

/// <summary>A member's orders, fills and position in one symbol, day by day.</summary>
internal sealed class Holding(string symbol)
{
    private readonly List<Day> days = [];

    /// <summary>The orders of the latest day, closed ones too, since a trade may yet be broken.</summary>
    private readonly Dictionary<string, Order> orders = [];

    private long Position => days.Count == 0 ? 0 : Today.Position;

    private Day Today => days[^1];

    /// <summary>Starts a day's figures, unless they are started, and notes the last sale.</summary>
    public void Begin(DateOnly date, Price lastSale)
    {
        if (days.Count == 0 || Today.Date != date)
        {
            days.Add(new() { Date = date, Position = Position });
            orders.Clear();
        }

        Today.LastSale = lastSale.Dollars;
    }

    /// <summary>Whether there is anything to value on a day.</summary>
    public bool IsActiveOn(DateOnly date) => Position != 0 || HasBegun(date);

    public bool HasBegun(DateOnly date) => days.Count > 0 && Today.Date == date;

    public void Accept(in OrderAccepted order, Price reference)
    {
        orders[order.Id.ToString()] = new(order.Side == Side.Buy, reference) { Open = order.Quantity };
        Today.Orders++;
        Today.OrderedShares += order.Quantity;
    }

    public void Modify(OrderId id, long open)
    {
        var order = orders[id.ToString()];
        Today.OrderedShares += Math.Max(0, open - order.Open);
        order.Open = open;
    }

    public void Fill(OrderId id, long shares, Price price, long open)
    {
        var order = orders[id.ToString()];
        order.Open = open;
        Book(order, shares, price);
    }

    public void Bust(in FillBusted fill) => Book(orders[fill.Id.ToString()], -fill.Quantity, fill.Price);

    public void Apply(in CorporateAction action)
    {
        if (SplitRatio.TryParse(action.Ratio) is { } ratio)
        {
            // A fraction of a share is paid in cash, at the adjusted close.
            var exact = (decimal)Today.Position * ratio.NewShares / ratio.OldShares;
            Today.Position = (long)exact;
            Today.ActionCash += Math.Round((exact - Today.Position) * action.Price.GetValueOrDefault().Dollars, 4);
        }
        else if (action.Amount is { } dividend)
        {
            Today.ActionCash += Today.Position * dividend.Dollars;
        }
        else
        {
            // A delisted position is closed at its previous close, so that a new listing of the symbol starts from
            // nothing.
            Today.ActionCash += Today.Position * Today.LastSale;
            Today.Position = 0;
        }
    }

    public IEnumerable<ProfitFigures> Figures(ClosingPrices closes, ClosingPrices closesWithout)
    {
        var valueBefore = 0m;
        foreach (var day in days)
        {
            var close = closes.Of(symbol, day.Date);
            var closeWithout = closesWithout.Of(symbol, day.Date);
            var mark = close ?? day.LastSale;
            var cash = day.ActionCash - day.Cost;
            var value = day.Position * mark;
            yield return new()
            {
                Date = day.Date,
                Symbol = symbol,
                Orders = day.Orders,
                OrderedShares = day.OrderedShares,
                Bought = day.Bought,
                Sold = day.Sold,
                Position = day.Position,
                Cash = cash,
                Close = close,
                Mark = mark,
                Profit = cash + value - valueBefore,
                EntrySlippage = day.EntrySlippage,
                CloseWithout = closeWithout,
                CloseSlippage = day.Bought == day.Sold ? day.Cost : day.Cost - ((day.Bought - day.Sold) * closeWithout),
            };
            valueBefore = value;
        }
    }

    private void Book(Order order, long shares, Price price)
    {
        var change = order.IsBuy ? shares : -shares;
        Today.Bought += order.IsBuy ? shares : 0;
        Today.Sold += order.IsBuy ? 0 : shares;
        Today.Position += change;
        Today.Cost += change * price.Dollars;
        Today.EntrySlippage += change * (price.Dollars - order.Reference.Dollars);
    }

    private sealed record Order(bool IsBuy, Price Reference)
    {
        public long Open { get; set; }
    }

    private sealed class Day
    {
        public DateOnly Date { get; init; }

        public long Orders { get; set; }

        public long OrderedShares { get; set; }

        public long Bought { get; set; }

        public long Sold { get; set; }

        public long Position { get; set; }

        /// <summary>What was paid for the shares bought, less what was received for those sold.</summary>
        public decimal Cost { get; set; }

        public decimal ActionCash { get; set; }

        public decimal EntrySlippage { get; set; }

        public decimal LastSale { get; set; }
    }
}
