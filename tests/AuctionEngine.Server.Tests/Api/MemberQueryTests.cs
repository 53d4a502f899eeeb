using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using AuctionEngine.Client;
using AuctionEngine.Server.Access;
using AuctionEngine.Server.Sequencing;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

/// <summary>An order's state, the day's fills, and the reports of a drop copy and of the desk.</summary>
public sealed class MemberQueryTests
{
    [Fact]
    public async Task Finished_orders_and_fills_are_known_with_busts_applied_after_a_restart_and_until_midnight()
    {
        using var folder = new ScratchFolder();
        string[] expected =
        [
            "filled Filled 0 100 0 10.02", "busted Busted 0 0 50 ", "part Cancelled 0 30 0 9.90",
            "late Rejected 0 0 0 ",
        ];
        await using (var first = await ListedAsync(configure: options => options.WithData(folder.Path)))
        {
            await TradeAsync(first);
            Assert.Equal(["part Open 70 30 0 9.90"], await StatesAsync(first, "part"));
            Assert.Equal(
                ["filled 60 10.00", "filled 40 10.05", "busted 50 10.00", "part 30 9.90"],
                await FillsAsync(first, new()));
            await first.Client.Desk.BustAsync(new() { Symbol = Symbol, TradeId = 3 });
            await first.AdvanceToAsync("18:00");
            Assert.Equal(expected, await StatesAsync(first, "filled", "busted", "part", "late"));
        }

        await using var server = await TestServer.StartAsync(options => options.WithData(folder.Path));
        Assert.Equal(expected, await StatesAsync(server, "filled", "busted", "part", "late"));
        Assert.Equal(
            ["filled 60 10.00", "filled 40 10.05", "part 30 9.90"], await FillsAsync(server, new() { PageSize = 1 }));
        Assert.Equal(["part 30 9.90"], await FillsAsync(server, new() { Id = "part" }));
        Assert.Empty(await FillsAsync(server, new() { Symbol = "OTHER" }));
        Assert.Matches(
            "^ZVZZT +part +cancelled +buy +limit +9.90 +0 +30 +9.90 +70 cancelled .expired",
            (await server.Tool("order state zvzzt part --member A").EndsAsync()).Output.Lines[1]);
        Assert.Equal(
            [60, 40],
            (await server.Tool("order fills --id filled --member A --format jsonl")
                .EndsAsync()).Json.Select(fill => int.Parse($"{fill["qty"]}", null)));

        await server.Server.Sequencer.AdvanceToAsync(MarketTime.At(new(2012, 3, 24), 0));
        Assert.Empty(await FillsAsync(server, new()));
        await FailsAsync(StatusCode.NotFound, () => StatesAsync(server, "filled"));
    }

    [Fact]
    public async Task A_routed_fill_counts_and_has_no_trade_id()
    {
        await using var server = await ListedAsync();
        var routed = Command.New(default, Symbol, "r", Side.Buy, OrderType.Limit, 100, 10m) with
        {
            Member = "A",
            Instructions = OrderInstructions.Route,
        };
        Command[] commands =
            [Command.Quote(default, Symbol, 9m, 10m), routed, new OrderKey(Symbol, "A", "r").RouteResult(100, 9.99m)];
        await server.Server.Sequencer.SubmitAsync([.. commands.Select(command => new Request(command))]);

        Assert.Equal(["r Filled 0 100 0 9.99"], await StatesAsync(server, "r"));
        Assert.True(
            Assert.Single(
                (await server.Client.Orders.ListFillsAsync(
                    new() { Member = "A" })).Fills) is { Routed: true, TradeId: 0 });
    }

    [Fact]
    public async Task A_day_whose_reports_are_partly_forgotten_is_not_passed_off_as_whole()
    {
        await using var server = await ListedAsync(
            configure: options => options with { Sequencer = options.Sequencer with { MaxReportBytes = 8_000 } });
        for (var id = 0; id < 200; id++)
        {
            await server.Client.Orders.SubmitAsync(Order($"{id}", (V1.Side)(1 + (id % 2))));
        }

        await server.Client.Orders.SubmitAsync(Order("last"));
        await FailsAsync(StatusCode.OutOfRange, () => FillsAsync(server, new()));
        await FailsAsync(StatusCode.OutOfRange, () => StatesAsync(server, "0"));
        Assert.Equal(["last Open 100 0 0 "], await StatesAsync(server, "last"));
    }

