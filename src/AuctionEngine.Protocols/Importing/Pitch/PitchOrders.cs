namespace AuctionEngine.Protocols.Importing;

/// <summary>
/// What PITCH's two forms share. Only an add names its symbol, so every open order is kept, asked for or not.
/// </summary>
internal sealed class PitchOrders(ImportContext context, Queue<VenueMessage> ready)
{
    private readonly Dictionary<ulong, OpenOrder> orders = [];

    /// <summary>The time of the message that is being read.</summary>
    public long Time { get; set; }

    public void Add(VenueSymbol? symbol, ulong id, byte side, long shares, Price price, byte unit = 0) =>
        Open(id, new(symbol, shares, price, VenueMessage.IsBuyOf(side), unit));

    /// <summary>A displayed order trades.</summary>
    /// <param name="id">The order.</param>
    /// <param name="shares">The shares that traded.</param>
    /// <param name="isAuction">Whether the execution's id starts with C, as an auction's does.</param>
    /// <param name="price">The price, unless it is the order's.</param>
    /// <param name="remaining">What the order shows afterwards. If that is not what it had left, it goes to the
    /// back.</param>
    public void Execute(ulong id, long shares, bool isAuction, Price price = default, long? remaining = null)
    {
        if (Take(id, shares) is not { } order)
        {
            return;
        }

        var traded = Of(VenueAction.Execute, order.Symbol) with
        {
            Shares = shares,
            Price = price,
            CrossPart = PartOf(isAuction),
        };
        Send(traded with { Order = id });
        if (remaining is not { } shown || shown == Math.Max(0, order.Shares))
        {
            return;
        }

        if (order.Shares > 0)
        {
            Modify(id, shown, order.Price, keepsPlace: false);
        }
        else
        {
            Open(id, order with { Shares = shown });
        }
    }

    public void Reduce(ulong id, long shares)
    {
        if (Take(id, shares) is { } order)
        {
            Send(Of(VenueAction.Reduce, order.Symbol) with { Order = id, Shares = shares });
        }
    }

    public void Delete(ulong id)
    {
        if (Take(id, long.MaxValue) is { } order)
        {
            Send(Of(VenueAction.Delete, order.Symbol) with { Order = id });
        }
    }

    public void Modify(ulong id, long shares, Price price, bool keepsPlace)
    {
        if (Take(id, long.MaxValue) is not { } order)
        {
            return;
        }

        if (shares > 0)
        {
            orders[id] = order with { Shares = shares, Price = price };
        }

        Send(Of(VenueAction.Modify, order.Symbol) with
        {
            Order = id,
            Shares = shares,
            Price = price,
            LosesPlace = !keepsPlace,
        });
    }

    public void ClearUnit(byte unit)
    {
        foreach (var id in orders.Where(order => order.Value.Unit == unit).Select(order => order.Key).ToList())
        {
            if (orders.Remove(id, out var order) && order.Symbol is not null)
            {
                Send(Of(VenueAction.Delete, order.Symbol) with { Order = id });
            }
        }
    }

    public void Clear(VenueSymbol? symbol) => Send(Of(VenueAction.Clear, symbol));

    public void Trade(VenueSymbol? symbol, long shares, Price price, bool isAuction) =>
        Send(Of(VenueAction.Trade, symbol) with { Shares = shares, Price = price, CrossPart = PartOf(isAuction) });

    public void Status(VenueSymbol? symbol, byte letter)
    {
        VenueStatus? status = (char)letter switch
        {
            'T' => VenueStatus.Trading,
            'H' => VenueStatus.Halted,
            'Q' => VenueStatus.QuoteOnly,
            'S' => VenueStatus.Suspended,
            _ => null,
        };
        if (status is null)
        {
            context.Counts.Skip("other statuses");
            return;
        }

        Send(Of(VenueAction.Status, symbol) with { Status = status.Value, Auction = AuctionKind.Halt });
    }

    public void Update(VenueSymbol? symbol, byte auction, Price reference, long buys, long sells) =>
        SendForAuction(auction, Of(VenueAction.Imbalance, symbol) with
        {
            Price = reference,
            Shares = Math.Min(buys, sells),
            Surplus = buys - sells,
        });

    public void Summary(VenueSymbol? symbol, byte auction, Price price, long shares) =>
        SendForAuction(auction, Of(VenueAction.Cross, symbol) with { Price = price, Shares = shares });

    // Before there were auctions, any execution's id could start with C.
    private static CrossPart PartOf(bool isAuction) => isAuction ? CrossPart.IfNear : CrossPart.No;

    private VenueMessage Of(VenueAction action, VenueSymbol? symbol) => new(action, Time, symbol!);

    private void SendForAuction(byte letter, in VenueMessage message)
    {
        if (VenueMessage.AuctionOf(letter) is { } auction)
        {
            Send(message with { Auction = auction });
        }
        else
        {
            context.Counts.Skip("other auctions");
        }
    }

    private void Send(in VenueMessage message)
    {
        if (message.Symbol is null)
        {
            context.Counts.NotAskedFor++;
        }
        else
        {
            ready.Enqueue(message);
        }
    }

    /// <summary>Takes shares off an order, and gives it as it then is.</summary>
    private OpenOrder? Take(ulong id, long shares)
    {
        if (!orders.Remove(id, out var order))
        {
            context.Counts.UnknownOrders++;
            return null;
        }

        order = order with { Shares = order.Shares - shares };
        if (order.Shares > 0)
        {
            orders.Add(id, order);
        }

        return order;
    }

    private void Open(ulong id, OpenOrder order)
    {
        orders[id] = order;
        Send(Of(VenueAction.Add, order.Symbol) with
        {
            Order = id,
            IsBuy = order.IsBuy,
            Shares = order.Shares,
            Price = order.Price,
        });
    }

    private readonly record struct OpenOrder(VenueSymbol? Symbol, long Shares, Price Price, bool IsBuy, byte Unit);
}
