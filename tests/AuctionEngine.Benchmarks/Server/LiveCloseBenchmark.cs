using System.Diagnostics;
using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>
/// The close of the <see cref="WholeMarket"/> on a server, from 16:00 until a subscriber to the whole feed has the last
/// symbol's official price, against the same close on a bare exchange.
/// </summary>
internal sealed class LiveCloseBenchmark : IToolCodeBenchmark
{
    public string Name => "live-close";

    public Task RunAsync()
    {
        var closes = new List<Times>();
        var seconds = Measure.Medians(3, () => WholeMarket.CloseOnOneThread().Seconds, LastPrint);
        double Median(Func<Times, double> part) => closes.Skip(1).Select(part).Order().ElementAt(1);
        Measure.Print("the core's close, on one thread", seconds[0] * 1e3, "ms");
        Measure.Print("the first print reaches a subscriber after", Median(close => close.FirstPrint) * 1e3, "ms");
        Measure.Print("the last print", seconds[1] * 1e3, "ms");
        Measure.Print("every member's reports can be read after", Median(close => close.Reports) * 1e3, "ms");
        Measure.PrintRatio("the last print / the core's close", seconds[1] / seconds[0], "1.5 or less");
        return Task.CompletedTask;

        double LastPrint()
        {
            closes.Add(Close());
            return closes[^1].LastPrint;
        }
    }

    private static Times Close()
    {
        using var live = new LiveServer(manual: true);
        live.Client.FindWriterAsync().GetAwaiter().GetResult();
        live.AdvanceTo(At(10, 0));
        foreach (var commands in WholeMarket.Morning().Chunk(100))
        {
            live.Apply(commands.SelectMany(some => some));
        }

        live.AdvanceTo(At(15, 59, 59));

        // It starts from the feed's last message, whose arrival shows that it is listening.
        var clock = new Stopwatch();
        var listening = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var prints = live.Client.Feed(new Client.FeedOptions { FromSeq = (ulong)live.Server.Sequencer.Feed.Last })
            .Do(_ => listening.TrySetResult())
            .Where(message => message.Official is not null)
            .Select(_ => clock.Elapsed.TotalSeconds)
            .Take(WholeMarket.Symbols.Length)
            .ToList()
            .ToTask();
        listening.Task.Wait();

        var reports = Measure.Seconds(() =>
        {
            clock.Start();
            live.AdvanceTo(At(16, 0));
        });
        return new(prints.Result[0], prints.Result[^1], reports);
    }

    private sealed record Times(double FirstPrint, double LastPrint, double Reports);
}