    [Fact]
    public async Task A_drop_copy_follows_its_member_and_the_desk_any_or_all_across_a_restart()
    {
        using var folder = new ScratchFolder();
        var accounts = new Accounts(
        [
            .. new Account[]
            {
                new("a1", "A", Role.Member),
                new("a2", "A", Role.Member),
                new("b", "B", Role.Member),
                new("copy", "A", Role.DropCopy),
                new("desk", "desk", Role.Desk),
            }
                .Select(account =>
                    new StoredAccount(account, Credentials.Hash(TestServer.TokenOf(account.Name)), null)),
        ]);
        await using (var first = await ListedAsync(
            configure: options => options.WithData(folder.Path) with { Accounts = accounts }))
        {
            await first.Connect("a1").Orders.SubmitAsync(Order("1"));
            await first.Connect("b").Orders.SubmitAsync(Order("2"));
        }

        await using var server =
            await TestServer.StartAsync(options => options.WithData(folder.Path) with { Accounts = accounts });
        await server.Connect("a2").Orders.SubmitAsync(Order("3"));
        var desk = server.Connect("desk");
        await desk.Desk.BlockAsync(new() { Member = "B" });

        Assert.Equal(["1 A Accepted 1", "2 A Accepted 3"], await ReportsAsync(server.Connect("copy"), "", 2));
        Assert.Equal(["1 B Accepted 2", "2 B MemberStatus ", "3 B Cancelled 2"], await ReportsAsync(desk, "B", 3));
        Assert.Equal(
            ["1 A Accepted 1", "2 B Accepted 2", "3 A Accepted 3", "4 B MemberStatus "],
            await ReportsAsync(desk, "*", 4));
        Assert.Equal(
            V1.OrderStatus.Cancelled,
            (await desk.Orders.GetOrderAsync(new() { Member = "B", Symbol = Symbol, Id = "2" })).Status);
        await FailsAsync(StatusCode.InvalidArgument, () => desk.Orders.ListFillsAsync(new()).ResponseAsync);
        await FailsAsync(
            StatusCode.InvalidArgument, () => desk.Orders.ListOrdersAsync(new() { Member = "*" }).ResponseAsync);
    }

    [Fact]
    public async Task The_tool_shows_what_a_block_would_cancel_what_it_does_and_who_did_it()
    {
        await using var server = await ListedAsync();
        await server.Client.Orders.SubmitAsync(Order("locked", type: V1.OrderType.Loc));
        await server.Client.Orders.SubmitAsync(Order("buy"));
        await server.Client.Orders.SubmitAsync(Order("sell", V1.Side.Sell, price: "11.00"));
        await server.AdvanceToAsync("15:56");

        var trial = await TextAsync("desk block A --dry-run");
        Assert.Matches("cancelled +id=locked member=A qty=100 reason=blocked", trial);
        Assert.Contains("This cancels 3 orders, for 300 shares in 1 symbol.", trial);
        Assert.Contains("1 order locked for an auction would go too", trial);
        Assert.Contains("This cancels 2 orders", await TextAsync("desk block A --keep-locked --dry-run"));
        Assert.Contains("AA has no open orders", await TextAsync("desk block AA --dry-run"));
        Assert.Contains("A is not blocked.", await TextAsync("desk unblock A --dry-run"));

        Assert.Matches("cancelled +id=sell", await TextAsync("order cancel-all ZVZZT --side sell --member A"));
        var block = await server.Tool("order block --member A --format jsonl").EndsAsync();
        Assert.Equal(["member_status ", "cancelled buy"], block.Json.Select(line => $"{line["event"]} {line["id"]}"));
        Assert.Matches("A +block .*member=A keep_locked", await TextAsync("desk log"));
        Assert.Contains("A was blocked.", await TextAsync("desk alerts"));

        async Task<string> TextAsync(string words) => (await server.Tool(words).EndsAsync()).Output.Text;
    }

    [Fact]
    public async Task What_waits_for_a_symbol_to_settle_waits_for_a_block_too()
    {
        await using var server = await ListedAsync();
        await server.Client.Orders.SubmitAsync(Order("b"));
        var seen = -1;
        var waiting = new Request(Command.Cancel(default, Symbol, "b"))
        {
            Bind = state =>
            {
                seen = state.OpenOrders("A");
                return new(Command.Advance(default));
            },
        };

        await server.Server.Sequencer.SubmitAsync([new(new() { Action = CommandAction.Block, Member = "A" }), waiting]);
        Assert.Equal(0, seen);
    }

    private static async Task TradeAsync(TestServer server)
    {
        V1.SubmitRequest[] orders =
        [
            Sell("s1", "10.00", 60), Sell("s2", "10.05", 40), Order("filled", price: "10.05"), Order("filled"),
            Sell("s3", "10.00", 50), Order("busted", qty: 50),
            Order("part", price: "9.90"), Sell("s4", "9.90", 30),
            Order("late", type: V1.OrderType.Loo),
        ];
        foreach (var order in orders)
        {
            await server.Client.Orders.SubmitAsync(order);
        }

        static V1.SubmitRequest Sell(string id, string price, long qty) => Order(id, V1.Side.Sell, "B", price, qty);
    }

    private static async Task<string[]> StatesAsync(
        TestServer server, params string[] ids) => await Task.WhenAll(ids.Select(async id =>
    {
        var order = await server.Client.Orders.GetOrderAsync(new() { Member = "A", Symbol = Symbol, Id = id });
        return $"{order.Id} {order.Status} {order.OpenQty} {order.FilledQty} {order.BustedQty} {order.AveragePrice}";
    }));

    private static async Task<List<string>> FillsAsync(TestServer server, V1.ListFillsRequest request)
    {
        var fills = new List<string>();
        request.Member = "A";
        do
        {
            var page = await server.Client.Orders.ListFillsAsync(request);
            fills.AddRange(page.Fills.Select(fill => $"{fill.Id} {fill.Qty} {fill.Price}"));
            request.PageToken = page.NextPageToken;
        }
        while (request.PageToken.Length > 0);
        return fills;
    }

    private static Task<string[]> ReportsAsync(ExchangeClient client, string member, int count) =>
        client.Reports(member, new() { FromSeq = 1 })
            .Take(count).Select(
                report => $"{report.Seq} {report.Member} {report.EventCase} {report.Id}").ToArray().ToTask().WaitAsync(
                    TestServer.Patience);
}
