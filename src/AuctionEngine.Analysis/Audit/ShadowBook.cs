namespace AuctionEngine.Analysis.Audit;

/// <summary>A symbol's orders and quotes, rebuilt from the events.</summary>
internal sealed class ShadowBook
{
    private readonly Dictionary<(string Member, OrderId Id), ShadowOrder> orders = [];
    private readonly PriceTally ranked = new();
    private readonly PriceTally displayed = new();
    private readonly List<ShadowOrder> exhausted = [];

    public Quote Away { get; set; }

    public Quote Own => displayed.Best;

    public Quote Ranked => ranked.Best;

    public Quote National => Better(Own, Away);

    public IEnumerable<ShadowOrder> Orders => orders.Values;

    /// <summary>On each side, the better price of two quotes, or the one that there is.</summary>
    public static Quote Better(Quote one, Quote other) => new(
        one.Bid is null || other.Bid > one.Bid ? other.Bid : one.Bid,
        one.Ask is null || other.Ask < one.Ask ? other.Ask : one.Ask);

    public ShadowOrder? Find(string member, OrderId id) => orders.GetValueOrDefault((member, id));

    public bool TryAdd(ShadowOrder order) => orders.TryAdd((order.Entry.Member, order.Entry.Id), order);

    /// <summary>Takes an order off whatever book it is on.</summary>
    public void Lift(ShadowOrder order)
    {
        Count(order, -1);
        order.Book = null;
        order.Late = null;
    }

    /// <summary>Puts an order on the continuous book, or moves it there.</summary>
    public void Rest(ShadowOrder order, Price rankedAt, Price? displayedAt)
    {
        var arriving = order.Book != BookKind.Continuous;
        Lift(order);
        if (arriving || displayedAt != order.Displayed)
        {
            order.DisplayedAboveNbb = !(displayedAt <= National.Bid);
        }

        order.Book = BookKind.Continuous;
        order.Ranked = rankedAt;
        order.Displayed = displayedAt;
        order.Shown = arriving ? DisplaySize(order) : order.Shown;
        Count(order, 1);
    }

    /// <summary>Takes shares from an order: its displayed ones first if they traded, and otherwise last.</summary>
    public void Take(ShadowOrder order, long shares, bool traded)
    {
        Count(order, -1);
        order.Open -= shares;
        order.Shown = traded ? Math.Max(0, order.Shown - shares) : Math.Min(order.Shown, order.Open);
        if (order.Open <= 0)
        {
            orders.Remove((order.Entry.Member, order.Entry.Id));
            order.Book = null;
        }

        Count(order, 1);
        if (order is { Book: BookKind.Continuous, Shown: 0, IsHidden: false })
        {
            exhausted.Add(order);
        }
    }

    /// <summary>Rule 6.1: reserve orders show shares again, and no event says so.</summary>
    public void Refill()
    {
        foreach (var order in exhausted.Where(order => order is { Book: BookKind.Continuous, Shown: 0 }))
        {
            Count(order, -1);
            order.Shown = DisplaySize(order);
            order.DisplayedAboveNbb = !(order.Displayed <= National.Bid);
            Count(order, 1);
        }

        exhausted.Clear();
    }

    private static long DisplaySize(ShadowOrder order) => Math.Min(order.Open, order.Entry.Display ?? order.Open);

    private void Count(ShadowOrder order, int change)
    {
        if (order.Book == BookKind.Continuous)
        {
            ranked.Add(order.Buys, order.Ranked, change);
            if (order is { Displayed: { } price, Shown: > 0 })
            {
                displayed.Add(order.Buys, price, change);
            }
        }
    }
}
