using System.Buffers.Text;
using System.Runtime.CompilerServices;
using AuctionEngine.Books;
using AuctionEngine.Pricing;

namespace AuctionEngine;

/// <summary>One auction over a plain list of orders, with no exchange around it.</summary>
public sealed class CallAuction
{
    // In pages, so that a list of millions is never copied to grow.
    private const int PageBits = 12;
    private const int FirstPageStart = 16;
    private const int FetchedTogether = 32;

    private readonly List<Entry[]> pages = [];
    private readonly List<byte[]> idBuffers = [];
    private Ladder<long> buys, sells;
    private NumberIds numbers;
    private int count;
    private int capacity;

    /// <summary>What its events carry as their symbol.</summary>
    internal string Symbol { get; init; } = "";

    /// <summary>How it chooses among the prices that match the most shares.</summary>
    public PriceRule Rule
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = PriceRule.Bats;

    /// <summary>One tick for all prices. With none, it is $0.01 from $1.00 up and $0.0001 below.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not a price that the exchange takes.</exception>
    public Price? Tick
    {
        get;
        set => field = value is { IsInRange: false }
            ? throw new ArgumentOutOfRangeException(
                nameof(value), $"A tick must be from {Price.MinValue} to {Price.MaxValue}.")
            : value;
    }

    /// <summary>How many orders were added, those that have been reduced to nothing included.</summary>
    internal int Count => count;

    /// <summary>
    /// Adds an order, behind those before it. With no price it is a market order, and with no id it goes by its
    /// number, from 1.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The shares, the price or the display size is out of range.
    /// </exception>
    public void Add(OrderId id, Side side, long quantity, Price? price, long? display = null) =>
        Add(
            id,
            count + 1,
            side,
            price is null ? OrderType.Market : OrderType.Limit,
            TimeInForce.Day,
            quantity,
            price,
            display);

    /// <summary>
    /// Adds an order that goes by <paramref name="number"/> if it has no id. Its type and time in force are only
    /// kept.
    /// </summary>
    internal void Add(
        OrderId id,
        int number,
        Side side,
        OrderType type,
        TimeInForce timeInForce,
        long quantity,
        Price? price,
        long? display)
    {
        if ((Refusal.UnlessShares(quantity) ?? Refusal.UnlessInRange(price ?? Price.MinValue, "price")) is { } refusal)
        {
            throw new ArgumentOutOfRangeException(
                refusal.Reason == RejectReason.InvalidPrice ? nameof(price) : nameof(quantity), refusal.Message);
        }

        ArgumentOutOfRangeException.ThrowIfNegative(display ?? 0, nameof(display));
        if (count == capacity)
        {
            Grow();
        }

        var (buffer, start, length) = id;
        if (length > 0 && (idBuffers.Count == 0 || idBuffers[^1] != buffer))
        {
            idBuffers.Add(buffer!);
        }

        var limit = Rank.OfLimit(price, side == Side.Buy);
        var displaySize = (int)Math.Min(display ?? Order.ShowsAll, Order.ShowsAll);
        At(count++) = new(
            limit,
            (int)quantity,
            displaySize,
            idBuffers.Count - 1,
            length > 0 ? start : number,
            length,
            side,
            type,
            timeInForce);
        (side == Side.Buy ? ref buys : ref sells).At(limit) += quantity;
    }

    /// <summary>
    /// Sends the result and then the trades to a sink. They have no time and an empty symbol, and the orders stay
    /// as they were.
    /// </summary>
    public AuctionResult Run(Price tieBreaker, PriceRange? collar, EventSink sink)
    {
        ArgumentNullException.ThrowIfNull(sink);
        var pricing = Pricing(tieBreaker, collar);
        var result = pricing.Result(default, Symbol);
        sink.On(result);
        if (result.Price is not { } price)
        {
            return result;
        }

        var pairing = Queue(price).Pair(result.Shares);
        int[]? filled = null;
        for (var tradeId = 1L; pairing.TryNext(out var buy, out var sell, out var shares); tradeId++)
        {
            if (tradeId % FetchedTogether == 1)
            {
                Prefetch(pairing);
            }

            sink.On(new Trade
            {
                Symbol = Symbol,
                TradeId = tradeId,
                Price = price,
                Quantity = shares,
                BuyId = IdOf(buy),
                SellId = IdOf(sell),
                BuyMember = "",
                SellMember = "",
                BuyOpenQuantity = OpenAfter(buy, shares, pairing.BuyLeft, ref filled),
                SellOpenQuantity = OpenAfter(sell, shares, pairing.SellLeft, ref filled),
            });
        }

        return result;
    }

    internal AuctionAnalysis Analyze(Price tieBreaker, PriceRange? collar) =>
        Analyses.Of(
            Pricing(tieBreaker, collar),
            [.. Enumerable.Range(0, count).Where(index => At(index).Shares > 0).Select(Participant)]);

    /// <summary>The order that was added at a place, from 0, as it stands.</summary>
    internal Command OrderAt(int index)
    {
        var order = At(index);
        return new()
        {
            Side = order.Side,
            Type = order.Type,
            TimeInForce = order.TimeInForce,
            Quantity = order.Shares,
            Price = order.Limit.AsPrice,
            Display = order.DisplaySize == Order.ShowsAll ? null : order.DisplaySize,
        };
    }

    /// <summary>Whether an order was added with an id, and does not go by its number.</summary>
    internal bool HasId(int index) => At(index).IdLength > 0;

