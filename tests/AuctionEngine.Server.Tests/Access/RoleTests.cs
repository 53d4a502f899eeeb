using System.Reactive.Linq;
using System.Reactive.Threading.Tasks;
using System.Text.Json;
using AuctionEngine.Server.Access;
using Grpc.Core;
using Microsoft.Extensions.Logging;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Access;

public sealed class RoleTests
{
    private const string Series = "SPY120421C00140000";

    private static readonly Accounts Everyone = TestServer.AccountsOf(
        ("ALFA", Role.Member), ("BRVO", Role.Member), ("MAKR", Role.Member), ("desk", Role.Desk),
        ("tape", Role.MarketData), ("nobody", Role.None),
        ("copy", Role.DropCopy));

    /// <summary>The members' methods that a drop copy and the desk may use too.</summary>
    private static readonly string[] Reading = ["StreamReports", "ListOrders", "GetOrder", "ListFills"];

    /// <summary>The one account of the table that may use each service. Anyone may use the feed.</summary>
    private static readonly Dictionary<string, string?> Admitted = new()
    {
        ["AuctionFeed"] = null,
        ["OrderEntry"] = "ALFA",
        ["ListingDesk"] = "desk",
        ["Simulation"] = "desk",
        ["MarketData"] = "tape",

        // Each row has the role of its own method, which SendTests tries for every action.
        ["Scripts"] = null,
    };

    [Theory]
    [InlineData(null, StatusCode.Unauthenticated, 401)]
    [InlineData("stranger", StatusCode.Unauthenticated, 401)]
    [InlineData("nobody", StatusCode.PermissionDenied, 403)]
    [InlineData("ALFA", StatusCode.PermissionDenied, 403)]
    [InlineData("desk", StatusCode.PermissionDenied, 403)]
    [InlineData("copy", StatusCode.PermissionDenied, 403)]
    [InlineData("tape", StatusCode.PermissionDenied, 403)]
    public async Task Every_method_admits_only_its_role_over_gRPC_and_JSON_and_no_token_is_logged(string? account, StatusCode refusal, int httpRefusal)
    {
        using var folder = new ScratchFolder();
        await using var server = await ListedAsync(
            configure: options => options.WithData(folder.Path) with
            {
                Accounts = Everyone,
                LogLevel = LogLevel.Trace,
            });
        var (token, said) = (account is null ? null : TestServer.TokenOf(account), new List<string>());
        foreach (var method in Methods.All)
        {
            // The requests are empty, so a caller that is let in gets an answer or INVALID_ARGUMENT.
            var admitted = Admitted[method.Service.Name] is not { } only || only == account
                || (account is "copy" or "desk" && Reading.Contains(method.Name));
            var commands = await server.CommandsAsync();
            var request = method.InputType == V1.BlockRequest.Descriptor
                ? new V1.BlockRequest { KeepLocked = true }
                : null;
            var status = await server.Client.Invoker.CallAsync(method, request, token);
            Assert.True(admitted ? status.StatusCode is StatusCode.OK or StatusCode.InvalidArgument : status.StatusCode == refusal, $"{method.Name}: {status}");
            said.Add(status.Detail);
            if (method.Route() is var (verb, path))
            {
                var (http, body) = await server.Http.JsonAsync(
                    path, verb == HttpMethod.Post ? request?.ToString() ?? "{}" : null, token);
                Assert.True(admitted ? http is 200 or 400 : http == httpRefusal, $"{path}: {http} {body}");
                said.Add($"{body}");
            }

            Assert.True(admitted || commands == await server.CommandsAsync(), $"{method.Name} was refused, and still did something.");
        }

        Assert.DoesNotContain(TestServer.TokenOf(""), string.Concat([server.Log, .. said]));
    }

    [Fact]
    public async Task A_member_reaches_only_its_own_orders_whatever_member_it_names()
    {
        await using var server = await ListedAsync(configure: options => options with { Accounts = Everyone });
        var (alfa, brvo) = (server.Connect("ALFA"), server.Connect("BRVO"));
        await alfa.Orders.SubmitAsync(new(Order("a1", member: "ALFA")) { RequestId = "r1" });

        var own = await brvo.Orders.SubmitAsync(new(Order("b1", member: "ALFA")) { RequestId = "r1" });
        Assert.Equal(("BRVO", "b1"), (own.Report.Member, own.Report.Id));
        Assert.Equal(V1.RejectReason.UnknownOrder, (await brvo.Orders.CancelAsync(new() { Symbol = Symbol, Id = "a1", Member = "ALFA" })).Reason);
        Assert.Equal(V1.RejectReason.UnknownOrder, (await brvo.Orders.ModifyAsync(new() { Symbol = Symbol, Id = "a1", Member = "ALFA", Qty = 1 })).Reason);
        using var stream = brvo.Orders.StreamOrders();
        await stream.RequestStream.WriteAsync(new() { Commands = { new V1.OrderCommand { Cancel = new() { Symbol = Symbol, Id = "a1", Member = "ALFA" } } } });
        Assert.Equal(V1.RejectReason.UnknownOrder, (await stream.ResponseStream.NextAsync()).Answers[0].Reason);
        await FailsAsync(
            StatusCode.NotFound,
            () => brvo.Orders.GetOrderAsync(new() { Symbol = Symbol, Id = "a1", Member = "ALFA" }).ResponseAsync);

        Assert.Equal("b1", Assert.Single((await brvo.Orders.ListOrdersAsync(new() { Member = "ALFA" })).Orders).Id);
        Assert.Equal("BRVO", (await brvo.Reports("ALFA", new() { FromSeq = 1 }).FirstAsync().ToTask().WaitAsync(TestServer.Patience)).Member);
        Assert.Equal(100, Assert.Single((await alfa.Orders.ListOrdersAsync(new())).Orders).OpenQty);
    }

