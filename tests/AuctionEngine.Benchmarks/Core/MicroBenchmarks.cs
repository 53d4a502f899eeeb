using AuctionEngine.Auctions;
using AuctionEngine.Listings;
using BenchmarkDotNet.Attributes;
using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>One feed update on 100,000 orders at 200 prices, worked out afresh: at least 100 times the baseline's speed, however wide the quote.</summary>
public class FeedUpdate
{
    private readonly PlainBook plain = new();
    private readonly Listing tight, stub;

    public FeedUpdate()
    {
        var orders = ClosingOrders(100_000, prices: 200);
        Array.ForEach(orders, order => plain.Apply(order));
        (tight, stub) = (Quoted(orders, 99.99m, 100.01m), Quoted(orders, 0.01m, 199_999.99m));
        Measure.Require(TightQuote() == PlainBook() && StubQuote() == PlainBook(), "The books match different shares.");
    }

    [Benchmark(Baseline = true)]
    public long TightQuote() => Update(tight);

    [Benchmark]
    public long StubQuote() => Update(stub);

    [Benchmark]
    public long PlainBook() => plain.MostMatchedShares();

    private static long Update(Listing listing) =>
        AuctionFeed.Figures(listing, listing.TermsOf(AuctionKind.Close)).ExpectedShares;

    private static Listing Quoted(Command[] orders, Price bid, Price ask) =>
        Open(new Tally()).Play(orders).Play([Command.Quote(At(10, 0), Symbol, bid, ask)]).FindListing(Symbol)!;
}

/// <summary>Adding auction orders until a book has doubled, so that growth counts in full: at most twice as slow each with 1,000,000 as with 10,000.</summary>
public class AddAuctionOrder
{
    private const int Small = 10_000, Large = 1_000_000;

    private readonly Command[] orders = ClosingOrders(2 * Large, prices: 200);
    private Exchange[] exchanges = [];
    private PlainBook plain = new();

    [IterationSetup(Target = nameof(With10Thousand))]
    public void RestSmall() => exchanges = [.. Enumerable.Range(0, Large / Small).Select(_ => Open(new Tally()).Play(orders.AsSpan(0, Small)))];

    [IterationSetup(Target = nameof(With1Million))]
    public void RestLarge() => exchanges = [Open(new Tally()).Play(orders.AsSpan(0, Large))];

    [IterationSetup(Target = nameof(PlainBookWith1Million))]
    public void RestPlain() => Add(plain = new(), orders.AsSpan(0, Large));

    [Benchmark(Baseline = true, OperationsPerInvoke = Large)]
    public void With10Thousand() => Array.ForEach(exchanges, exchange => exchange.Play(orders.AsSpan(Small, Small)));

    [Benchmark(OperationsPerInvoke = Large)]
    public void With1Million() => exchanges[0].Play(orders.AsSpan(Large));

    [Benchmark(OperationsPerInvoke = Large)]
    public void PlainBookWith1Million() => Add(plain, orders.AsSpan(Large));

    private static void Add(PlainBook book, ReadOnlySpan<Command> commands)
    {
        foreach (ref readonly var command in commands)
        {
            book.Apply(command);
        }
    }
}

/// <summary>An away quote that moves nothing, over displayed, hidden and restricted orders: the same cost with 1,000,000 as with 1,000.</summary>
public class IdleQuote
{
    private readonly Exchange small = Resting(1_000), large = Resting(1_000_000);
    private readonly Command[] quotes = [Command.Quote(At(10, 0), Symbol, 99.99m, 100.01m), Command.Quote(At(10, 0), Symbol, 99.98m, 100.02m)];

    [Benchmark(Baseline = true, OperationsPerInvoke = 2)]
    public void With1Thousand() => small.Play(quotes);

    [Benchmark(OperationsPerInvoke = 2)]
    public void With1Million() => large.Play(quotes);

    private static Exchange Resting(int count)
    {
        var (random, exchange) = (new Random(1), new Exchange(new Tally()));
        exchange.Apply(Command.List(At(10, 0), Symbol, 100m, ListingTraits.Restricted));
        foreach (var id in Ids(count))
        {
            var (side, ticks) = ((Side)random.Next(3), random.Next(5, 1_000));
            var order = Command.New(At(10, 0), Symbol, id, side, OrderType.Limit, 200, Cents(10_000 + (side == Side.Buy ? -ticks : ticks)));
            exchange.Apply(order with { Display = random.Next(3) * 100 });
        }

        return exchange;
    }
}

/// <summary>A Directed Order that trades with its market maker: the same cost however many orders other market makers have at that price.</summary>
public class DirectedOrders
{
    private const int Orders = 200_000;
    private const string Series = "SPY120421C00140000";

    private readonly Command[] directed = Array.ConvertAll(
        Ids(Orders),
        id => Command.New(At(10, 1), Series, id, Side.Sell, OrderType.Limit, 1, 1.00m) with { Member = "SENDER", DirectedTo = "MAKER" });

    private Exchange exchange = new(new Tally());

    [IterationSetup(Target = nameof(Beside10))]
    public void RestFew() => Rest(10);

    [IterationSetup(Target = nameof(Beside100Thousand))]
    public void RestMany() => Rest(100_000);

    [Benchmark(Baseline = true, OperationsPerInvoke = Orders)]
    public void Beside10() => exchange.Play(directed);

    [Benchmark(OperationsPerInvoke = Orders)]
    public void Beside100Thousand() => exchange.Play(directed);

    private void Rest(int others)
    {
        var time = At(10, 0);
        exchange = new Exchange(new Tally()).Play([Command.List(time, Series, 1m, ListingTraits.Option)]);
        foreach (var (index, id) in Ids(others + 1).Index())
        {
            var maker = new Command { Time = time, Member = index == others ? "MAKER" : SymbolOf(index % 100), Counterparty = "SENDER" };
            exchange.Apply(maker with { Action = CommandAction.Register });
            exchange.Apply(maker with { Action = CommandAction.Permit });
            exchange.Apply(Command.New(time, Series, id, Side.Buy, OrderType.Mmpi, Orders, 1.00m) with { Member = maker.Member, ImprovePrice = 1.02m });
        }
    }
}
