using AuctionEngine.Server.Access;
using AuctionEngine.Server.Contracts;
using AuctionEngine.Server.Tests.Desk;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Verbs;

public sealed class SendTests
{
    private const string Header = "time,action,symbol,id,member,side,qty,price\n,list,ZVZZT,,,,,10.00\n";

    [Fact]
    public async Task Many_batches_over_two_days_give_the_events_of_run_and_end_with_totals()
    {
        var days = (await Running
            .Tool(["generate", "--symbols", "5", "--orders", "1500", "--days", "2"])
            .EndsAsync()).Output.Text;
        using var tap = new EventTap();
        await using var server = await TestServer.StartAsync(
            options => tap.AddTo(options with { Sequencer = options.Sequencer with { Seed = 0 } }));

        var sent = await server.Tool("send - --format jsonl", days).EndsAsync();

        var expected = await RunAsync(days, "--seed", "0", "--until", $"{server.Server.Sequencer.Now}");
        Assert.Equal(WithoutLines(expected), WithoutLines(tap.Lines));
        var rejected = sent.Output.Lines
            .Where(line => line.Contains("\"event\":\"rejected\"", StringComparison.Ordinal))
            .ToList();
        Assert.Equal(
            expected.Where(line => line.Contains("\"event\":\"rejected\"", StringComparison.Ordinal)), rejected);
        Assert.Matches(
            $"^Sent {sent.Output.Lines.Length:N0} rows in [0-9.]+ s: {sent.Output.Lines.Length - rejected.Count:N0} accepted, {rejected.Count:N0} rejected.$",
            sent.Error.Lines[^1]);
        Assert.InRange(sent.Output.Lines.Length, 3_000, 10_000);
    }

    [Fact]
    public async Task Partitions_answer_in_the_files_order_and_end_at_one_time()
    {
        await using var first = await ListFileTests.PartitionAsync(1);
        await using var second = await ListFileTests.PartitionAsync(2);
        const string Day =
            "time,action,symbol,price\n10:00,list,AAB,10\n10:01,list,AAA,10\n10:02,halt,*,\n10:03,resume,AAB,\n";

        var sent = await Running
            .Tool(["send", "-", "--format", "jsonl", "--server", $"{first.Url},{second.Url}"], Day)
            .EndsAsync();

        Assert.Equal(
            ["10:00 2", "10:01 1", "10:02 1", "10:02 2", "10:03 2"],
            sent.Json.Select(line => $"{$"{line["time"]}"[11..16]} {line["partition"]}"));
        Assert.Equal(second.Server.Sequencer.Now, first.Server.Sequencer.Now);
        Assert.StartsWith("Sent 4 rows", sent.Error.Text);
    }

    [Fact]
    public async Task It_stops_at_the_row_that_a_limit_refuses_and_not_at_one_that_a_cancel_made_room_for()
    {
        await using var server = await TestServer.StartAsync(
            options => options with { Limits = new() { OpenOrders = 1 } });
        const string Day = Header + """
            10:00,new,ZVZZT,a,A,buy,100,9.00
            10:01,cancel,ZVZZT,a,A
            10:02,new,ZVZZT,b,A,buy,100,9.00
            10:03,new,ZVZZT,c,A,buy,100,9.00
            10:04,cancel,ZVZZT,b,A
            """;

        var sent = await server.Tool("send -", Day).EndsAsync(1);

        Assert.Equal(4, sent.Output.Lines.Length);
        Assert.Contains("Line 6: A member may have 1 orders open.", sent.Error.Text);
        Assert.Equal("b", (await server.Client.Orders.ListOrdersAsync(new() { Member = "A" })).Orders.Single().Id);
    }

    [Fact]
    public async Task It_waits_for_a_members_rate()
    {
        await using var server = await TestServer.StartAsync(
            options => options with { Limits = new() { OrderRate = 100 } });
        var ids = Enumerable.Range(0, 130).Select(n => $"o{n}").ToList();

        var sent = await server.Tool(
            "send - --format jsonl --strict",
            Header + string.Concat(ids.Select(id => $"10:00,new,ZVZZT,{id},A,buy,100,9\n")))
            .EndsAsync();

        Assert.Equal(ids, sent.Json.Skip(1).Select(line => $"{line["id"]}"));
    }

