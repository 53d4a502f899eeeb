using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>Whether the feed holds a whole day of 10,000 symbols, in how much memory, and whether that grows from day to day.</summary>
/// <remarks>The heap also has the orders' reports, whose earlier days are kept until they come to 16 MiB.</remarks>
internal sealed class FeedDayBenchmark : IToolCodeBenchmark
{
    public const int Symbols = 10_000;

    private const double Megabyte = 1 << 20;

    public string Name => "feed-day";

    public static void List(LiveServer live) => live.Apply(Enumerable.Range(0, Symbols).Select(number => Command.List(default, SymbolOf(number), Cents(10_000))));

    /// <summary>Gives every symbol crossing orders for an auction, so that its updates have all their fields.</summary>
    public static void Order(LiveServer live, MarketTime time, OrderType type)
    {
        live.AdvanceTo(time);
        live.Apply(Enumerable.Range(0, Symbols).SelectMany(number => new[]
        {
            Command.New(default, SymbolOf(number), $"{type}-buy", Side.Buy, type, 30_000, Cents(10_005)),
            Command.New(default, SymbolOf(number), $"{type}-sell", Side.Sell, type, 20_000, Cents(9_995)),
        }));
    }

    public Task RunAsync()
    {
        using var live = new LiveServer(manual: true);
        live.AdvanceTo(At(0, 0) + TimeSpan.FromDays(3));
        List(live);
        var (feed, before) = (live.Server.Sequencer.Feed, GC.GetTotalMemory(forceFullCollection: true));
        for (var day = 1; day <= 4; day++)
        {
            var (first, fromFriday) = (feed.Last + 1, TimeSpan.FromDays(2 + day));
            Order(live, At(9, 0) + fromFriday, OrderType.Loo);
            Order(live, At(15, 0) + fromFriday, OrderType.Loc);
            live.AdvanceTo(At(23, 0) + fromFriday);
            Measure.Require(feed.First <= first, "The feed does not hold the whole day.");

            var (bytes, heap) = (0L, GC.GetTotalMemory(forceFullCollection: true) - before);
            for (var next = first; feed.Read(next, int.MaxValue) is { Count: > 0 } batch; next += batch.Count)
            {
                bytes += batch.Bytes.Length;
            }

            Measure.Print($"day {day}: {feed.Last - first + 1:N0} messages, all held", Math.Round(bytes / Megabyte), "MiB");
            Measure.Print($"day {day}: the whole heap has grown by", Math.Round(heap / Megabyte), "MiB");
        }

        Measure.PrintRatio("the feed's memory / its limit", (double)feed.Size / live.Server.Options.Sequencer.MaxFeedBytes, "at most 1");
        return Task.CompletedTask;
    }
}
