using Grpc.Core;
using Grpc.Net.Client;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

public sealed class StagedFaultTests
{
    [Fact]
    public async Task Ending_a_members_streams_leaves_the_others_and_the_feed_and_loses_no_report()
    {
        await using var server = await ListedAsync();
        using var reports = server.Client.Orders.StreamReports(new() { Member = "A" });
        using var others = server.Client.Orders.StreamReports(new() { Member = "B" });
        using var feed = server.Client.Market.Subscribe(new());
        using var quotes = server.Client.Market.SubscribeQuotes(new());
        using var orders = server.Client.Orders.StreamOrders();
        await Task.WhenAll(
            reports.ResponseStream.NextAsync(),
            others.ResponseStream.NextAsync(),
            feed.ResponseStream.NextAsync(),
            quotes.ResponseStream.NextAsync());
        await orders.RequestStream.WriteAsync(Batch(Order("a")));
        await orders.ResponseStream.NextAsync();

        Assert.EndsWith(
            "count=2", Assert.Single((await server.Tool("fault end-streams --member A").EndsAsync()).Output.Lines));
        await reports.ResponseStream.EndsWithAsync(StatusCode.Unavailable);
        await orders.ResponseStream.EndsWithAsync(StatusCode.Unavailable);

        Assert.Equal(2u, (await server.Client.Simulation.EndStreamsAsync(new() { Feed = true })).Count);
        await feed.ResponseStream.EndsWithAsync(StatusCode.Unavailable);
        await quotes.ResponseStream.EndsWithAsync(StatusCode.Unavailable);
        Assert.Equal(1u, (await server.Client.Simulation.EndStreamsAsync(new() { Member = "B" })).Count);

        using var resumed = server.Client.Orders.StreamReports(new() { Member = "A", FromSeq = 1 });
        Assert.Equal("a", Assert.Single((await resumed.ResponseStream.NextAsync()).Reports).Id);
    }

    [Fact]
    public async Task A_watch_whose_stream_is_ended_resumes_with_its_filter_and_no_gap()
    {
        await using var server = await ListedAsync();
        await using var watch = server.Tool("watch --since 09:00 --events auction --until 16:00 --format jsonl");
        await watch.Output.WaitForAsync("open");

        await server.Tool("fault end-streams --feed").EndsAsync();
        await server.AdvanceToAsync("16:00");

        Assert.Equal(["open", "close"], (await watch.EndsAsync()).Json.Select(line => $"{line["auction"]}"));
        Assert.Contains("warning: The server was lost; reconnecting.", watch.Error.Lines);
    }

    [Fact]
    public async Task A_lost_answers_command_is_carried_out_once_and_its_request_id_gets_the_answer()
    {
        await using var server = await ListedAsync();
        using var channel = GrpcChannel.ForAddress(server.Url);
        var plain = new V1.OrderEntry.OrderEntryClient(channel);
        var order = new V1.SubmitRequest(Order("a")) { RequestId = "r" };
        await server.Tool("fault lose-answer --member A").EndsAsync();

        Assert.True((await plain.SubmitAsync(Order("b", member: "B"))).Accepted);
        await FailsAsync(StatusCode.Unavailable, () => plain.SubmitAsync(order).ResponseAsync);
        Assert.Single((await plain.ListOrdersAsync(new() { Member = "A" })).Orders);
        Assert.True((await plain.SubmitAsync(order)).Accepted);

        await server.Client.Simulation.LoseAnswerAsync(new());
        using var stream = plain.StreamOrders();
        await stream.RequestStream.WriteAsync(Batch(Order("c")));
        await FailsAsync(StatusCode.Unavailable, () => stream.ResponseStream.MoveNext(CancellationToken.None));
        Assert.Equal(["a", "c"], (await plain.ListOrdersAsync(new() { Member = "A" })).Orders.Select(open => open.Id));
    }

    [Fact]
    public async Task A_held_answer_is_overtaken_by_later_calls_until_it_is_released()
    {
        await using var server = await ListedAsync();
        await server.Tool("fault hold-answer").EndsAsync();
        var held = server.Client.Orders.SubmitAsync(Order("a")).ResponseAsync;
        await Wait.UntilAsync(() => server.Server.Faults.Waiting == 0, () => "The order was never answered.");

        Assert.True(
            (await server.Client.Orders.CancelAsync(new() { Symbol = Symbol, Id = "a", Member = "A" })).Accepted);
        Assert.False(held.IsCompleted);

        Assert.EndsWith(
            "count=1", Assert.Single((await server.Tool("fault release-answers").EndsAsync()).Output.Lines));
        Assert.True((await held.WaitAsync(TestServer.Patience)).Accepted);
    }

    [Fact]
    public async Task A_reset_calls_off_what_has_not_struck()
    {
        await using var server = await ListedAsync();
        await server.Client.Simulation.LoseAnswerAsync(new());

        await server.Client.Simulation.ResetAsync(new());

        Assert.Equal(200, (await server.Http.JsonAsync("/v1/desk/list", """{"symbol":"A", "price":"1.00"}""")).Status);
        Assert.Contains("--pitch", await server.Tool("fault lose-pitch-packets 2").FailsAsync(1));
    }

    [Fact]
    public async Task None_is_staged_on_a_clock_that_runs()
    {
        await using var server = await TestServer.StartAsync(options => options with { Sequencer = options.Sequencer with { ManualClock = false } });
        foreach (var method in V1.Simulation.Descriptor.Methods)
        {
            var status = await server.Client.Invoker.CallAsync(method);
            Assert.Equal(
                (StatusCode.FailedPrecondition, true),
                (status.StatusCode, status.Detail.Contains("--clock manual", StringComparison.Ordinal)));
        }
    }
}
