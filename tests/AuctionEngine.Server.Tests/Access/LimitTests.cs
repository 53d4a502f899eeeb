using AuctionEngine.Server.Access;
using Grpc.Core;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Access;

public sealed class LimitTests
{
    [Fact]
    public async Task A_member_past_its_rate_waits_and_others_do_not()
    {
        var clock = new FakeTimeProvider();
        await using var server = await ListedAsync(configure: options => options with { Limits = new() { OrderRate = 4 }, Sequencer = options.Sequencer with { Time = clock } });
        using var stream = server.Client.Orders.StreamOrders();
        await stream.RequestStream.WriteAsync(Batch(Order("1"), Order("2"), Order("3")));
        await stream.ResponseStream.NextAsync();
        await stream.RequestStream.WriteAsync(Batch(Order("4"), Order("5")));
        Assert.Equal("A member may send 4 commands a second.", await stream.ResponseStream.EndsWithAsync(StatusCode.ResourceExhausted));

        Assert.True((await server.Client.Orders.SubmitAsync(Order("4"))).Accepted);
        await FailsAsync(StatusCode.ResourceExhausted, () => server.Client.Orders.SubmitAsync(Order("5")).ResponseAsync);
        Assert.Equal(429, (await server.Http.JsonAsync("/v1/orders", $"{Order("5")}")).Status);
        Assert.True((await server.Client.Orders.SubmitAsync(Order("1", member: "B"))).Accepted);
        clock.Advance(TimeSpan.FromSeconds(0.25));
        Assert.True((await server.Client.Orders.SubmitAsync(Order("5"))).Accepted);
    }

    [Fact]
    public async Task A_member_with_too_many_open_orders_can_still_cancel()
    {
        await using var server = await ListedAsync(configure: options => options with { Limits = new() { OpenOrders = 2 } });
        using var stream = server.Client.Orders.StreamOrders();
        await stream.RequestStream.WriteAsync(Batch(Order("1"), Order("2"), Order("3")));
        Assert.Equal([(true, false), (true, false), (false, true)], (await stream.ResponseStream.NextAsync()).Answers.Select(answer => (answer.Accepted, answer.OverLimit)));
        Assert.Equal("A member may have 2 orders open.", await FailsAsync(StatusCode.ResourceExhausted, () => server.Client.Orders.SubmitAsync(Order("3")).ResponseAsync));

        Assert.True((await server.Client.Orders.CancelAsync(new() { Symbol = Symbol, Id = "1", Member = "A" })).Accepted);
        Assert.True((await server.Client.Orders.SubmitAsync(Order("3"))).Accepted);
    }

    [Fact]
    public async Task Streams_are_counted_for_each_caller_until_they_close()
    {
        await using var server = await ListedAsync(configure: options => options with { Limits = new() { Streams = 1 }, Accounts = TestServer.AccountsOf(("ALFA", Role.Member)) });
        var first = server.Client.Market.Subscribe(new());
        await first.ResponseStream.NextAsync();
        await server.Client.Market.Subscribe(new()).ResponseStream.EndsWithAsync(StatusCode.ResourceExhausted);
        Assert.Equal(429, (await server.Http.JsonAsync("/v1/feed")).Status);
        using var members = server.Connect("ALFA").Market.Subscribe(new());
        await members.ResponseStream.NextAsync();

        first.Dispose();
        await Wait.UntilAsync(async () => (await server.Http.JsonAsync("/v1/feed")).Status == 200, () => "A stream that was closed still counts.");
    }

    [Fact]
    public async Task A_request_that_is_too_large_is_refused()
    {
        await using var server = await ListedAsync();
        var commands = await server.CommandsAsync();
        var huge = new V1.HaltRequest { Symbol = Symbol, Note = new('n', 2 * Limits.MessageBytes) };
        await FailsAsync(StatusCode.ResourceExhausted, () => server.Client.Desk.HaltAsync(huge).ResponseAsync);
        Assert.Equal(413, (await server.Http.JsonAsync("/v1/desk/halt", $"{huge}")).Status);

        var (streamOrders, subscribe) = (V1.OrderEntry.Descriptor.FindMethodByName("StreamOrders"), V1.AuctionFeed.Descriptor.FindMethodByName("Subscribe"));
        Status[] refusals =
        [
            await server.Client.Invoker.CallAsync(streamOrders, Batch(Enumerable.Range(0, Limits.Items + 1).Select(id => Order($"{id}")))),
            await server.Client.Invoker.CallAsync(streamOrders, Batch(Order(huge.Note))),
            await server.Client.Invoker.CallAsync(subscribe, new V1.SubscribeRequest { Symbols = { Enumerable.Repeat("A", Limits.NamedSymbols + 1) } }),
        ];
        Assert.All(refusals, status => Assert.Equal(StatusCode.ResourceExhausted, status.StatusCode));
        Assert.Equal(commands, await server.CommandsAsync());
    }
}
