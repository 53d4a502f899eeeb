namespace AuctionEngine.Benchmarks;

/// <summary><c>run --format jsonl</c> as a whole process, with ten times the orders, the symbols or the price levels.</summary>
internal sealed class ScalingBenchmark : IScenarioBenchmark
{
    public string Name => "scaling";

    public Task RunAsync()
    {
        Compare("orders: 300,000 to 3,000,000", Day(300_000, 10, 200), Day(3_000_000, 10, 200));
        Compare("symbols: 1,000 to 10,000, 100 orders each", Day(100_000, 1_000, 20), Day(1_000_000, 10_000, 20));
        Compare("levels: 100,000 to 1,000,000, an order each", Day(100_000, 1, 100_000), Day(1_000_000, 1, 1_000_000));
        return Task.CompletedTask;
    }

    /// <summary>A scenario in which half the orders rest on the continuous book and half wait for the close.</summary>
    public static string Day(int orders, int symbols, int levels) => Programs.Input(FormattableString.Invariant($"day-{orders}-{symbols}-{levels}.csv"), Rows(orders, symbols, levels));

    private static void Compare(string what, string small, string large)
    {
        static string[] Run(string file) => [Programs.Tool, "run", file, "--format", "jsonl"];
        var seconds = Measure.Medians(3, () => Programs.Seconds(Run(small)), () => Programs.Seconds(Run(large)));
        Measure.PrintRatio($"{what}, time", seconds[1] / seconds[0], "11 or less");
        Measure.PrintRatio($"{what}, memory", Programs.PeakBytes(Run(large)) / Programs.PeakBytes(Run(small)), "11 or less");
    }

    private static IEnumerable<FormattableString> Rows(int orders, int symbols, int levels)
    {
        var (random, middle) = (new Random(1), 10_000 + levels);
        yield return $"time,action,symbol,id,side,type,qty,price";
        for (var symbol = 0; symbol < symbols; symbol++)
        {
            yield return $"10:00:00,list,{Workloads.SymbolOf(symbol)},,,,,{Workloads.Cents(middle)}";
        }

        foreach (var (index, id) in Workloads.Ids(orders).Index())
        {
            var (buys, onClose, ticks) = (random.Next(2) == 0, random.Next(2) == 0, random.Next(levels) - (levels / 2));
            var (time, cents) = (new TimeOnly(10, 0).Add(TimeSpan.FromMilliseconds(index + 1)), middle + (onClose ? ticks : (buys ? -1 : 1) * (1 + Math.Abs(ticks))));
            yield return $"{time:HH:mm:ss.fff},new,{Workloads.SymbolOf(random.Next(symbols))},{id},{(buys ? "buy" : "sell")},{(onClose ? "loc" : "limit")},{100 * random.Next(1, 11)},{Workloads.Cents(cents)}";
        }
    }
}
