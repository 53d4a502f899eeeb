using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>
/// The feed's memory for 10,000 symbols under us-2026, whose early updates and breakers can make a day far longer.
/// </summary>
internal sealed class PresentDayFeedBenchmark : IToolCodeBenchmark
{
    private const double Megabyte = 1 << 20;

    public string Name => "feed-day-2026";

    public Task RunAsync()
    {
        Day("one pair of orders for each auction", minutesBetweenOrders: 120, hasBreaker: false);
        Day("new orders every 5 minutes before the cutoffs", minutesBetweenOrders: 5, hasBreaker: false);
        Day("new orders every minute, and a breaker", minutesBetweenOrders: 1, hasBreaker: true);
        return Task.CompletedTask;
    }

    private static void Day(string what, int minutesBetweenOrders, bool hasBreaker)
    {
        using var live = new LiveServer(manual: true, rulebook: Rulebook.Us2026);
        FeedDayBenchmark.List(live);
        FeedDayBenchmark.Order(live, At(7, 0), OrderType.Loo);
        MoreOrders(live, At(8, 0), At(9, 28), minutesBetweenOrders, OrderType.Loo);
        if (hasBreaker)
        {
            live.AdvanceTo(At(11, 0));
            live.Apply([Command.CircuitBreaker(default, level: 1)]);
        }

        FeedDayBenchmark.Order(live, At(14, 0), OrderType.Loc);
        MoreOrders(live, At(15, 0), At(15, 55), minutesBetweenOrders, OrderType.Loc);
        live.AdvanceTo(At(19, 59));

        var feed = live.Server.Sequencer.Feed;
        Console.WriteLine($"  {what}");
        Measure.Print(
            $"  {feed.Last:N0} messages, {feed.Last - feed.First + 1:N0} held",
            Math.Round(feed.Size / Megabyte),
            "MiB");
        Measure.PrintRatio(
            "  the feed's memory / its limit",
            (double)feed.Size / live.Server.Options.Sequencer.MaxFeedBytes,
            "at most 1");
    }

    /// <summary>Each order changes its symbol's figures, and so brings one early update.</summary>
    private static void MoreOrders(LiveServer live, MarketTime start, MarketTime cutoff, int minutes, OrderType type)
    {
        var pace = TimeSpan.FromMinutes(minutes);
        for (var time = start + pace; time < cutoff; time += pace)
        {
            var id = time.ToClockString();
            live.AdvanceTo(time);
            live.Apply(Enumerable.Range(0, FeedDayBenchmark.Symbols)
                .Select(number => Command.New(default, SymbolOf(number), id, Side.Buy, type, 100, Cents(10_005))));
        }
    }
}
