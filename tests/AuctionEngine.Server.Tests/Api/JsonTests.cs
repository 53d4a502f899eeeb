using System.Text.Json.Nodes;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

public sealed class JsonTests
{
    [Fact]
    public async Task An_auction_can_be_driven_and_read_over_HTTP_alone()
    {
        await using var server = await TestServer.StartAsync();
        (string Path, string Body)[] steps =
        [
            ("/v1/desk/list", """{"symbol":"BRK.B", "price":"10.00"}"""),
            ("/v1/desk/list", """{"symbol":"OTHER", "price":"10.00"}"""),
            ("/v1/simulation/advance", """{"time":"2012-03-23T09:00:00-04:00"}"""),
            ("/v1/orders", """{"symbol":"BRK.B", "id":"b", "member":"A", "side":"SIDE_BUY", "type":"ORDER_TYPE_LOO", "qty":"300", "price":"10.05", "request_id":"1"}"""),
            ("/v1/orders", """{"symbol":"BRK.B", "id":"s", "side":"SIDE_SELL", "type":"ORDER_TYPE_MOO", "qty":200, "price":null, "requestId":"2"}"""),
        ];
        foreach (var (path, body) in steps)
        {
            Assert.Equal(200, (await server.Http.JsonAsync(path, body)).Status);
        }

        Assert.Equal("10.00", (string?)(await server.Http.JsonAsync("/v1/desk/preview?symbol=BRK.B&auction=AUCTION_OPEN")).Body["expectedPrice"]);
        Assert.Equal("b", (string?)(await server.Http.JsonAsync("/v1/orders?member=A")).Body["orders"]![0]!["id"]);
        await server.Http.JsonAsync("/v1/simulation/advance", """{"time_of_day":"09:30"}""");

        var feed = (await server.Http.JsonAsync("/v1/feed?symbols=BRK.B&symbols=NONE&from_seq=52")).Body["messages"]!.AsArray();
        Assert.Equal("""{"auction":"AUCTION_OPEN","price":"10.00","shares":200,"tieBreaker":"10.00","collarLow":"9.00","collarHigh":"11.00"}""", feed[0]!["auction"]!.ToJsonString());
        Assert.Equal(58, (int)(await server.Http.JsonAsync("/v1/feed?snapshot=true")).Body["snapshot"]!["seq"]!);
        Assert.Equal(200, (int)(await server.Http.JsonAsync("/v1/reports?member=A&fromSeq=2")).Body["reports"]![0]!["fill"]!["qty"]!);
    }

    [Theory]
    [InlineData("100.0")]
    [InlineData("1e2")]
    [InlineData("\"1e2\"")]
    [InlineData("\"100\"")]
    public async Task A_number_is_taken_in_every_form_that_protobuf_allows(string hundred)
    {
        await using var server = await ListedAsync();
        var order = $$"""{"symbol":"ZVZZT", "id":"b", "side":1, "price":"10.00", "qty":{{hundred}}, "display":{{hundred}}, "partial_post":{{hundred}}}""";

        Assert.Equal(200, (await server.Http.JsonAsync("/v1/orders", order)).Status);
        Assert.Equal(
            200,
            (await server.Http.JsonAsync(
                "/v1/desk/delay", $$"""{"symbol":"*", "auction":"AUCTION_CLOSE", "seconds":{{hundred}}}""")).Status);
        var listed = (await server.Http.JsonAsync($"/v1/orders?page_size={hundred.Trim('"')}")).Body["orders"]![0]!;
        Assert.Equal((100, 100), ((int)listed["openQty"]!, (int)listed["display"]!));
    }

    [Fact]
    public async Task A_cancel_takes_some_shares_and_may_repeat_its_orders_terms()
    {
        await using var server = await ListedAsync();
        await server.Client.Orders.SubmitAsync(Order("s", V1.Side.Sell, qty: 300));
        async Task<JsonObject> CancelAsync(string side) => (await server.Http.JsonAsync(
            "/v1/orders/cancel",
            $$$"""{"symbol":"ZVZZT", "id":"s", "member":"A", "qty":100, "terms":{"side":"{{{side}}}"}}""")).Body;

        Assert.Equal("REJECT_REASON_INVALID_ORDER", (string?)(await CancelAsync("SIDE_BUY"))["reason"]);
        Assert.Equal(200, (int)(await CancelAsync("SIDE_SELL"))["report"]!["modified"]!["qty"]!);
    }

    [Fact]
    public async Task Send_gives_a_partial_cancel_and_a_contradicted_term_the_answers_of_run()
    {
        const string Day = """
            time,action,symbol,id,side,type,qty,price
            10:00,list,A,,,,,10.00
            10:01,new,A,s,sell,loc,300,10.00
            10:02,cancel,A,s,sell,loc,100,10.00
            10:03,modify,A,s,buy,,100,
            10:04,modify,A,s,,limit,100,
            """;
        await using var server = await TestServer.StartAsync();

        var answers = (await server.Tool("send - --format jsonl", Day).EndsAsync()).Output.Lines;

        var played = await RunAsync(Day, "--events", "modified,rejected");
        Assert.Equal(3, played.Length);
        Assert.Equal(played, answers[2..]);
    }

    [Fact]
    public async Task A_post_with_no_fields_needs_no_body_and_a_wrong_route_is_named()
    {
        await using var server = await ListedAsync();
        using var reset = await server.Http.PostAsync("/v1/simulation/reset", null);
        Assert.Equal((200, 0), ((int)reset.StatusCode, await server.CommandsAsync()));

        var (status, body) = await server.Http.JsonAsync("/v1/desk/halt");
        Assert.Equal((404, "GET /v1/desk/halt is not a route. Use POST /v1/desk/halt."), (status, (string?)body["message"]));
        Assert.Contains("POST /v1/desk/correct-close", $"{(await server.Http.JsonAsync("/v1/desk/correct_close", "{}")).Body["message"]}");
    }

    [Theory]
    [InlineData("Origin", "https://elsewhere.example")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Host", "elsewhere.example")]
    public async Task A_page_on_another_site_cannot_use_an_open_server(string header, string value)
    {
        await using var server = await ListedAsync();
        var commands = await server.CommandsAsync();
        Assert.Equal(403, (await server.Http.JsonAsync("/v1/desk/halt", """{"symbol":"ZVZZT"}""", headers: (header, value))).Status);

        // A form can be posted with none of those headers, but not as JSON.
        using var form = await server.Http.PostAsync("/v1/desk/halt", new StringContent("""{"symbol":"ZVZZT"}"""));
        Assert.Equal((400, commands), ((int)form.StatusCode, await server.CommandsAsync()));
        Assert.Equal(200, (await server.Http.JsonAsync("/v1/desk/halt", """{"symbol":"ZVZZT"}""", headers: ("Origin", server.Server.ConsoleUrl))).Status);
    }
}
