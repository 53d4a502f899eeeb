using System.Diagnostics;
using System.Text.Json.Nodes;
using AuctionEngine.Client;
using AuctionEngine.Server.Contracts;
using Grpc.Core;
using Xunit.Abstractions;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Durability;

/// <summary>Kills the real server with SIGKILL over several trading days. KILL_SEED picks other moments, and KILLS sets how many.</summary>
public sealed class KillTests(ITestOutputHelper output) : IDisposable
{
    private const int Symbols = 12;
    private const int BatchesInFlight = 4;
    private const string Member = "A";

    private static readonly TradingCalendar Calendar = new(Rulebook.Bats2011);

    private readonly ScratchFolder folder = new();
    private readonly Random random = new(Sweep.Setting("KILL_SEED", 1));
    private readonly Queue<V1.OrderBatch> unanswered = [];
    private readonly List<V1.Answer> answers = [];
    private readonly List<V1.FeedMessage> feed = [];
    private readonly List<V1.Report> reports = [];
    private DateOnly date = new(2012, 3, 23);
    private bool isMorning = true;
    private string runId = "";
    private int orders;

    private MarketTime NextAuction => MarketTime.At(date, isMorning ? new TimeOnly(9, 30) : new TimeOnly(16, 0));

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task No_acknowledged_order_is_lost_or_doubled_and_no_message_is_missed_repeated_or_changed()
    {
        var (kills, inAuctions, retried) = (Sweep.Setting("KILLS", 50), 0, 0);
        for (var life = 0; life <= kills; life++)
        {
            await using var serve = await ServeProcess.StartAsync(["--clock", "manual", "--data", folder.Path], isBrief: true);
            using var client = new ExchangeClient(new ExchangeClientOptions { Addresses = [serve.Url], RetryFor = TimeSpan.Zero });
            var following = Task.WhenAll(FollowFeedAsync(client), FollowReportsAsync(client));
            using var stream = client.Orders.StreamOrders();
            retried += unanswered.Count;
            await ResumeAsync(client, stream, listSymbols: life == 0);

            var inAuction = life % 3 == 2;
            await LoadAsync(stream, batches: random.Next(1, 40), stayingInFlight: inAuction || life == kills ? 0 : BatchesInFlight);
            if (life == kills)
            {
                await FinishDayAsync(client);
                serve.Process.Kill();
            }
            else if (inAuction)
            {
                inAuctions += await KillInAuctionAsync(client, serve.Process) ? 1 : 0;
            }
            else
            {
                Thread.SpinWait(random.Next(20_000));
                serve.Process.Kill();
            }

            await serve.WaitForExitAsync();
            await following.WaitAsync(TestServer.Patience);
        }

        output.WriteLine($"{kills} kills, {inAuctions} inside an auction; {orders} orders, {retried} batches sent again, {feed.Count} messages, {reports.Count} reports");
        Assert.True(kills < 50 || (inAuctions > 0 && retried > 0), "No kill came at a dangerous moment.");
        await JudgeAsync();
    }

    /// <summary>Reads until the server is lost. Any other end, such as OUT_OF_RANGE, is a failure.</summary>
    private static async Task FollowAsync<T>(AsyncServerStreamingCall<T> call, Action<T> take)
    {
        try
        {
            await foreach (var batch in call.ResponseStream.ReadAllAsync().ConfigureAwait(false))
            {
                take(batch);
            }
        }
        catch (RpcException lost) when (Node.IsLost(lost))
        {
        }
    }

    private Task FollowFeedAsync(ExchangeClient client) => FollowAsync(client.Market.Subscribe(new() { RunId = runId, FromSeq = (ulong)feed.Count + 1 }), batch =>
    {
        runId = batch.RunId;
        feed.AddRange(batch.Messages);
    });

    private Task FollowReportsAsync(ExchangeClient client) =>
        FollowAsync(client.Orders.StreamReports(new() { Member = Member, RunId = runId, FromSeq = (ulong)reports.Count + 1 }), batch => reports.AddRange(batch.Reports));

    /// <summary>Sends again what has no answer, and then, if the auction has been run, goes on to the next.</summary>
    private async Task ResumeAsync(ExchangeClient client, AsyncDuplexStreamingCall<V1.OrderBatch, V1.AnswerBatch> stream, bool listSymbols)
    {
        foreach (var batch in unanswered)
        {
            await stream.RequestStream.WriteAsync(batch);
        }

        await LoadAsync(stream, batches: 0, stayingInFlight: 0);
        for (var symbol = 0; listSymbols && symbol < Symbols; symbol++)
        {
            await client.Desk.ListAsync(new() { Symbol = $"S{symbol}", Price = "10.00" });
        }

        if ((await client.Simulation.GetTimeAsync(new())).Time.ToCore() >= NextAuction)
        {
            (date, isMorning) = (isMorning ? date : Calendar.NextTradingDay(date), !isMorning);
        }

        await client.Simulation.AdvanceToAsync(new() { Time = (NextAuction + TimeSpan.FromMinutes(-10)).ToWire() });
    }

