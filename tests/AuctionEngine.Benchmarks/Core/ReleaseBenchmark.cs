namespace AuctionEngine.Benchmarks;

/// <summary>The core's workloads on this build, against the same on the <see cref="Baseline"/>.</summary>
internal sealed class ReleaseBenchmark : IScenarioBenchmark
{
    private const string Target = "at most 1.03";

    public string Name => "release";

    public Task RunAsync()
    {
        if (Baseline.Tool is null)
        {
            Console.WriteLine("  Skipped: set AUCTION_ENGINE_BASELINE to an earlier release's executable.");
            return Task.CompletedTask;
        }

        Compare("the mix with rising ids", RisingMix, turns: 21);
        Compare("the mix with shuffled ids", ShuffledMix, turns: 21);
        Compare("the mix in 2,000 symbols on one thread", ManySymbols, turns: 5);
        Compare("the same on two threads", ManySymbolsOnTwoThreads, turns: 5);
        Compare("an auction of 100,000 orders", Uncross, turns: 101);
        Compare("a round of updates in 10,000 symbols", UpdateRound, turns: 31);
        Compare("a close of late orders", LateOrders, turns: 11);
        Compare("a close of plain LOC orders", PlainClose, turns: 11);
        Compare("adding auction orders to 10,000", AddToSmallBooks, turns: 11);
        Compare("adding auction orders to 1,000,000", AddToLargeBook, turns: 11);
        Compare("away quotes that move nothing", IdleQuotes, turns: 41);
        Compare("Directed Orders", Directed, turns: 21);
        return Task.CompletedTask;
    }

    // Each of these builds its workload, and gives what times one turn of it.
    public static Func<double> RisingMix() => Mix(IdShape.Rising);

    public static Func<double> ShuffledMix() => Mix(IdShape.Shuffled);

    public static Func<double> ManySymbols()
    {
        var work = new ShardingBenchmark.Work();
        return () => work.OnOneThread(new());
    }

    public static Func<double> ManySymbolsOnTwoThreads()
    {
        var work = new ShardingBenchmark.Work();
        return () => work.OnTwoThreads(new());
    }

    public static Func<double> Uncross()
    {
        var orders = UncrossBenchmark.Orders();
        return () => UncrossBenchmark.Seconds(orders, new());
    }

    public static Func<double> UpdateRound() => MarketBenchmark.Rounds(MarketBenchmark.AfterMorning());

    public static Func<double> LateOrders() => LateOrdersBenchmark.Close(isLate: true);

    public static Func<double> PlainClose() => LateOrdersBenchmark.Close(isLate: false);

    public static Func<double> AddToSmallBooks()
    {
        var work = new AddAuctionOrder();
        return Timed(work.RestSmall, work.With10Thousand);
    }

    public static Func<double> AddToLargeBook()
    {
        var work = new AddAuctionOrder();
        return Timed(work.RestLarge, work.With1Million);
    }

    public static Func<double> IdleQuotes()
    {
        var work = new IdleQuote();
        return () => Measure.Seconds(() =>
        {
            for (var pair = 0; pair < 500_000; pair++)
            {
                work.With1Million();
            }
        });
    }

    public static Func<double> Directed()
    {
        var work = new DirectedOrders();
        return Timed(work.RestMany, work.Beside100Thousand);
    }

    private static Func<double> Mix(IdShape shape)
    {
        var (setup, operations) = ContinuousMix.Create(shape: shape);
        return () =>
        {
            var exchange = new Exchange(new Tally()).Play(setup);
            return Measure.Seconds(() => exchange.Play(operations));
        };
    }

    private static Func<double> Timed(Action setup, Action work) => () =>
    {
        setup();
        return Measure.Seconds(work);
    };

    /// <summary>Both sides are loaded anew, so that no workload's run-time profile shapes another's code.</summary>
    private static void Compare(string what, Func<Func<double>> workload, int turns)
    {
        var ours = Baseline.Afresh(workload)();
        var theirs = Baseline.Of(workload)!();
        Measure.PrintRatio($"{what}: time against it", Measure.MedianRatio(turns, ours, theirs), Target);
    }
}
