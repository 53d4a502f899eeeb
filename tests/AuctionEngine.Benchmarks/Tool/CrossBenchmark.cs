namespace AuctionEngine.Benchmarks;

/// <summary><c>cross</c> on 3,000,000 orders at 201 prices, half of which trade, beside <c>sort</c> on the price column in the C locale.</summary>
internal sealed class CrossBenchmark : IScenarioBenchmark
{
    public string Name => "cross";

    public Task RunAsync()
    {
        var file = Programs.Input("orders.csv", Rows());
        string[] cross = [Programs.Tool, "cross", file, "--reference", "100"];
        var seconds = Measure.Medians(5, () => Programs.Seconds("sort", "-t,", "-k4,4n", file), () => Programs.Seconds(cross), () => Programs.Seconds([.. cross, "--format", "jsonl"]));
        Measure.Print("sort", seconds[0] * 1e3, "ms");
        Measure.Print("cross", seconds[1] * 1e3, "ms");
        Measure.PrintRatio("cross against sort", seconds[1] / seconds[0], "0.5 or less");
        Measure.PrintRatio("cross with every trade as JSONL against sort", seconds[2] / seconds[0], "0.5 or less");
        return Task.CompletedTask;
    }

    private static IEnumerable<FormattableString> Rows()
    {
        var random = new Random(1);
        yield return $"id,side,qty,price";
        for (var id = 1; id <= 3_000_000; id++)
        {
            yield return $"{id},{(random.Next(2) == 0 ? "buy" : "sell")},{100 * random.Next(1, 11)},{Workloads.Cents(9_900 + random.Next(201))}";
        }
    }
}
