using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>A Closing Auction of 100,000 orders at 201 prices: its price, its trades, and the cancellation of what is left.</summary>
internal sealed class UncrossBenchmark : IScenarioBenchmark
{
    public string Name => "uncross";

    public static Command[] Orders() => ClosingOrders(100_000, prices: 201);

    public static double Seconds(Command[] orders, Tally tally)
    {
        var exchange = Open(tally).Play(orders);
        exchange.AdvanceTo(At(15, 59, 59));
        return Measure.Seconds(() => exchange.AdvanceTo(At(16, 0)));
    }

    public Task RunAsync()
    {
        var orders = Orders();
        var seconds = Measure.Medians(41, () => Seconds(orders, new()), () => Measure.Seconds(() => _ = orders.OrderBy(order => order.Price).ToArray()));
        Measure.Print("the auction", seconds[0] * 1e3, "ms");
        Measure.Print("sorting the same orders by price with LINQ", seconds[1] * 1e3, "ms");
        Measure.PrintRatio("speed against that sort", seconds[1] / seconds[0], "none");
        return Task.CompletedTask;
    }
}
