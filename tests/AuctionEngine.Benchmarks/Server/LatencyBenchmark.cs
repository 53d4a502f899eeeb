using System.Diagnostics;
using AuctionEngine.Client;
using AuctionEngine.Journal;

namespace AuctionEngine.Benchmarks;

/// <summary>The 99th percentile of a durable acknowledgement at half of peak load, against that of an echo at the same load plus that of one flush.</summary>
internal sealed class LatencyBenchmark : IToolCodeBenchmark
{
    private const double Seconds = 1;

    public string Name => "latency";

    public Task RunAsync()
    {
        using var echo = new BareServer();
        using var live = new LiveServer().Open();
        var shape = LoadShape.Batched;
        LiveServer.PeakRate(echo.Client, shape);
        var rate = Math.Round(Measure.Medians(7, () => LiveServer.PeakRate(live.Client, shape))[0] / 2);

        // The load comes in a batch each millisecond, so that is what a flush has to store.
        var frame = (int)(live.JournalBytes / (8.0 * shape.Commands) * rate / 1000);
        var p99 = Measure.Medians(5, () => Tail(echo.Client, rate), () => FlushTail(frame), () => Tail(live.Client, rate));
        Measure.Print("half of peak load", rate, "commands a second");
        Measure.Print("an echo, 99th percentile", p99[0], "ms");
        Measure.Print("one flush, 99th percentile", p99[1], "ms");
        Measure.Print("a durable acknowledgement, 99th percentile", p99[2], "ms");
        Measure.PrintRatio("durable / (echo + flush)", p99[2] / (p99[0] + p99[1]), "at most 3");
        return Task.CompletedTask;
    }

    private static double Tail(ExchangeClient client, double rate) =>
        LiveServer.LoadAsync(client, 2 * (long)(rate * Seconds / 2), Server.Access.Limits.Items, rate).Result.Latency.GetValueAtPercentile(99) / 1000.0;

    private static double FlushTail(int bytes)
    {
        using var file = File.OpenHandle(Path.GetTempFileName(), FileMode.Open, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose);
        var (frame, times) = (new byte[bytes], new double[500]);
        for (var index = 0; index < times.Length; index++)
        {
            var start = Stopwatch.GetTimestamp();
            RandomAccess.Write(file, frame, (long)index * bytes);
            Posix.Flush(file);
            times[index] = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }

        return times.Order().ElementAt(times.Length * 99 / 100);
    }
}
