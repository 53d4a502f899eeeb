using System.Text.Json.Nodes;
using AuctionEngine.Cli.Tests;
using AuctionEngine.Client;
using AuctionEngine.Journal;
using Grpc.Core;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary>Two partitions, through the client and through the tool.</summary>
public sealed class PartitionTests : IAsyncLifetime, IDisposable
{
    private const string InFirst = "AAA";
    private const string InSecond = "AAB";

    private readonly ScratchFolder scratch = new();
    private readonly TestServer[] servers = new TestServer[2];
    private ExchangeClient client = null!;

    /// <summary>The order of the addresses says nothing about their partitions.</summary>
    private string Addresses => $"{servers[1].Url},{servers[0].Url}";

    public async Task InitializeAsync()
    {
        await Task.WhenAll(StartAsync(1), StartAsync(2));
        client = new(new ExchangeClientOptions { Addresses = Addresses.Split(','), Silence = Clusters.Patience, RetryFor = Clusters.Patience });
        await client.Desk.ListAsync(new() { Symbol = InFirst, Price = "10.00" });
        await client.Desk.ListAsync(new() { Symbol = InSecond, Price = "10.00" });
        await Task.WhenAll(servers.Select(server => server.AdvanceToAsync("10:00")));
    }

    public async Task DisposeAsync() => await Task.WhenAll(servers.Select(server => server.DisposeAsync().AsTask()));

