using System.Runtime.CompilerServices;

namespace AuctionEngine.Server.Publishing;

/// <summary>Events that wait to be published, in little room.</summary>
/// <remarks>
/// An auction's trades differ only in their orders and shares, and so do the cancels after it. Each run of those is
/// held as its first event, and then 32 bytes for each order.
/// </remarks>
internal sealed class Backlog
{
    private const int PageSize = 1 << 15;

    private readonly Queue<(IExchangeEvent First, int Others)> runs = new();
    private readonly Queue<Part[]> pages = new();
    private Part[] page = [];
    private int place;

    // The run that is growing.
    private IExchangeEvent? first;
    private int others;

    public void Add(IExchangeEvent e)
    {
        EndRun();
        first = e;
    }

    public void AddCancel(in OrderCancelled e)
    {
        if (first is not OrderCancelled || !Continues(Unsafe.Unbox<OrderCancelled>(first), e))
        {
            Add(e);
            return;
        }

        Put(e.Id, e.Member, e.Quantity, (long)e.Reason);
        others++;
    }

    public void AddTrade(in Trade e)
    {
        if (first is not Trade || !Continues(Unsafe.Unbox<Trade>(first), e))
        {
            Add(e);
            return;
        }

        Put(e.BuyId, e.BuyMember, e.BuyOpenQuantity, e.Quantity);
        Put(e.SellId, e.SellMember, e.SellOpenQuantity, e.Quantity);
        others++;
    }

    /// <summary>Sends every event in order, and lets go of the memory as it goes. It can be done once.</summary>
    public void SendTo(EventSink sink)
    {
        EndRun();
        place = page.Length;
        while (runs.TryDequeue(out var run))
        {
            run.First.SendTo(sink);
            if (run.First is Trade trade)
            {
                SendTrades(trade, run.Others, sink);
            }
            else if (run.First is OrderCancelled cancel)
            {
                SendCancels(cancel, run.Others, sink);
            }
        }
    }

    private static bool Continues(in OrderCancelled run, in OrderCancelled e) =>
        run.Time == e.Time && run.Symbol == e.Symbol && run.By is null && e.By is null;

    private bool Continues(in Trade run, in Trade e) =>
        run.Time == e.Time && run.Symbol == e.Symbol && run.TradeId + others + 1 == e.TradeId
        && run.Price == e.Price && run.Auction is not null && run.Auction == e.Auction;

    private void EndRun()
    {
        if (first is not null)
        {
            runs.Enqueue((first, others));
        }

        first = null;
        others = 0;
    }

    private void SendCancels(in OrderCancelled run, int count, EventSink sink)
    {
        for (var sent = 0; sent < count; sent++)
        {
            ref var part = ref Take();
            sink.On(run with
            {
                Id = part.Id,
                Member = part.Member,
                Quantity = part.Open,
                Reason = (CancelReason)part.Detail,
            });
        }
    }

    private void SendTrades(in Trade run, int count, EventSink sink)
    {
        for (var number = 1; number <= count; number++)
        {
            ref var buy = ref Take();
            ref var sell = ref Take();
            sink.On(run with
            {
                TradeId = run.TradeId + number,
                Quantity = buy.Detail,
                BuyId = buy.Id,
                SellId = sell.Id,
                BuyMember = buy.Member,
                SellMember = sell.Member,
                BuyOpenQuantity = buy.Open,
                SellOpenQuantity = sell.Open,
            });
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(OrderId id, string member, long open, long detail)
    {
        if (place == page.Length)
        {
            page = new Part[PageSize];
            pages.Enqueue(page);
            place = 0;
        }

        ref var part = ref page[place++];
        part.Id = id;
        part.Member = member;
        part.Open = checked((int)open);
        part.Detail = checked((int)detail);
    }

    private ref Part Take()
    {
        if (place == page.Length)
        {
            page = pages.Dequeue();
            place = 0;
        }

        return ref page[place++];
    }

    /// <summary>One order's part in an event.</summary>
    private struct Part
    {
        public OrderId Id;
        public string Member;

        /// <summary>The shares that a trade leaves, or that a cancel takes.</summary>
        public int Open;

        /// <summary>A trade's shares, or a cancel's reason.</summary>
        public int Detail;
    }
}