    private async Task LoadAsync(AsyncDuplexStreamingCall<V1.OrderBatch, V1.AnswerBatch> stream, int batches, int stayingInFlight)
    {
        while (batches > 0 || unanswered.Count > stayingInFlight)
        {
            if (batches > 0 && unanswered.Count <= BatchesInFlight)
            {
                var batch = Batch([.. Enumerable.Range(0, random.Next(1, 60)).Select(_ => NewOrder())]);
                unanswered.Enqueue(batch);
                await stream.RequestStream.WriteAsync(batch);
                batches--;
            }
            else
            {
                answers.AddRange((await stream.ResponseStream.NextAsync()).Answers);
                unanswered.Dequeue();
            }
        }
    }

    private V1.SubmitRequest NewOrder()
    {
        var (id, side, price) = ($"o{++orders}", random.Next(2) == 0 ? V1.Side.Buy : V1.Side.Sell, new Price(100 * random.Next(995, 1_006)).ToString());
        var type = random.Next(3) == 0 ? V1.OrderType.Limit : isMorning ? V1.OrderType.Loo : V1.OrderType.Loc;
        return new(Order(id, side, Member, price, 100 * random.Next(1, 5), type)) { Symbol = $"S{random.Next(Symbols)}", RequestId = id };
    }

    /// <summary>The command that runs an auction is stored first, so the kill comes as the journal grows.</summary>
    /// <returns>Whether the journal grew and the auction's end was never heard of.</returns>
    private async Task<bool> KillInAuctionAsync(ExchangeClient client, Process process)
    {
        long Stored() => Directory.GetFiles(folder.Path, "*.journal").Sum(path => new FileInfo(path).Length);
        await client.Simulation.AdvanceToAsync(new() { Time = (NextAuction + TimeSpan.FromSeconds(-1)).ToWire() });
        var (before, spins) = (Stored(), random.Next(50_000));
        var auction = client.Simulation.AdvanceToAsync(new() { Time = NextAuction.ToWire() }).ResponseAsync;
        await Task.Factory.StartNew(
            () =>
            {
                while (Stored() == before && !auction.IsCompleted)
                {
                    Thread.Yield();
                }

                Thread.SpinWait(spins);
                process.Kill();
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        return await Record.ExceptionAsync(() => auction) is not null && Stored() > before;
    }

    private async Task FinishDayAsync(ExchangeClient client)
    {
        var lastMessage = (await client.Simulation.AdvanceToAsync(new() { Time = Calendar.EndOfDay(date).ToWire() })).LastSeq;
        using var latest = client.Orders.StreamReports(new() { Member = Member });
        var lastReport = (await latest.ResponseStream.NextAsync()).LastSeq;
        await Wait.UntilAsync(() => (ulong)feed.Count >= lastMessage && (ulong)reports.Count >= lastReport, () => "The streams never caught up.");
    }

    private async Task JudgeAsync()
    {
        var export = await ExportAsync(folder.Path);
        Assert.Equal(Numbered(await RunFeedAsync(export)), Jsonl(feed));

        var events = (await RunAsync(export, "--events", "accepted,rejected,trade")).Select(line => JsonNode.Parse(line)!).ToLookup(line => $"{line["event"]}");
        Assert.Empty(events["rejected"]);
        Assert.Equal(orders, answers.Count);
        Assert.Equal(answers.Select(answer => $"{answer.Time.ToCore()} {answer.Report.Id}"), events["accepted"].Select(line => $"{line["time"]} {line["id"]}"));

        Assert.True(reports.Select(report => (int)report.Seq).SequenceEqual(Enumerable.Range(1, reports.Count)));
        Assert.Equal(
            events["trade"].SelectMany(trade => new[] { trade["buy_id"], trade["sell_id"] }.Select(id => $"{trade["symbol"]} {trade["trade_id"]} {id} {trade["qty"]} {trade["price"]}")),
            reports.Where(report => report.Fill is not null).Select(report => $"{report.Symbol} {report.Fill.TradeId} {report.Id} {report.Fill.Qty} {report.Fill.Price}"));
        Assert.Contains(events["trade"], trade => trade["auction"] is not null);
    }
}
