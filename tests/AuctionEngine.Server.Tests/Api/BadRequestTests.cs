using Google.Protobuf;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

public sealed class BadRequestTests
{
    private const string Buy = """ "symbol":"ZVZZT", "id":"b1", "side":"SIDE_BUY", "qty":100 """;

    /// <summary>A method, the field at fault, and the request's fields.</summary>
    private static readonly (string Method, string Field, string Json)[] Malformed =
    [
        ("Submit", "symbol", """ "symbol":"zvzzt", "id":"b1", "side":"SIDE_BUY" """),
        ("Submit", "id", """ "symbol":"ZVZZT", "side":"SIDE_BUY" """),
        ("Submit", "id", """ "symbol":"ZVZZT", "id":"a\nb", "side":"SIDE_BUY" """),
        ("Submit", "side", """ "symbol":"ZVZZT", "id":"b1" """),
        ("Submit", "side", """ "symbol":"ZVZZT", "id":"b1", "side":257 """),
        ("Submit", "type", Buy + """, "type":99 """),
        ("Submit", "tif", Buy + """, "tif":-1 """),
        ("Submit", "price", Buy + """, "price":"ten" """),
        ("Submit", "price", Buy + """, "price":"" """),
        ("Submit", "price", Buy + """, "price":"10.00001" """),
        ("Submit", "display", Buy + """, "display":"-9223372036854775808" """),
        ("Submit", "member", Buy + """, "member":" A" """),
        ("Submit", "request_id", Buy + $$""", "request_id":"{{new string('r', 65)}}" """),
        ("Submit", "partial_post", Buy + """, "partial_post":101 """),
        ("Submit", "improve_price", Buy + """, "improve_price":"1e2" """),
        ("Submit", "directed_to", Buy + """, "directed_to":"\u0007" """),
        ("Submit", "capacity", Buy + """, "capacity":3 """),
        ("Cancel", "id", """ "symbol":"ZVZZT" """),
        ("Modify", "price", """ "symbol":"ZVZZT", "id":"b1", "price":"$1" """),
        ("Permit", "counterparty", """ "counterparty":"B " """),
        ("List", "symbol", """ "symbol":"NINECHARS", "price":"1" """),
        ("List", "price", """ "symbol":"A", "price":"1,5" """),
        ("Halt", "symbol", """ "symbol":"**" """),
        ("Halt", "note", $$""" "symbol":"ZVZZT", "note":"{{new string('n', 1_001)}}" """),
        ("Resume", "seconds", """ "symbol":"ZVZZT", "seconds":"NaN" """),
        ("Delay", "seconds", """ "symbol":"*", "auction":"AUCTION_CLOSE", "seconds":1e300 """),
        ("Suspend", "symbol", """ "auction":"AUCTION_CLOSE" """),
        ("Suspend", "auction", """ "symbol":"*", "auction":9 """),
        ("Release", "ask", """ "symbol":"ZVZZT", "ask":"x" """),
        ("Quote", "bid", """ "symbol":"ZVZZT", "bid":"x" """),
        ("AdvanceTo", "time", ""),
        ("AdvanceTo", "time", """ "time_of_day":"09:00" """),
        ("AdvanceTo", "time", """ "time":"9999-01-01T00:00:00Z" """),
        ("AdvanceTo", "time_of_day", """ "time_of_day":"25:00" """),
        ("Subscribe", "symbols", """ "symbols":["a b"] """),
        ("Subscribe", "snapshot", """ "snapshot":true, "from_seq":1 """),
        ("ListSymbols", "page_token", """ "page_token":"-1" """),
        ("ListOrders", "symbol", """ "symbol":"?" """),
        ("Preview", "depth", """ "symbol":"ZVZZT", "depth":5001 """),
        ("StreamOrders", "commands[0].command", """ "commands":[{}] """),
        ("StreamMarketData", "commands[0].price", """ "commands":[{"tape":{"symbol":"ZVZZT", "price":"x"}}] """),
    ];

