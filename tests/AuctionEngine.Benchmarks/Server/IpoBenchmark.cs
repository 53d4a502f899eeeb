using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using AuctionEngine.Server.Contracts;
using Grpc.Core;
using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>How late a subscriber hears of an IPO Auction after 500,000 cancels and replacements in its last seconds, against the same auction with none.</summary>
internal sealed class IpoBenchmark : IToolCodeBenchmark
{
    private const int Resting = 20_000;
    private const int Flood = 500_000;
    private const int BatchSize = 500;

    private static readonly TimeSpan FloodTime = TimeSpan.FromSeconds(2.5);
    private static readonly TimeSpan Margin = TimeSpan.FromSeconds(0.2);

    public string Name => "ipo";

    public Task RunAsync()
    {
        using var live = new LiveServer();
        var (listed, before) = (0, new List<int>());
        var late = Measure.Medians(3, () => AuctionAsync(live, SymbolOf(listed++), null).Result, () => AuctionAsync(live, SymbolOf(listed++), before).Result);
        Measure.Print($"commands taken in the last {FloodTime.TotalSeconds} seconds, at least", before.Skip(1).Min(), "(target: 500,000)");
        Measure.Print($"an auction of {Resting:N0} orders reaches a subscriber after", late[0], "ms");
        Measure.Print("the same in the flood, which goes on through it", late[1], "ms; each ran once");
        Measure.PrintRatio("flood / quiet", late[1] / late[0], "on time");
        return Task.CompletedTask;
    }

    /// <param name="live">The server.</param>
    /// <param name="symbol">A symbol that is not listed yet.</param>
    /// <param name="before">Is told how much of the flood came before the auction. Without it there is no flood.</param>
    private static async Task<double> AuctionAsync(LiveServer live, string symbol, List<int>? before)
    {
        var (client, from) = (live.Client, (ulong)live.Server.Sequencer.Feed.Last + 1);
        var feed = client.Feed(new Client.FeedOptions { Symbols = [symbol], FromSeq = from });
        var heard = feed.FirstAsync(message => message.Auction is not null).Select(message => (At: live.Now, Message: message)).ToTask();
        var period = before is null ? 2 * Margin : FloodTime + Margin;
        await client.Desk.ListAsync(new() { Symbol = symbol, Price = "100.00", Ipo = true });
        var due = (await client.Desk.IpoAsync(new() { Symbol = symbol, Seconds = period.TotalSeconds })).Time.ToCore() + period;
        live.Apply(Enumerable.Range(0, Resting).Select(number => Command.New(default, symbol, $"{number}", (Side)(number % 2), OrderType.Limit, 100, PriceOf(number))));
        before?.Add(await FloodAsync(live, symbol, due));

        var (at, result) = await heard;
        var last = (ulong)live.Server.Sequencer.Feed.Last;
        var batches = await client.FeedBatches(new() { Symbols = [symbol], FromSeq = from }).TakeUntil(batch => batch.LastSeq >= last).ToList();
        Measure.Require(batches.SelectMany(batch => batch.Messages).Count(message => message.Auction is not null || message.Extended is not null) == 1, "The auction did not run just once.");
        Measure.Require(result.Time.ToCore() == due && result.Auction.Shares > 0, "The auction did not trade when it was due.");
        return (at - due).TotalMilliseconds;
    }

    private static Price PriceOf(int number) => Cents(9_950 + (number * 37L % 101));

    /// <summary>Cancels the oldest order and enters another, again and again, until just after the auction.</summary>
    private static async Task<int> FloodAsync(LiveServer live, string symbol, MarketTime due)
    {
        using var stream = live.Client.Orders.StreamOrders();
        var counting = CountAsync();
        var (start, span) = (due + -FloodTime, FloodTime - (Margin / 2));
        for (var number = 0; live.Now < due + Margin;)
        {
            if (live.Now < start + (span * (2.0 * number / Flood)))
            {
                await Task.Delay(1);
                continue;
            }

            var batch = new V1.OrderBatch();
            for (; batch.Commands.Count < BatchSize; number++)
            {
                var (id, side) = ($"{Resting + number}", number % 2 == 0 ? V1.Side.Buy : V1.Side.Sell);
                batch.Commands.Add(new V1.OrderCommand { Cancel = new() { Symbol = symbol, Id = $"{number}" } });
                batch.Commands.Add(new V1.OrderCommand { Submit = new() { Symbol = symbol, Id = id, Side = side, Qty = 100, Price = PriceOf(number).ToString() } });
            }

            await stream.RequestStream.WriteAsync(batch);
        }

        await stream.RequestStream.CompleteAsync();
        return await counting;

        async Task<int> CountAsync()
        {
            var count = 0;
            await foreach (var batch in stream.ResponseStream.ReadAllAsync())
            {
                count += batch.Answers.Count(answer => answer.Accepted && answer.Time.ToCore() < due);
            }

            return count;
        }
    }
}
