namespace AuctionEngine.Benchmarks;

/// <summary>
/// One symbol with 1,000 resting orders. Then 44% are adds within ten ticks of the best price, 34% cancels, 8%
/// modifies, 10% crossing orders, half of them IOC, and 4% cancels that come too late.
/// </summary>
internal sealed class ContinuousMix : EventSink
{
    private readonly Random random;
    private readonly Exchange exchange;
    private readonly string symbol;

    // It gives the best prices, so that the mix needs only what every release's core makes public.
    private readonly PlainBook book = new();
    private readonly List<OrderId> live = [];
    private readonly Dictionary<OrderId, (int Index, Side Side)> places = [];
    private OrderId lastClosed = "none";

    private ContinuousMix(string symbol, int seed) => (random, exchange, this.symbol) = (new(seed), new(this), symbol);

    /// <summary>The commands that list the symbol and fill its book, and the operations to time. An exchange is played along, to know what is live.</summary>
    public static (Command[] Setup, Command[] Operations) Create(
        int operations = 1_000_000,
        int resting = 1_000,
        string symbol = Workloads.Symbol,
        int seed = 1,
        IdShape shape = IdShape.Shuffled)
    {
        var mix = new ContinuousMix(symbol, seed);
        var ids = Workloads.Ids(resting + operations, shape: shape);
        var added = 0;
        Command[] setup =
        [
            mix.Play(Command.List(Workloads.At(10, 0), symbol, Workloads.Cents(10_000))),
            .. Enumerable.Range(0, resting).Select(_ => mix.Play(mix.Order(ids[added++], crossing: false))),
        ];
        return (setup, Workloads.AsParsed([.. Enumerable.Range(0, operations).Select(_ => mix.Play(Next()))]));

        Command Next() => mix.random.Next(100) switch
        {
            < 34 when mix.live.Count > 0 => Command.Cancel(mix.NextTime, symbol, mix.AnyLive()),
            < 42 when mix.live.Count > 0 => mix.Modify(mix.AnyLive()),
            < 46 => Command.Cancel(mix.NextTime, symbol, mix.lastClosed),
            < 51 => mix.Order(ids[added++], crossing: true),
            < 56 => mix.Order(ids[added++], crossing: true) with { TimeInForce = TimeInForce.Ioc },
            _ => mix.Order(ids[added++], crossing: false),
        };
    }

    private MarketTime NextTime => exchange.Now + TimeSpan.FromMicroseconds(1);

    public override void On(in OrderAccepted e)
    {
        places[e.Id] = (live.Count, e.Side);
        live.Add(e.Id);
    }

    public override void On(in OrderCancelled e) => Forget(e.Id, 0);

    public override void On(in Trade e)
    {
        Forget(e.BuyId, e.BuyOpenQuantity);
        Forget(e.SellId, e.SellOpenQuantity);
    }

    private OrderId AnyLive() => live[random.Next(live.Count)];

    private Command Order(OrderId id, bool crossing)
    {
        var side = (Side)random.Next(2);
        var price = PriceFor(side, crossing);
        return Command.New(NextTime, symbol, id, side, OrderType.Limit, 100 * random.Next(1, 11), price);
    }

    private Command Modify(OrderId id) =>
        Command.Modify(NextTime, symbol, id, 100 * random.Next(1, 11), PriceFor(places[id].Side, crossing: false));

    private Price PriceFor(Side side, bool crossing)
    {
        var facing = book.Best(isBuy: side != Side.Buy) ?? Workloads.Cents(10_000);
        var ticks = crossing ? random.Next(3) : -random.Next(1, 11);
        return facing + Workloads.Cents(side == Side.Buy ? ticks : -ticks);
    }

    private Command Play(in Command command)
    {
        exchange.Apply(command);
        book.Apply(command);
        return command;
    }

    private void Forget(OrderId id, long openShares)
    {
        if (openShares > 0 || !places.Remove(id, out var place))
        {
            return;
        }

        var last = live[^1];
        live[place.Index] = last;
        live.RemoveAt(live.Count - 1);
        lastClosed = id;
        if (last != id)
        {
            places[last] = (place.Index, places[last].Side);
        }
    }
}
