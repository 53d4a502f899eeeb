using AuctionEngine.Server.Access;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Access;

/// <summary>
/// The limits on one order's shares and value, and the limits that a member is spared when it wants out.
/// </summary>
public sealed class OrderLimitTests
{
    [Fact]
    public async Task With_no_limit_the_largest_order_is_taken()
    {
        await using var server = await ListedAsync();
        Assert.True(
            (await server.Client.Orders.SubmitAsync(Order("b", price: "999999.99", qty: 999_999_999))).Accepted);
    }

    /// <summary>The last sale is $10, and the offer $12.50.</summary>
    [Theory]
    [InlineData("buy 1000 5", null)]
    [InlineData("buy 1001 1", "may have 1,000 shares, and this one has 1,001")]
    [InlineData("buy 1000 5.01", "may be worth $5,000, and at 5.01 a share this one is worth $5,010.00")]
    [InlineData("sell 500 0.01 --type loc", null)]
    [InlineData("sell 501 0.01", "at 10.00 a share")]
    [InlineData("short 251 20", "at 20.00 a share")]
    [InlineData("buy 501 --type moc", "at 10.00 a share")]
    [InlineData("sell 501", "at 10.00 a share")]
    [InlineData("buy 400", null)]
    [InlineData("buy 401", "at 12.50 a share")]
    public async Task An_order_is_valued_where_it_could_trade(string order, string? refusal)
    {
        await using var server = await LimitedAsync(new(1_000, 5_000));
        await server.Client.MarketData.QuoteAsync(new() { Symbol = Symbol, Ask = "12.50" });
        var commands = await server.CommandsAsync();
        var tool = server.Tool($"order new ZVZZT {order}");
        Assert.Contains(
            refusal ?? "accepted", refusal is null ? (await tool.EndsAsync()).Output.Text : await tool.FailsAsync(1));
        Assert.Equal(commands + (refusal is null ? 1 : 0), await server.CommandsAsync());
    }

    [Fact]
    public async Task A_modify_is_judged_with_what_it_leaves_unchanged_though_its_order_is_in_the_same_batch()
    {
        await using var server = await LimitedAsync(new(1_000, 5_000));
        using var stream = server.Client.Orders.StreamOrders();
        var batch = Batch(Order("b", price: "5.00"));
        batch.Commands.Add(
            new V1.ModifyRequest[]
            {
                new() { Qty = 1_000 },
                new() { Price = "5.01" },
                new() { Qty = 1_001, Price = "1.00" },
                new() { Qty = 500, Price = "10.00" },
            }
                .Select(change => new V1.OrderCommand
                {
                    Modify = new(change) { Symbol = Symbol, Id = "b", Member = "A" },
                }));
        await stream.RequestStream.WriteAsync(batch);

        var answers = (await stream.ResponseStream.NextAsync()).Answers;
        Assert.Equal([false, false, true, true, false], answers.Select(answer => answer.OverLimit));
        Assert.All(answers, answer => Assert.NotEqual(answer.OverLimit, answer.Accepted));
    }

    [Fact]
    public async Task The_lower_limit_holds_and_a_reload_reaches_an_open_stream_but_lets_a_large_order_shrink()
    {
        using var folder = new ScratchFolder();
        var file = folder.PathOf("accounts.json");
        var token = (await Running
            .Tool(["accounts", "add", "A", "--role", "member", "--accounts", file, "--max-order-shares", "5000"])
            .EndsAsync()).Output.Lines[0];
        await using var server = await ListedAsync(configure: options => options with
        {
            Accounts = AccountsFile.Load(file),
            Limits = new() { Order = new(1_000, null) },
        });
        var headers = new Metadata { { "authorization", $"Bearer {token}" } };
        using var stream = server.Client.Orders.StreamOrders(headers);
        await stream.RequestStream.WriteAsync(Batch(Order("1", qty: 1_001), Order("2", qty: 1_000)));
        Assert.Equal(
            [true, false], (await stream.ResponseStream.NextAsync()).Answers.Select(answer => answer.OverLimit));

        await File.WriteAllTextAsync(
            file,
            (await File.ReadAllTextAsync(file)).Replace(
                ":5000,", ":100,\"max_order_value\":900,", StringComparison.Ordinal));
        Assert.Equal(0, server.Server.Accounts.Replace(AccountsFile.Load(file)));
        await stream.RequestStream.WriteAsync(
            Batch(Order("3", price: "1.00", qty: 101), Order("4", qty: 91), Order("5", qty: 90)));
        Assert.Equal(
            [true, true, false], (await stream.ResponseStream.NextAsync()).Answers.Select(answer => answer.OverLimit));
        Assert.True(
            (await server.Client.Orders.ModifyAsync(new() { Symbol = Symbol, Id = "2", Qty = 900 }, headers)).Accepted);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("1.5")]
    [InlineData("\"100\"")]
    public void A_limit_in_the_file_is_a_whole_number(string limit)
    {
        using var folder = new ScratchFolder();
        var file = folder.PathOf("accounts.json");
        AccountsFile.Add(file, new("A", "A", Role.Member) { OrderLimits = new(null, 7) });
        File.WriteAllText(file, File.ReadAllText(file).Replace(":7,", $":{limit},", StringComparison.Ordinal));
        Assert.Contains(
            "\"max_order_value\" of account 1 must be a whole number",
            Assert.Throws<FormatException>(() => AccountsFile.Load(file)).Message);
    }

    [Fact]
    public async Task A_member_that_has_used_up_its_rate_can_still_stop_itself()
    {
        await using var server = await ListedAsync(configure: options => options with
        {
            Limits = new() { OrderRate = 2 },
            Sequencer = options.Sequencer with { Time = new FakeTimeProvider() },
        });
        var orders = server.Client.Orders;
        await orders.SubmitAsync(Order("1"));
        await orders.SubmitAsync(Order("2"));
        await FailsAsync(StatusCode.ResourceExhausted, () => orders.SubmitAsync(Order("3")).ResponseAsync);

        Assert.True((await orders.CancelAllAsync(new() { Symbol = "*", Member = "A" })).Accepted);
        Assert.True((await orders.BlockAsync(new() { Member = "A", KeepLocked = true })).Accepted);
        await FailsAsync(
            StatusCode.ResourceExhausted,
            () => orders.CancelAllAsync(new() { Symbol = "*", Member = "A" }).ResponseAsync);
    }

    [Fact]
    public async Task With_no_room_for_request_ids_only_what_is_safe_to_repeat_goes_ahead()
    {
        await using var server = await ListedAsync(
            configure: options => options with { Sequencer = options.Sequencer with { MaxRequestIdBytes = 1 } });
        var order = Command.New(default, Symbol, "b", Side.Buy, OrderType.Limit, 100, 10m) with { Member = "A" };
        await server.Server.Sequencer.SubmitAsync(new Request(order, "A", "first"));
        Command[] commands =
        [
            Command.Cancel(default, Symbol, "b") with { Member = "A", Quantity = 10 },
            Command.CancelAll(default, "*", "A"),
            new() { Action = CommandAction.Block, Member = "A" },
        ];

        var answers = await server.Server.Sequencer.SubmitAsync(
            [.. commands.Select((command, index) => new Request(command, "A", $"{index}"))]);
        Assert.Equal(
            [AnswerKind.TooManyRequestIds, AnswerKind.Applied, AnswerKind.Applied],
            answers.Select(answer => answer.Kind));
    }

    private static Task<TestServer> LimitedAsync(OrderLimits limits) =>
        ListedAsync(configure: options => options with { Limits = new() { Order = limits } });
}