    public void Dispose()
    {
        client.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public async Task An_order_goes_to_its_symbols_partition()
    {
        Assert.Equal(1u, (await client.Orders.SubmitAsync(Order(InFirst))).Partition);
        Assert.Equal("accepted", (string?)Run("order", "new", InSecond, "buy", "100", "10.00", "--member", "A").Single()["event"]);

        Assert.Equal([InFirst], (await servers[0].Client.Orders.ListOrdersAsync(new() { Member = "A" })).Orders.Select(order => order.Symbol));
        Assert.Equal([InSecond], (await servers[1].Client.Orders.ListOrdersAsync(new() { Member = "A" })).Orders.Select(order => order.Symbol));
        Assert.Equal([InFirst, InSecond], Run("order", "list", "--member", "A").Select(order => (string?)order["symbol"]));
    }

    [Fact]
    public async Task A_wrong_partition_answers_with_the_right_one()
    {
        var first = (await client.GetPartitionsAsync())[0];
        using var stream = first.Orders.StreamOrders();
        await stream.RequestStream.WriteAsync(new() { Commands = { new V1.OrderCommand { Submit = Order(InSecond) } } });
        Func<Task>[] attempts =
        [
            () => first.Orders.SubmitAsync(Order(InSecond)).ResponseAsync,
            () => first.Desk.HaltAsync(new() { Symbol = InSecond }).ResponseAsync,
            () => first.Desk.HaltAsync(new() { Symbol = InSecond, DryRun = true }).ResponseAsync,
            () => first.Desk.PreviewAsync(new() { Symbol = InSecond }).ResponseAsync,
            () => stream.ResponseStream.MoveNext(),
            () => servers[0].Client.Orders.SubmitAsync(Order(InSecond)).ResponseAsync,
        ];
        foreach (var attempt in attempts)
        {
            var refusal = await Assert.ThrowsAsync<RpcException>(attempt);
            Assert.Equal((StatusCode.FailedPrecondition, "2"), (refusal.StatusCode, refusal.Trailers.GetValue(Partitions.Trailer)));
            Assert.Contains("partition 2 of 2", refusal.Status.Detail, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_call_that_names_no_symbol_is_not_answered_by_one_partition_for_both()
    {
        var refusal = await Assert.ThrowsAsync<RpcException>(() => client.Market.ListSymbolsAsync(new()).ResponseAsync);
        Assert.Equal(StatusCode.FailedPrecondition, refusal.StatusCode);
        Assert.Equal(StatusCode.FailedPrecondition, Assert.Throws<RpcException>(() => client.Orders.StreamOrders()).StatusCode);
    }

    [Fact]
    public async Task A_desk_command_for_all_symbols_is_reported_for_each_partition()
    {
        Assert.Equal([(1, true), (2, true)], Acknowledged(Run("desk", "suspend", "*", "--auction", "close")));
        await client.Desk.ReinstateAsync(new() { Symbol = InSecond, Auction = V1.Auction.Close });
        Assert.Equal([(1, true), (2, false)], Acknowledged(Run("desk", "reinstate", "*", "--auction", "close")));

        // The client's one answer is the rejection, with the symbols of both.
        await client.Desk.SuspendAsync(new() { Symbol = InFirst, Auction = V1.Auction.Close });
        var trial = await client.Desk.ReinstateAsync(new() { Symbol = "*", Auction = V1.Auction.Close, DryRun = true });
        Assert.Equal(InFirst, Assert.Single(trial.WouldPublish).Symbol);
        var printed = TestTool.Run("desk", "reinstate", "*", "--auction", "close", "--dry-run", "--server", Addresses)
            .Succeeded();
        var answer = await client.Desk.ReinstateAsync(new() { Symbol = "*", Auction = V1.Auction.Close });
        Assert.Equal((false, 2u), (answer.Accepted, answer.Partition));
        Assert.Equal((1u, InSecond), (answer.Symbols.Accepted, Assert.Single(answer.Symbols.Refusals).Symbol));
        Assert.StartsWith(
            $"Taken by 1 of 2 symbols. Refused by {InSecond}: ", answer.Message, StringComparison.Ordinal);
        Assert.Equal((answer.Symbols, answer.Message), (trial.Symbols, printed.Lines[^1]));
    }

    [Fact]
    public async Task A_breaker_and_a_halt_of_all_symbols_reach_each_partition()
    {
        async Task AssertBothAsync(V1.TradingStatus status, V1.HaltReason reason)
        {
            foreach (var server in servers)
            {
                var symbol = (await server.Client.Market.GetSnapshotAsync(new())).Symbols.Single();
                Assert.Equal((status, reason), (symbol.Status, symbol.Reason));
            }
        }

        Assert.Equal([(1, true), (2, true)], Acknowledged(Run("market", "circuit-breaker", "1")));
        await AssertBothAsync(V1.TradingStatus.QuoteOnly, V1.HaltReason.CircuitBreaker);
        Assert.Equal([(1, true), (2, true)], Acknowledged(Run("desk", "halt", "*")));
        await AssertBothAsync(V1.TradingStatus.Halted, V1.HaltReason.Regulatory);
        await client.Desk.ResumeAsync(new() { Symbol = "*" });
        await AssertBothAsync(V1.TradingStatus.QuoteOnly, V1.HaltReason.Regulatory);
        await client.Desk.CircuitBreakerAsync(new() { Level = 3 });
        await AssertBothAsync(V1.TradingStatus.Halted, V1.HaltReason.CircuitBreaker);
    }

    [Fact]
    public async Task A_partition_that_is_down_fails_a_command_for_all_and_hides_nothing_that_the_other_did()
    {
        await servers[0].DisposeAsync();

        var result = TestTool.Run("desk", "suspend", "*", "--auction", "close", "--server", Addresses, "--retry", "0", "--format", "jsonl");
        Assert.Equal(1, result.ExitCode);
        Assert.Equal([(2, true)], Acknowledged(result.Lines.Select(line => JsonNode.Parse(line)!)));
        Assert.Contains($"{servers[0].Url} is not available", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_feeds_are_merged_and_each_resumes_by_itself()
    {
        using var feed = new Recording<V1.FeedMessage>(client.Feed(new FeedOptions { FromSeq = 1 }));
        await feed.UntilAsync("both have opened", items => items.Count(message => message.Status?.Status == V1.TradingStatus.Regular) == 2);
        await servers[1].DisposeAsync();
        await servers[0].AdvanceToAsync("16:00");
        await feed.UntilAsync("the first closes alone", items => items.Any(message => message.Status?.Status == V1.TradingStatus.AfterHours));

        await StartAsync(2, servers[1].Server.Port);
        await servers[1].AdvanceToAsync("16:00");
        var messages = await feed.UntilAsync("both have closed", items => items.Count(message => message.Status?.Status == V1.TradingStatus.AfterHours) == 2);

        var watched = Run("watch", "--from", "1", "--until", "16:00");
        foreach (var (server, symbol) in servers.Zip([InFirst, InSecond]))
        {
            var numbers = Enumerable.Range(1, (int)server.Server.Sequencer.Feed.Last);
            Assert.Equal(numbers, messages.Where(message => message.Symbol == symbol).Select(message => (int)message.Seq));
            Assert.Equal(numbers, watched.Where(line => (string?)line["symbol"] == symbol).Select(line => (int)line["seq"]!));
        }
    }

    [Fact]
    public async Task A_new_subscription_goes_on_from_a_position_in_each()
    {
        StreamPosition[] after = [new(servers[0].Server.Sequencer.RunId, 1, 3), new(servers[1].Server.Sequencer.RunId, 2, 7)];
        using var feed = new Recording<V1.FeedMessage>(client.Feed(new FeedOptions { After = after }));

        var messages = await feed.UntilAsync("both have sent", items => items.DistinctBy(message => message.Symbol).Count() == 2);
        Assert.Equal([(InFirst, 4ul), (InSecond, 8ul)], messages.DistinctBy(message => message.Symbol).Select(message => (message.Symbol, message.Seq)).Order());
    }

    [Fact]
    public async Task A_mass_cancel_a_block_and_an_unblock_reach_both()
    {
        string[] symbols = [InFirst, InSecond];
        await EnterAsync("b1");
        Assert.Equal(symbols, Cancelled(Run("order", "cancel-all", "*", "--member", "A")));
        await EnterAsync("b2");
        Assert.Equal(
            symbols,
            (await client.Desk.BlockAsync(
                new() { Member = "A", DryRun = true })).WouldReport.Select(report => report.Symbol));
        Assert.Equal(symbols, Cancelled(Run("order", "block", "--member", "A")));
        Assert.All(await EnterAsync("b3"), answer => Assert.Equal(V1.RejectReason.Blocked, answer.Reason));
        await client.Desk.UnblockAsync(new() { Member = "A" });
        Assert.All(await EnterAsync("b4"), answer => Assert.True(answer.Accepted));

        Task<V1.Answer[]> EnterAsync(string id) =>
            Task.WhenAll(
                symbols.Select(symbol => client.Orders.SubmitAsync(new(Order(symbol)) { Id = id }).ResponseAsync));

        static IEnumerable<string?> Cancelled(List<JsonNode> lines) =>
            lines.Where(line => (string?)line["event"] == "cancelled").Select(line => (string?)line["symbol"]);
    }

    [Fact]
    public void Bench_shares_its_load_among_them()
    {
        var figures = Run("bench", "--rate", "400", "--seconds", "1").Single();

        Assert.Equal((400, 0), ((int)figures["commands"]!, (int)figures["rejected"]!));
        Assert.Equal([200, 200], servers.Select(server => server.Server.Sequencer.Reports.For("BENCH").Last));
    }

    private static V1.SubmitRequest Order(string symbol) => new() { Symbol = symbol, Id = "b1", Member = "A", Side = V1.Side.Buy, Qty = 100, Price = "10.00" };

    private static IEnumerable<(int Partition, bool Accepted)> Acknowledged(IEnumerable<JsonNode> lines) =>
        lines.Where(line => (string?)line["event"] == "acknowledged").Select(line => ((int)line["partition"]!, (bool)line["accepted"]!));

    private List<JsonNode> Run(params string[] args) => [.. TestTool.Run([.. args, "--server", Addresses, "--format", "jsonl"]).Succeeded().Lines.Select(line => JsonNode.Parse(line)!)];

    private async Task StartAsync(int number, int port = 0) => servers[number - 1] = await TestServer.StartAsync(options =>
        options.WithData(scratch.PathOf($"{number}")) with { Port = port, Sequencer = options.Sequencer with { Partition = new Partition(number, 2) } });
}
