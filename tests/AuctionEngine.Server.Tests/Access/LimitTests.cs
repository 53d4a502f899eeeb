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
    public async Task The_feeds_unary_calls_are_counted_for_each_caller_and_hold_up_nothing_else()
    {
        await using var server = await ListedAsync(
            configure: options => options with
            {
                Limits = new() { FeedCallRate = 2 },
                Accounts = TestServer.AccountsOf(("ALFA", Role.Member)),
            });
        var refusal = await FailsAsync(StatusCode.ResourceExhausted, async () =>
        {
            for (var call = 0; call < 1_000; call++)
            {
                await server.Client.Market.GetSnapshotAsync(new());
            }
        });
        Assert.StartsWith("A caller may call the feed 2 times a second", refusal);

        var member = server.Connect("ALFA");
        Assert.Single((await member.Market.ListSymbolsAsync(new())).Symbols);
        foreach (var id in "abcde")
        {
            Assert.True((await member.Orders.SubmitAsync(Order($"{id}"))).Accepted);
        }

        await Wait.UntilAsync(
            async () => (await server.Http.JsonAsync("/v1/info")).Status == 200, () => "The next second never came.");
    }

    [Fact]
    public async Task A_caller_that_fills_its_share_of_the_request_ids_loses_no_answer_and_can_still_cancel_even_after_a_restart()
    {
        using var folder = new ScratchFolder();
        ServerOptions Small(ServerOptions options) =>
            options.WithData(folder.Path) with { Sequencer = options.Sequencer with { MaxRequestIdBytes = 10_000 } };
        var orders = Enumerable.Range(0, 200).Select(number => Order($"{number}")).ToList();
        orders.ForEach(order => order.RequestId = $"request-{order.Id}");
        IList<V1.Answer> answers;
        await using (var first = await ListedAsync(configure: Small))
        {
            using var stream = first.Client.Orders.StreamOrders();
            answers = [];
            foreach (var order in orders)
            {
                await stream.RequestStream.WriteAsync(Batch(order));
                answers.Add((await stream.ResponseStream.NextAsync()).Answers[0]);
            }
        }

        var taken = answers.TakeWhile(answer => answer.Accepted).Count();
        Assert.InRange(taken, 40, 120);
        Assert.All(answers.Skip(taken), answer => Assert.True(answer.OverLimit));

        await using var server = await TestServer.StartAsync(Small);
        Assert.Contains(
            "memory for today's request ids",
            await FailsAsync(
                StatusCode.ResourceExhausted, () => server.Client.Orders.SubmitAsync(orders[^1]).ResponseAsync));
        Assert.Equal(answers[0], await server.Client.Orders.SubmitAsync(orders[0]));
        Assert.True(
            (await server.Client.Orders.CancelAsync(
                new() { Symbol = Symbol, Id = "0", Member = "A", RequestId = "out" })).Accepted);
        Assert.True((await server.Client.Orders.SubmitAsync(Order("1", member: "B"))).Accepted);

        await server.Server.Sequencer.AdvanceToAsync(server.Server.Sequencer.Now + TimeSpan.FromDays(3));
        Assert.True((await server.Client.Orders.SubmitAsync(orders[^1])).Accepted);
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
