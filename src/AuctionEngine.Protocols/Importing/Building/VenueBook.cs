namespace AuctionEngine.Protocols.Importing;

/// <summary>Where one of the venue's displayed orders is in the scenario.</summary>
internal enum Standing : byte
{
    /// <summary>It cannot be on our book.</summary>
    LeftOut,

    /// <summary>It is entered when the halt ends.</summary>
    Waiting,
    Resting,
}

/// <summary>An order that the venue displays.</summary>
internal sealed class VenueOrder(ulong reference, bool isBuy)
{
    /// <summary>Its id in the feed.</summary>
    public ulong Reference => reference;

    public bool IsBuy => isBuy;

    /// <summary>Its id in the scenario.</summary>
    public OrderId Id { get; set; }

    public Price Price { get; set; }

    public long Shares { get; set; }

    /// <summary>Lower is earlier.</summary>
    public long Stamp { get; set; }

    public Standing Standing { get; set; }

    /// <summary>Whether it would trade at a price.</summary>
    public bool Reaches(Price price) => isBuy ? Price >= price : Price <= price;
}

/// <summary>
/// One stock's open orders, with those that rest in the scenario queued as the exchange will queue them.
/// </summary>
internal sealed class VenueBook
{
    private static readonly Comparer<VenueOrder> Priority = Comparer<VenueOrder>.Create((left, right) =>
    {
        var byPrice = left.IsBuy ? right.Price.CompareTo(left.Price) : left.Price.CompareTo(right.Price);
        return byPrice != 0 ? byPrice : left.Stamp.CompareTo(right.Stamp);
    });

    private readonly Dictionary<ulong, VenueOrder> orders = [];
    private readonly SortedSet<VenueOrder> bids = new(Priority);
    private readonly SortedSet<VenueOrder> offers = new(Priority);
    private long stamps;

    public IEnumerable<VenueOrder> InTimeOrder => orders.Values.OrderBy(order => order.Stamp);

    public VenueOrder? Find(ulong reference) => orders.GetValueOrDefault(reference);

    /// <summary>A side's resting orders, the first to trade first.</summary>
    public SortedSet<VenueOrder> Queue(bool isBuy) => isBuy ? bids : offers;

    public VenueOrder? Best(bool isBuy) => Queue(isBuy).Min;

    public void Add(VenueOrder order)
    {
        order.Stamp = ++stamps;
        orders.Add(order.Reference, order);
    }

    /// <summary>Puts an order at the back of its price.</summary>
    public void Rest(VenueOrder order)
    {
        order.Stamp = ++stamps;
        order.Standing = Standing.Resting;
        Queue(order.IsBuy).Add(order);
    }

    /// <summary>Takes an order out of its queue, though the venue still has it.</summary>
    public void LeaveOut(VenueOrder order)
    {
        if (order.Standing == Standing.Resting)
        {
            Queue(order.IsBuy).Remove(order);
        }

        order.Standing = Standing.LeftOut;
    }

    public void Reduce(VenueOrder order, long shares)
    {
        order.Shares -= shares;
        if (order.Shares <= 0)
        {
            LeaveOut(order);
            orders.Remove(order.Reference);
        }
    }
}