    [Fact]
    public async Task A_bad_request_is_an_invalid_argument_with_its_fields_name_and_changes_nothing()
    {
        await using var server = await ListedAsync();
        var commands = await server.CommandsAsync();
        foreach (var (name, field, json) in Malformed)
        {
            var method = Methods.All.Single(method => method.Name == name);
            var status = await server.Client.Invoker.CallAsync(method, JsonParser.Default.Parse($"{{{json}}}", method.InputType));
            Assert.True(status.StatusCode == StatusCode.InvalidArgument && status.Detail.StartsWith($"{field}: ", StringComparison.Ordinal), $"{name} {json}: {status}");
            if (method.Route() is var (verb, path) && verb == HttpMethod.Post)
            {
                var (http, body) = await server.Http.JsonAsync(path, $"{{{json}}}");
                Assert.True(http == 400 && $"{body["message"]}".StartsWith($"{field}: ", StringComparison.Ordinal), $"{path} {json}: {http} {body}");
            }
        }

        Assert.Equal(commands, await server.CommandsAsync());
    }

    [Fact]
    public async Task JSON_that_is_misspelt_or_of_the_wrong_kind_is_refused_and_not_half_read()
    {
        await using var server = await ListedAsync();
        var commands = await server.CommandsAsync();
        (string Path, string? Body, string Message)[] cases =
        [
            ("/v1/orders", $$"""{{{Buy}}, "pirce":"10.00"}""", "pirce: SubmitRequest has no such field. Did you mean"),
            ("/v1/orders", $$"""{{{Buy}}, "price":10.00}""", "price: expected text in quotes."),
            ("/v1/orders", $$"""{{{Buy}}, "tif":"fok"}""", "tif: expected one of day, gtx, ioc, rho."),
            ("/v1/simulation/advance", """{"duration":"5s", "time_of_day":"11:00"}""", "time_of_day: expected either it or duration, and not both."),
            ("/v1/simulation/advance", """{"duration":5}""", "duration: expected seconds such as"),
            ("/v1/orders", $$"""{{{Buy}}, "display":1.5}""", "display: expected a whole number."),
            ("/v1/orders", $$"""{{{Buy}}, "qty":200}""", "body: expected one JSON object, with each field once."),
            ("/v1/orders", $$"""{{{Buy}}, "member":"\ud800"}""", "body: "),
            ("/v1/orders/cancel", """{"symbol":"ZVZZT", "id":"b1", "qty":100.5}""", "qty: expected a whole number."),
            ("/v1/orders/cancel", """{"symbol":"ZVZZT", "id":"b1", "qty":1e30}""", "qty: expected a whole number."),
            ("/v1/orders/cancel", """{"symbol":"ZVZZT", "id":"b1", "terms":{"sied":"SIDE_BUY"}}""", "terms.sied: OrderTerms has no such field."),
            ("/v1/orders/cancel", """{"symbol":"ZVZZT", "id":"b1", "terms":{"display":"x"}}""", "terms.display: expected a whole number."),
            ("/v1/orders/cancel", """{"symbol":"ZVZZT", "id":"b1", "terms":1}""", "terms: expected a JSON object."),
            ("/v1/orders", "[]", "body: "),
            ("/v1/orders", "{", "body: "),
            ("/v1/desk/halt", """{"symbol":"ZVZZT", "dryrun":true}""", "dryrun: "),
            ("/v1/desk/halt", """{"symbol":"ZVZZT", "dry_run":true, "dryRun":false}""", "body: expected one JSON object, with each field once."),
            ("/v1/desk/halt?dry_run=true", """{"symbol":"ZVZZT"}""", "dry_run: expected it in the JSON body"),
            ("/v1/feed?from=1", null, "from: SubscribeRequest has no such field."),
            ("/v1/feed?from_seq=1&fromSeq=2", null, "from_seq: expected it once."),
            ("/v1/feed?from_seq=-1", null, "from_seq: expected a whole number."),
        ];
        foreach (var (path, json, message) in cases)
        {
            var (status, body) = await server.Http.JsonAsync(path, json);
            Assert.True(status == 400 && (int)body["code"]! == 3 && $"{body["message"]}".StartsWith(message, StringComparison.Ordinal), $"{path} {json}: {status} {body}");
        }

        Assert.Equal(commands, await server.CommandsAsync());
    }

    [Fact]
    public async Task The_simulation_service_needs_a_manual_clock()
    {
        await using var server = await TestServer.StartAsync(options => options with { Sequencer = options.Sequencer with { ManualClock = false } });
        foreach (var method in V1.Simulation.Descriptor.Methods)
        {
            Assert.Equal(StatusCode.FailedPrecondition, (await server.Client.Invoker.CallAsync(method)).StatusCode);
        }
    }
}
