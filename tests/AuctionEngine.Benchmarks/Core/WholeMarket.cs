using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>A market of 10,000 symbols and 5,000,000 resting orders. It uses only what release 1 had.</summary>
internal static class WholeMarket
{
    public const int OrdersEach = 500;

    public static readonly string[] Symbols = [.. Enumerable.Range(0, 10_000).Select(SymbolOf)];

    public static readonly OrderId[] OrderIds = Ids(OrdersEach);

    /// <summary>
    /// The listings and the orders, some symbols at a time. Half of each symbol's orders rest on the continuous book,
    /// 25 prices a side, and half wait for the close at 50 prices.
    /// </summary>
    public static IEnumerable<Command[]> Morning()
    {
        var random = new Random(1);
        var time = At(10, 0);
        return Symbols
            .SelectMany(symbol => OrderIds
                .Select(id => Order(random, time, symbol, id))
                .Prepend(Command.List(time, symbol, Cents(10_000))))
            .Chunk(OrdersEach);
    }

    /// <summary>The seconds that one exchange takes over the close, and a hash of what it did.</summary>
    public static (double Seconds, ulong Hash) CloseOnOneThread()
    {
        var tally = new Tally();
        var exchange = new Exchange(tally);
        foreach (var commands in Morning())
        {
            foreach (ref readonly var command in commands.AsSpan())
            {
                exchange.Apply(command);
            }
        }

        return Close(exchange.AdvanceTo, tally);
    }

    public static (double Seconds, ulong Hash) CloseOnTwoThreads()
    {
        var tally = new Tally();
        var exchange = new ShardedExchange(tally, threads: 2);
        foreach (var commands in Morning())
        {
            exchange.Apply(commands);
        }

        return Close(exchange.AdvanceTo, tally);
    }

    private static (double Seconds, ulong Hash) Close(Action<MarketTime> advanceTo, Tally tally)
    {
        advanceTo(At(15, 59, 59));
        var seconds = Measure.Seconds(() => advanceTo(At(16, 0)));
        return (seconds, Tally.Fold(tally.TradeHash, tally.Events, tally.Trades));
    }

    private static Command Order(Random random, MarketTime time, string symbol, OrderId id)
    {
        var side = (Side)random.Next(2);
        var type = random.Next(2) == 0 ? OrderType.Loc : OrderType.Limit;
        var away = side == Side.Buy ? -1 : 1;
        var cents = type == OrderType.Loc ? random.Next(-25, 25) : away * random.Next(1, 26);
        return Command.New(time, symbol, id, side, type, 100 * random.Next(1, 11), Cents(10_000 + cents));
    }
}