    [Theory]
    [InlineData("ALFA")]
    [InlineData("*")]
    public async Task No_member_sees_or_cancels_the_orders_of_another_through_any_method(string named)
    {
        await using var server = await ListedAsync(configure: options => options with { Accounts = Everyone });
        var alfa = server.Connect("ALFA").Orders;
        await alfa.SubmitAsync(Order("secret"));
        await server.Connect("MAKR").Orders.SubmitAsync(Order("s", V1.Side.Sell, qty: 40));
        foreach (var account in (string[])["BRVO", "copy"])
        {
            foreach (var method in V1.OrderEntry.Descriptor.Methods.Where(method => method.Route() is not null))
            {
                var fields = new Dictionary<string, string>
                {
                    ["member"] = named,
                    ["symbol"] = Symbol,
                    ["id"] = "secret",
                    ["qty"] = "1",
                    ["from_seq"] = "1",
                }
                    .Where(field => method.InputType.FindFieldByName(field.Key) is not null)
                    .ToDictionary(field => field.Key, object (field) => field.Value);
                if (method.InputType == V1.BlockRequest.Descriptor)
                {
                    fields["keep_locked"] = true;
                }

                var (verb, path) = method.Route()!.Value;
                var (_, body) = verb == HttpMethod.Get
                    ? await server.Http.JsonAsync(
                        $"{path}?{string.Join('&', fields.Select(field => $"{field.Key}={field.Value}"))}",
                        token: TestServer.TokenOf(account))
                    : await server.Http.JsonAsync(path, JsonSerializer.Serialize(fields), TestServer.TokenOf(account));
                Assert.DoesNotContain("ALFA", body.ToJsonString());
                Assert.DoesNotContain("MAKR", body.ToJsonString());
            }
        }

        using var stream = server.Connect("BRVO").Orders.StreamOrders();
        await stream.RequestStream.WriteAsync(new()
        {
            Commands = { new V1.OrderCommand { CancelAll = new() { Symbol = "*", Member = named } } },
        });
        Assert.True((await stream.ResponseStream.NextAsync()).Answers[0].Accepted);

        Assert.Equal(60, (await alfa.GetOrderAsync(new() { Symbol = Symbol, Id = "secret" })).OpenQty);
        Assert.True((await alfa.SubmitAsync(Order("not blocked"))).Accepted);
        Assert.Equal(V1.RejectReason.Blocked, (await server.Connect("BRVO").Orders.SubmitAsync(Order("b"))).Reason);
        await FailsAsync(StatusCode.PermissionDenied, () => alfa.BlockAsync(new()).ResponseAsync);
    }

    [Fact]
    public async Task Only_the_desk_registers_a_market_maker_and_only_that_market_maker_changes_its_list()
    {
        await using var server = await MarketMakerAsync();
        var (alfa, maker) = (server.Connect("ALFA"), server.Connect("MAKR"));
        await FailsAsync(StatusCode.PermissionDenied, () => alfa.Desk.RegisterAsync(new() { Member = "ALFA" }).ResponseAsync);
        await FailsAsync(StatusCode.PermissionDenied, () => server.Connect("desk").Orders.PermitAsync(new() { Member = "MAKR", Counterparty = "ALFA" }).ResponseAsync);

        Assert.False((await alfa.Orders.PermitAsync(new() { Member = "MAKR", Counterparty = "ALFA" })).Accepted);
        Assert.Equal("1.00", await SellAsync(server, "s1"));
        Assert.True((await maker.Orders.PermitAsync(new() { Counterparty = "ALFA" })).Accepted);
        Assert.False((await server.Connect("BRVO").Orders.RevokeAsync(new() { Member = "MAKR", Counterparty = "ALFA" })).Accepted);
        Assert.Equal("1.03", await SellAsync(server, "s2"));
        Assert.True((await maker.Orders.RevokeAsync(new() { Counterparty = "ALFA" })).Accepted);
        Assert.Equal("1.00", await SellAsync(server, "s3"));
    }