    /// <summary>Takes an order out, and adds it again behind all the others.</summary>
    internal void Requeue(int index, int shares, Price? price)
    {
        var order = OrderAt(index);
        var id = HasId(index) ? IdOf(index) : default;
        Reduce(index, 0);
        Add(id, At(index).IdStart, order.Side, order.Type, order.TimeInForce, shares, price, order.Display);
    }

    /// <summary>Leaves an order with fewer shares, or with none, in its place.</summary>
    internal void Reduce(int index, int shares)
    {
        ref var order = ref At(index);
        ref var ladder = ref order.Side == Side.Buy ? ref buys : ref sells;
        if ((ladder.At(order.Limit) -= order.Shares - shares) == 0)
        {
            ladder.Remove(order.Limit);
        }

        order = order with { Shares = shares };
    }

    /// <summary>The first page starts small, since a list may have thousands of auctions.</summary>
    private void Grow()
    {
        if (capacity >= 1 << PageBits)
        {
            pages.Add(GC.AllocateUninitializedArray<Entry>(1 << PageBits));
            capacity += 1 << PageBits;
            return;
        }

        var page = pages.FirstOrDefault();
        capacity = Math.Max(FirstPageStart, 2 * capacity);
        Array.Resize(ref page, capacity);
        pages.Clear();
        pages.Add(page);
    }

    private AuctionPricing Pricing(Price tieBreaker, PriceRange? collar)
    {
        if (!tieBreaker.IsInRange || collar is { Low.IsInRange: false } or { High.IsInRange: false })
        {
            throw new ArgumentOutOfRangeException(
                tieBreaker.IsInRange ? nameof(collar) : nameof(tieBreaker),
                $"A price must be from {Price.MinValue} to {Price.MaxValue}.");
        }

        var curves = new Curves();
        curves.Buys.Load(buys);
        curves.Sells.Load(sells);
        var terms = new AuctionTerms(default, new(tieBreaker, tieBreaker), ReferenceSource.Given)
        {
            Collar = collar,
            Rule = Rule,
            Tick = Tick,
        };
        return AuctionPricing.Of(terms, curves);
    }

    private Allocation Queue(Price price)
    {
        var allocation = new Allocation();
        allocation.Start(count);
        for (var index = 0; index < count; index++)
        {
            ref var order = ref At(index);
            if (order.Shares > 0 && order.Limit >= Rank.Of(price, order.Side == Side.Buy))
            {
                allocation.Side(order.Side == Side.Buy)
                    .Add(index, order.Limit, order.Shares, order.Shown, order.Shown == 0);
            }
        }

        return allocation;
    }

    private Participant Participant(int index)
    {
        var order = At(index);
        var entry = new AuctionEntry
        {
            Id = IdOf(index),
            Member = "",
            Side = order.Side,
            Type = order.Limit.IsPrice ? OrderType.Limit : OrderType.Market,
            Limit = order.Limit.AsPrice,
            Shares = order.Shares,
        };
        return new(entry, order.Limit, order.Limit, order.Shown, order.Shown == 0);
    }

    /// <summary>An order's shares after a trade. Only one with a reserve has more than its portion's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OpenAfter(int index, int shares, int leftOfPortion, ref int[]? filled)
    {
        ref var order = ref At(index);
        if (order.DisplaySize >= order.Shares)
        {
            return leftOfPortion;
        }

        filled ??= new int[count];
        filled[index] += shares;
        return order.Shares - filled[index];
    }

    /// <summary>
    /// Asks for some orders, and for the ids of nearer ones, which have arrived by now. Each is on another page of
    /// memory, and asking for many at once lets those waits overlap.
    /// </summary>
    private void Prefetch(in Pairing pairing)
    {
        for (var places = FetchedTogether; places < 2 * FetchedTogether; places++)
        {
            var far = pairing.Ahead(FetchedTogether + places);
            Prefetcher.Prefetch(in At(far.Buy));
            Prefetcher.Prefetch(in At(far.Sell));
            var near = pairing.Ahead(places);
            PrefetchId(At(near.Buy));
            PrefetchId(At(near.Sell));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PrefetchId(in Entry order)
    {
        if (order.IdLength > 0)
        {
            Prefetcher.Prefetch(in idBuffers[order.IdBuffer][order.IdStart]);
        }
    }

    internal OrderId IdOf(int index)
    {
        ref var order = ref At(index);
        return order.IdLength > 0
            ? new(idBuffers[order.IdBuffer], order.IdStart, order.IdLength)
            : numbers.IdOf(order.IdStart);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry At(int index) => ref pages[index >> PageBits][index & ((1 << PageBits) - 1)];

    /// <summary>
    /// An order. It names its id's buffer by number, so that the collector has no references to follow.
    /// </summary>
    /// <remarks>One with no id has its number as its <c>IdStart</c>.</remarks>
    private readonly record struct Entry(
        Rank Limit, int Shares, int DisplaySize, int IdBuffer, int IdStart, int IdLength, Side Side, OrderType Type,
        TimeInForce TimeInForce)
    {
        public int Shown => Math.Min(Shares, DisplaySize);
    }

    /// <summary>Writes numbers as ids.</summary>
    private struct NumberIds
    {
        private byte[]? buffer;
        private int used;

        public OrderId IdOf(int number)
        {
            int length;
            while (!Utf8Formatter.TryFormat(number, buffer.AsSpan(used), out length))
            {
                buffer = new byte[4096];
                used = 0;
            }

            used += length;
            return new(buffer!, used - length, length);
        }
    }
}
