using System.Globalization;
using AuctionEngine.Scenarios;
using nietras.SeparatedValues;

namespace AuctionEngine.Benchmarks;

/// <summary>What tolerance costs a clean file: our reader beside a strict one on Sep, which takes one spelling of everything and explains nothing.</summary>
internal sealed class ReadingBenchmark : IToolCodeBenchmark
{
    public string Name => "reading";

    public Task RunAsync()
    {
        var bytes = File.ReadAllBytes(ScalingBenchmark.Day(1_000_000, 100, 200));
        var (ours, strict) = (0L, 0L);
        var seconds = Measure.Medians(9, () => Measure.Seconds(() => ours = Ours(bytes)), () => Measure.Seconds(() => strict = Strict(bytes)));
        Measure.Require(ours == strict, "The two readers gave different commands.");
        Measure.Print("our reader", 1 / seconds[0], "million rows a second");
        Measure.PrintRatio("time against the strict reader", seconds[0] / seconds[1], "1.05 or less");
        return Task.CompletedTask;
    }

    private static long Ours(byte[] bytes)
    {
        using var reader = new ScenarioReader(new MemoryStream(bytes), "day.csv");
        var digest = 0L;
        while (reader.TryRead(out var command))
        {
            digest += Digest(command);
        }

        return digest;
    }

    private static long Strict(byte[] bytes)
    {
        using var reader = Sep.New(',').Reader(options => options with { CreateToString = SepToString.PoolPerCol(), DisableQuotesParsing = true }).From(bytes);
        var (digest, midnight) = (0L, Workloads.At(0, 0));
        foreach (var row in reader)
        {
            digest += Digest(new()
            {
                Time = midnight + Clock(row[0].Span),
                Action = row[1].Span is "list" ? CommandAction.List : CommandAction.New,
                Symbol = row[2].ToString(),
                Id = new(row[3].Span.ToString()),
                Side = row[4].Span is "sell" ? Side.Sell : Side.Buy,
                Type = row[5].Span is "loc" ? OrderType.Loc : OrderType.Limit,
                Quantity = row[6].Span.IsEmpty ? null : Number(row[6].Span),
                Price = Price.TryParse(row[7].Span, out var price) ? price : (Price?)null,
            });
        }

        return digest;
    }

    private static TimeSpan Clock(ReadOnlySpan<char> text) => new(0, Number(text[..2]), Number(text[3..5]), Number(text[6..8]), text.Length > 8 ? Number(text[9..]) : 0);

    private static int Number(ReadOnlySpan<char> text) => int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);

    private static long Digest(in Command command) =>
        command.Time.UnixNanoseconds + (int)command.Action + command.Symbol.Length + command.Id.Utf8.Length + (int)command.Side + (int)command.Type + (command.Quantity ?? 0) + (command.Price?.Units ?? 0);
}
