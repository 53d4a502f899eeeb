using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>A close of 1,000,000 late orders, half of them restricted shorts, under a quote that changes after every fourth, beside the same with plain LOC orders.</summary>
internal sealed class LateOrdersBenchmark : IScenarioBenchmark
{
    public string Name => "late-orders";

    public Task RunAsync()
    {
        var seconds = Measure.Medians(5, Close(isLate: true), Close(isLate: false));
        Measure.Print("late orders and restricted shorts, entry to close", seconds[0] * 1e3, "ms");
        Measure.Print("plain LOC orders, entry to close", seconds[1] * 1e3, "ms");
        Measure.PrintRatio("time against plain", seconds[0] / seconds[1], "2 or less");
        return Task.CompletedTask;
    }

    /// <summary>Builds the day, and gives what times one playing of it.</summary>
    public static Func<double> Close(bool isLate)
    {
        var day = Day(isLate);
        return () => Measure.Seconds(() => new Exchange(new Tally()).Play(day));
    }

    private static Command[] Day(bool isLate)
    {
        var (random, bid, time) = (new Random(1), 10_000, isLate ? At(15, 55) : At(15, 50));
        List<Command> commands = [Command.List(time, Symbol, Cents(10_000), isLate ? ListingTraits.Restricted : ListingTraits.None)];
        foreach (var (index, id) in Ids(1_000_000).Index())
        {
            time += TimeSpan.FromMicroseconds(290);
            if (index % 4 == 0)
            {
                bid += bid > 10_030 || (bid >= 9_970 && random.Next(2) == 0) ? -1 : 1;
                commands.Add(Command.Quote(time, Symbol, Cents(bid), Cents(bid + 1)));
            }

            var side = random.Next(2) == 0 ? Side.Buy : isLate ? Side.Short : Side.Sell;
            commands.Add(Command.New(time, Symbol, id, side, isLate ? OrderType.Lloc : OrderType.Loc, 100 * random.Next(1, 11), Cents(9_900 + random.Next(201))));
        }

        return [.. commands, Command.Advance(At(16, 0))];
    }
}