    /// <summary>Two exchanges differ only in that price, so whatever differs in their outputs gives it away.</summary>
    [Fact]
    public async Task An_improve_price_reaches_no_one_but_its_owner_on_any_output_until_it_trades()
    {
        var (one, other) = (await HearAsync("1.03"), await HearAsync("1.04"));
        Assert.Equal(["MAKR /v1/orders"], one.Keys.Where(key => one[key] != other[key]));
        Assert.Contains("\"improvePrice\":\"1.03\"", one["MAKR /v1/orders"]);

        static async Task<Dictionary<string, string>> HearAsync(string improvePrice)
        {
            await using var server = await MarketMakerAsync(improvePrice);
            await server.Connect("MAKR").Orders.PermitAsync(new() { Counterparty = "BRVO" });
            var heard = new Dictionary<string, string>
            {
                ["fill"] = await SellAsync(server, "not permitted"),
                ["out of reach"] = $"{await server.Connect("BRVO").Orders.SubmitAsync(new(Order("s", V1.Side.Sell, price: "1.05")) { Symbol = Series, DirectedTo = "MAKR", RequestId = "r" })}",
                ["watch"] = (await server.Tool("watch --from 1 --until 10:00").EndsAsync()).Output.Text,
            };
            var queries = new Dictionary<string, string>
            {
                ["/v1/feed"] = "?from_seq=1",
                ["/v1/quotes"] = "?from_seq=1",
                ["/v1/reports"] = "?from_seq=1&member=MAKR",
                ["/v1/orders"] = "?member=MAKR",
                ["/v1/desk/preview"] = $"?symbol={Series}",
            };
            foreach (var path in Methods.All.Select(method => method.Route()).Where(route => route?.Verb == HttpMethod.Get).Select(route => route!.Value.Path))
            {
                foreach (var account in (string[])["stranger", "ALFA", "BRVO", "MAKR", "desk", "tape", "copy"])
                {
                    var (_, body) = await server.Http.JsonAsync(path + queries.GetValueOrDefault(path), token: TestServer.TokenOf(account));
                    body.Remove("runId");
                    heard[$"{account} {path}"] = body.ToJsonString().Replace(server.Server.Sequencer.RunId, "", StringComparison.Ordinal);
                }
            }

            Assert.DoesNotContain($"{improvePrice}\"", server.Log);
            return heard;
        }
    }

    [Theory]
    [InlineData("run - --format text")]
    [InlineData("run - --format jsonl")]
    [InlineData("run - --format csv")]
    [InlineData("report - --directed")]
    public async Task Nor_does_it_reach_the_output_of_a_file(string command)
    {
        async Task<string> PlayAsync(string improvePrice) => (await Running.Tool(command.Split(' '), $"""
            time,action,symbol,id,member,side,type,qty,price,flags,bid,ask,improve_price,directed_to
            10:00,list,OPT,,,,,,1.05,option,,,,
            10:00,quote,OPT,,,,,,,,1.00,1.10,,
            10:00,register,,,MAKR,,,,,,,,,
            10:01,new,OPT,m,MAKR,buy,mmpi,10,1.00,,,,{improvePrice},
            10:02,new,OPT,s,ALFA,sell,limit,4,1.00,,,,,MAKR
            """).EndsAsync()).Output.Text;

        Assert.Contains("OPT", await PlayAsync("1.03"));
        Assert.Equal(await PlayAsync("1.03"), await PlayAsync("1.04"));
    }

    private static async Task<TestServer> MarketMakerAsync(string improvePrice = "1.03")
    {
        var server = await ListedAsync(configure: options => options with { Accounts = Everyone });
        var desk = server.Connect("desk").Desk;
        await desk.ListAsync(new() { Symbol = Series, Price = "1.05", Option = true });
        await desk.RegisterAsync(new() { Member = "MAKR" });
        await server.Connect("tape").MarketData.QuoteAsync(new() { Symbol = Series, Bid = "1.00", Ask = "1.10" });
        Assert.True((await server.Connect("MAKR").Orders.SubmitAsync(new(Order("m", price: "1.00", type: V1.OrderType.Mmpi)) { Symbol = Series, ImprovePrice = improvePrice })).Accepted);
        return server;
    }

    /// <summary>The price that ALFA gets for a Directed Order.</summary>
    private static async Task<string> SellAsync(TestServer server, string id)
    {
        var alfa = server.Connect("ALFA");
        var answer = await alfa.Orders.SubmitAsync(new(Order(id, V1.Side.Sell, price: "1.00", qty: 1)) { Symbol = Series, DirectedTo = "MAKR" });
        return (await alfa.Reports("", new() { FromSeq = answer.LastReportSeq }).FirstAsync().ToTask().WaitAsync(TestServer.Patience)).Fill.Price;
    }
}
