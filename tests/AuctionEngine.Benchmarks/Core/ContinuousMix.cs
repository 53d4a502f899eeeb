namespace AuctionEngine.Benchmarks;

/// <summary>One symbol with 1,000 resting orders, then 50% adds within ten ticks of the best price, 40% cancels of live orders and 10% crossing orders.</summary>
internal sealed class ContinuousMix : EventSink
{
    private readonly Random random;
    private readonly Exchange exchange;
    private readonly string symbol;
    private readonly List<OrderId> live = [];
    private readonly Dictionary<OrderId, int> places = [];

    private ContinuousMix(string symbol, int seed) => (random, exchange, this.symbol) = (new(seed), new(this), symbol);

    /// <summary>The commands that list the symbol and fill its book, and the operations to time. An exchange is played along, to know what is live.</summary>
    public static (Command[] Setup, Command[] Operations) Create(int operations = 1_000_000, int resting = 1_000, string symbol = Workloads.Symbol, int seed = 1)
    {
        var mix = new ContinuousMix(symbol, seed);
        var ids = Workloads.Ids(resting + operations);
        var added = 0;
        Command[] setup =
        [
            mix.Play(Command.List(Workloads.At(10, 0), symbol, Workloads.Cents(10_000))),
            .. Enumerable.Range(0, resting).Select(_ => mix.Play(mix.Order(ids[added++], crossing: false))),
        ];
        return (setup, Workloads.AsParsed([.. Enumerable.Range(0, operations).Select(_ => mix.Play(mix.random.Next(10) switch
        {
            < 4 when mix.live.Count > 0 => Command.Cancel(mix.NextTime, symbol, mix.live[mix.random.Next(mix.live.Count)]),
            var kind => mix.Order(ids[added++], crossing: kind == 9),
        }))]));
    }

    private MarketTime NextTime => exchange.Now + TimeSpan.FromMicroseconds(1);

    public override void On(in OrderAccepted e)
    {
        places[e.Id] = live.Count;
        live.Add(e.Id);
    }

    public override void On(in OrderCancelled e) => Forget(e.Id, 0);

    public override void On(in Trade e)
    {
        Forget(e.BuyId, e.BuyOpenQuantity);
        Forget(e.SellId, e.SellOpenQuantity);
    }

    private Command Order(OrderId id, bool crossing)
    {
        var (side, quote) = ((Side)random.Next(2), exchange.FindSymbol(symbol)!.Own);
        var facing = (side == Side.Buy ? quote.Ask : quote.Bid) ?? Workloads.Cents(10_000);
        var ticks = crossing ? random.Next(3) : -random.Next(1, 11);
        return Command.New(NextTime, symbol, id, side, OrderType.Limit, 100 * random.Next(1, 11), facing + Workloads.Cents(side == Side.Buy ? ticks : -ticks));
    }

    private Command Play(in Command command)
    {
        exchange.Apply(command);
        return command;
    }

    private void Forget(OrderId id, long openShares)
    {
        if (openShares == 0 && places.Remove(id, out var place))
        {
            live[place] = live[^1];
            live.RemoveAt(live.Count - 1);
            if (place < live.Count)
            {
                places[live[place]] = place;
            }
        }
    }
}
