namespace AuctionEngine.Scenarios.Explain;

/// <summary>One order's events, from its acceptance or rejection on. An id can have several lives: by member, by day, and for each rejected try.</summary>
internal sealed record OrderLife(OrderId Id, string Member)
{
    /// <summary>The events, with their places among the symbol's.</summary>
    public List<(int Place, IExchangeEvent Event)> Steps { get; } = [];

    public IExchangeEvent Entry => Steps[0].Event;

    /// <summary>The orders in one symbol's events, in order of entry.</summary>
    public static IReadOnlyList<OrderLife> AllIn(IEnumerable<IExchangeEvent> events)
    {
        var (lives, current) = (new List<OrderLife>(), new Dictionary<(OrderId, string), OrderLife>());
        foreach (var (place, e) in events.Index())
        {
            foreach (var order in OrdersIn(e))
            {
                var life = current.GetValueOrDefault(order);
                if (e is OrderAccepted or CommandRejected { Action: CommandAction.New })
                {
                    lives.Add(life = new(order.Id, order.Member));
                }

                if (e is OrderAccepted)
                {
                    current[order] = life!;
                }

                life?.Steps.Add((place, e));
            }
        }

        return lives;
    }

    /// <summary>The orders that an event is about.</summary>
    public static (OrderId Id, string Member)[] OrdersIn(IExchangeEvent e) => e switch
    {
        OrderAccepted order => [(order.Id, order.Member)],
        CommandRejected { Action: not CommandAction.Bust } order => [(order.Id, order.Member)],
        OrderCancelled order => [(order.Id, order.Member)],
        OrderModified order => [(order.Id, order.Member)],
        OrderRepriced order => [(order.Id, order.Member)],
        OrderRouted order => [(order.Id, order.Member)],
        RouteFilled order => [(order.Id, order.Member)],
        FillBusted order => [(order.Id, order.Member)],
        Trade trade => [(trade.BuyId, trade.BuyMember), (trade.SellId, trade.SellMember)],
        _ => [],
    };

    /// <summary>The events, with the trades of one moment and price summed.</summary>
    public List<IExchangeEvent> Moments()
    {
        var moments = new List<IExchangeEvent>();
        foreach (var (_, e) in Steps)
        {
            if (e is Trade trade && moments[^1] is Trade earlier && (trade.Time, trade.Price, trade.Auction) == (earlier.Time, earlier.Price, earlier.Auction))
            {
                moments[^1] = trade with { Quantity = earlier.Quantity + trade.Quantity };
            }
            else
            {
                moments.Add(e);
            }
        }

        return moments;
    }

    /// <summary>The event that left the order with no shares, if that came before a place.</summary>
    public IExchangeEvent? EndBefore(int place) => Steps.Find(step => step.Place < place && SharesAfter(step.Event) == 0).Event;

    public bool IsOpenAt(int place) => Steps[0].Place < place && EndBefore(place) is null;

    /// <summary>The shares that one of its events left it with, if that event says.</summary>
    public long? SharesAfter(IExchangeEvent e) => e switch
    {
        OrderAccepted order => order.Quantity,
        OrderModified order => order.Quantity,
        RouteFilled order => order.OpenQuantity,
        Trade trade => Entry is OrderAccepted { Side: Side.Buy } ? trade.BuyOpenQuantity : trade.SellOpenQuantity,
        OrderCancelled or CommandRejected { Action: CommandAction.New } => 0,
        _ => null,
    };
}