    [Fact]
    public async Task A_batch_whose_answer_is_lost_is_sent_again_and_goes_in_once()
    {
        await using var server = await TestServer.StartAsync();
        await server.Client.Simulation.LoseAnswerAsync(new() { Member = "A" });

        var sent = await server.Tool(
            "send - --strict", Header + "10:00,new,ZVZZT,a,A,buy,100,9.00\n10:01,cancel,ZVZZT,a,A,,40\n")
            .EndsAsync();

        Assert.Equal((0, 3), (server.Server.Faults.Waiting, sent.Output.Lines.Length));
        Assert.Equal(60, (await server.Client.Orders.ListOrdersAsync(new() { Member = "A" })).Orders.Single().OpenQty);
    }

    [Fact]
    public async Task A_repeated_call_does_nothing_twice()
    {
        await using var server = await ListedAsync();
        var scripts = new V1.Scripts.ScriptsClient(server.Client.Invoker);
        var rows = Enumerable.Range(1, 3).Select(n => new V1.Row
        {
            Time = (server.Server.Sequencer.Now + TimeSpan.FromSeconds(n)).ToWire(),
            New = new(Order($"o{n}")) { RequestId = $"r{n}" },
        });
        var request = new V1.SendRequest { Rows = { rows } };

        var answers = await scripts.SendAsync(request);

        Assert.Equal(request.Rows.Select(row => row.Time), answers.Answers.Select(answer => answer.Time));
        Assert.Equal(answers, await scripts.SendAsync(request));
        Assert.Equal(3, (await server.Client.Orders.ListOrdersAsync(new() { Member = "A" })).Orders.Count);
    }

    [Fact]
    public async Task Every_action_needs_the_role_of_its_own_method_and_a_time_needs_the_desks()
    {
        var accounts = TestServer.AccountsOf(
            ("OrderEntry", Role.Member), ("ListingDesk", Role.Desk), ("MarketData", Role.MarketData));
        await using var server = await ListedAsync(configure: options => options with { Accounts = accounts });
        Task<Status> SendAsync(string? account, params V1.Row[] rows) => server.Client.Invoker.CallAsync(
            V1.Scripts.Descriptor.Methods[0],
            new V1.SendRequest { Rows = { rows } },
            account is null ? null : TestServer.TokenOf(account));

        foreach (var action in Enum.GetValues<CommandAction>().Except([CommandAction.Advance]))
        {
            var row = Rows.Of(action, RequestWriter.Write(new(new() { Action = action }, "")));
            Assert.Equal(StatusCode.Unauthenticated, (await SendAsync(null, row)).StatusCode);
            foreach (var account in (string[])["OrderEntry", "ListingDesk", "MarketData"])
            {
                var isDenied = (await SendAsync(account, row)).StatusCode == StatusCode.PermissionDenied;
                Assert.True(
                    isDenied == (RequestWriter.MethodOf(action).Service.Name != account), $"{action} as {account}");
            }
        }

        var later = (server.Server.Sequencer.Now + TimeSpan.FromHours(1)).ToWire();
        Assert.Equal(
            StatusCode.PermissionDenied,
            (await SendAsync("OrderEntry", new V1.Row { Time = later, New = Order("a") })).StatusCode);

        // It acts as its own member, and nothing after a row that it may not send goes in.
        await SendAsync(
            "OrderEntry",
            new() { New = Order("b", member: "OTHER") },
            new() { Halt = new() { Symbol = Symbol } },
            new() { New = Order("c") });
        Assert.Equal("b", (await server.Connect("OrderEntry").Orders.ListOrdersAsync(new())).Orders.Single().Id);
        Assert.Equal(V1.TradingStatus.Regular, (await server.Client.Market.ListSymbolsAsync(new())).Symbols[0].Status);
    }

    [Theory]
    [InlineData("order cancel ZVZZT none")]
    [InlineData("desk resume ZVZZT")]
    [InlineData("desk resume * --dry-run")]
    [InlineData("market tape NONE 100 10.00")]
    [InlineData("send -")]
    public async Task Strict_gives_a_rejection_its_own_exit_code(string words)
    {
        await using var server = await ListedAsync();

        var lenient = await server.Tool(words, Header).EndsAsync();
        var strict = await server.Tool($"{words} --strict", Header).EndsAsync(3);

        Assert.Equal(lenient.Output.Text, strict.Output.Text);
        Assert.StartsWith("error: ", strict.Error.Lines[^1]);
    }
}
