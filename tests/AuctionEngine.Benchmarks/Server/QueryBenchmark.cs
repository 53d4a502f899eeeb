using AuctionEngine.Client;
using Grpc.Core;
using static AuctionEngine.Benchmarks.Workloads;

namespace AuctionEngine.Benchmarks;

/// <summary>
/// A member's 99th percentile while four clients poll every query, with 1,000,000 orders resting against 10,000.
/// </summary>
internal sealed class QueryBenchmark : IToolCodeBenchmark
{
    private const int Pollers = 4;
    private const int CommandsASecond = 1_000;
    private const int Seconds = 3;
    private const string Owner = "BIG";
    private const string Trading = "TRADING";
    private const string Halted = "HALTED";
    private const string Reopening = "REOPEN";

    private static readonly string[] Books = [Trading, Halted, Reopening];

    public string Name => "queries";

    public Task RunAsync()
    {
        var (smallRates, largeRates) = (new List<double>(), new List<double>());
        var p99 = Measure.Medians(5, () => Tail(10_000, smallRates), () => Tail(1_000_000, largeRates));
        Measure.Print("10,000 resting: queries answered", smallRates.Skip(1).Average(), "a second");
        Measure.Print("1,000,000 resting: queries answered", largeRates.Skip(1).Average(), "a second");
        Measure.Print("10,000 resting: an acknowledgement, 99th percentile", p99[0], "ms");
        Measure.Print("1,000,000 resting: an acknowledgement, 99th percentile", p99[1], "ms");
        Measure.PrintRatio("1,000,000 / 10,000", p99[1] / p99[0], "at most 2");
        return Task.CompletedTask;
    }

    /// <summary>Each has a server of its own, so that the smaller does not share the larger's heap.</summary>
    private static double Tail(int resting, List<double> queryRates)
    {
        using var live = new LiveServer().Open();
        SetScene(live, resting);
        GC.Collect();
        using var stop = new CancellationTokenSource();
        var pollers = Enumerable
            .Range(0, Pollers)
            .Select(_ => Task.Run(() => PollAsync(live.Server.GrpcUrl, stop.Token)))
            .ToArray();
        var load = LiveServer.LoadAsync(
            live.Client, CommandsASecond * Seconds, largestBatch: 100, CommandsASecond).Result;
        stop.Cancel();
        queryRates.Add((double)Task.WhenAll(pollers).Result.Sum() / Seconds);
        return load.Latency.GetValueAtPercentile(99) / 1000.0;
    }

    /// <summary>
    /// One member's orders, at 200 prices in each of three symbols: one trading, one halted and one in its
    /// Quote-Only Period.
    /// </summary>
    private static void SetScene(LiveServer live, int resting)
    {
        live.Apply(Books.Select(symbol => Command.List(default, symbol, Cents(10_000))));
        live.Apply([Order(Trading, "buy", Side.Buy, 0), Order(Trading, "sell", Side.Sell, 0)]);
        var orders = Enumerable.Range(0, resting - 3)
            .Select(number => Order(Books[number % 3], $"{number}", (Side)(number % 2), 1 + (number / 6 % 100)));
        foreach (var batch in orders.Chunk(10_000))
        {
            live.Apply(batch);
        }

        live.Apply(
            [
                Desk(CommandAction.Halt, Halted), Desk(CommandAction.Halt, Reopening),
                Desk(CommandAction.Resume, Reopening),
            ]);
        live.Apply(Enumerable.Range(0, 3).Select(number => Order(Reopening, $"crossing{number}", Side.Buy, -5)));
    }

    private static Command Desk(CommandAction action, string symbol) => new() { Action = action, Symbol = symbol };

    private static Command Order(string symbol, string id, Side side, int centsBehind) =>
        Command.New(
            default,
            symbol,
            id,
            side,
            OrderType.Limit,
            100,
            Cents(10_000 + (side == Side.Buy ? -centsBehind : centsBehind))) with
        {
            Member = Owner,
        };

    /// <returns>How many queries were answered.</returns>
    private static async Task<int> PollAsync(string url, CancellationToken stop)
    {
        using var client = new ExchangeClient(url);
        var queries = Queries(client);
        var answered = 0;
        for (var turn = 0; !stop.IsCancellationRequested; turn++)
        {
            try
            {
                await queries[turn % queries.Length]();
                answered++;
            }
            catch (RpcException refusal) when (refusal.StatusCode == StatusCode.ResourceExhausted)
            {
                // It is past the feed's limit for this second, and goes on to the next query.
            }
        }

        return answered;
    }

    private static Func<Task>[] Queries(ExchangeClient client)
    {
        var (market, desk, page) = (client.Market, client.Desk, "");
        return
        [
            async () =>
                page = (await client.Orders.ListOrdersAsync(new() { Member = Owner, PageToken = page })).NextPageToken,
            async () => await client.Orders.ListOrdersAsync(new() { Member = Owner, Symbol = Trading, PageSize = 10 }),
            async () => await client.Orders.ListOrdersAsync(new() { Member = "NOBODY" }),
            async () => await market.GetSnapshotAsync(new()),
            async () => await market.ListSymbolsAsync(new()),
            async () => await market.GetInfoAsync(new()),
            async () => await desk.PreviewAsync(new() { Symbol = Trading }),
            async () => await desk.PreviewAsync(new() { Symbol = Reopening }),
            async () => await desk.GetLogAsync(new()),
            async () => await desk.ListAlertsAsync(new()),
            () => Accepted(desk.HaltAsync(new() { Symbol = Trading, DryRun = true })),
            () => Accepted(desk.ResumeAsync(new() { Symbol = Halted, DryRun = true })),
            () => Accepted(desk.ExtendAsync(new() { Symbol = Reopening, DryRun = true })),
            () => Accepted(desk.ReleaseAsync(new() { Symbol = Reopening, DryRun = true })),
            () => Accepted(desk.BustAsync(new() { Symbol = Trading, TradeId = 1, DryRun = true })),
            () => Accepted(desk.CorrectCloseAsync(new() { Symbol = Trading, Price = "120", DryRun = true })),
            () => Accepted(desk.ForceCancelAsync(new() { Symbol = Trading, Member = Owner, Id = "3", DryRun = true })),
            () => Accepted(
                desk.SuspendAsync(new() { Symbol = Command.AllSymbols, Auction = V1.Auction.Close, DryRun = true })),
        ];

        static async Task Accepted(AsyncUnaryCall<V1.Answer> dryRun)
        {
            var answer = await dryRun;
            Measure.Require(answer.Accepted, $"A dry run was rejected: {answer.Message}");
        }
    }
}
