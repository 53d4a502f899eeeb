using System.Text.Json.Nodes;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

/// <summary>
/// What someone who has only HTTP needs: short words, a description, and a way in for their own page.
/// </summary>
public sealed class PlainHttpTests
{
    private const string Page = "http://localhost:3000";

    [Fact]
    public async Task An_enum_takes_its_short_word_and_a_list_takes_commas()
    {
        await using var server = await ListedAsync("09:00");
        await server.ListAsync("OTHER", "THIRD");

        var order = await server.Http.JsonAsync(
            "/v1/orders",
            """{"symbol":"ZVZZT", "id":"s", "side":"short_exempt", "type":"loo", "qty":300, "price":"10.00"}""");
        var cancel = await server.Http.JsonAsync(
            "/v1/orders/cancel", """{"symbol":"ZVZZT", "id":"s", "qty":100, "terms":{"side":"short_exempt"}}""");

        Assert.Equal("SIDE_SHORT_EXEMPT", (string?)order.Body["report"]!["accepted"]!["side"]);
        Assert.Equal(200, (int)cancel.Body["report"]!["modified"]!["qty"]!);
        Assert.Equal(
            "AUCTION_CLOSE",
            (string?)(await server.Http.JsonAsync("/v1/desk/preview?symbol=ZVZZT&auction=close")).Body["auction"]);
        var feed = await server.Http.JsonAsync(
            "/v1/feed?symbols=ZVZZT,THIRD&events=status,auction&from_time=2012-03-23T09:00:00-04:00");
        Assert.Equal("THIRD", (string?)Assert.Single(feed.Body["messages"]!.AsArray())!["symbol"]);
        var snapshot = await server.Http.JsonAsync("/v1/snapshot?symbols=THIRD,ZVZZT");
        Assert.Equal(
            ["ZVZZT", "THIRD"], snapshot.Body["symbols"]!.AsArray().Select(symbol => (string?)symbol!["symbol"]));
    }

    [Fact]
    public void Every_enum_has_the_prefix_that_its_short_words_leave_out() =>
        Assert.All(Methods.Files.SelectMany(file => file.EnumTypes), type =>
        {
            Assert.EndsWith("_UNSPECIFIED", type.Values[0].Name);
            Assert.All(
                type.Values, value => Assert.StartsWith(type.Values[0].Name[..^"UNSPECIFIED".Length], value.Name));
        });

    [Fact]
    public async Task The_OpenAPI_description_has_every_route_with_its_fields_and_comments()
    {
        await using var server = await TestServer.StartAsync();
        var description = JsonNode.Parse(await server.Http.GetStringAsync("/openapi.json"))!;

        Assert.All(Methods.All.Where(method => method.Route() is not null), method =>
        {
            var (verb, path) = method.Route()!.Value;
            var operation = description["paths"]![path]![verb.Method.ToLowerInvariant()]!;
            Assert.Equal($"{method.Service.Name}_{method.Name}", (string?)operation["operationId"]);
            var fields = verb == HttpMethod.Get
                ? operation["parameters"]?.AsArray().Select(parameter => (string)parameter!["name"]!)
                : description["components"]!["schemas"]![method.InputType.Name]!["properties"]?.AsObject().Select(
                    property => property.Key);
            Assert.Equal(
                method.InputType.Fields.InDeclarationOrder().Select(field => field.JsonName).Order(),
                (fields ?? []).Order());
        });
        Assert.StartsWith("Streams the feed.", (string?)description["paths"]!["/v1/feed"]!["get"]!["summary"]);
        Assert.Contains("SIDE_BUY", $"{description["components"]!["schemas"]!["Side"]}");
    }

    [Fact]
    public async Task An_allowed_origin_reads_the_public_feed_and_nothing_more()
    {
        await using var server = await ListedAsync(configure: options => options with { AllowedOrigins = [Page] });
        var commands = await server.CommandsAsync();
        foreach (var method in Methods.All.Where(method => method.Route() is not null))
        {
            var (verb, path) = method.Route()!.Value;
            var (status, allowed) = await AskAsync(server, verb, path, Page);
            Assert.True(
                method.Service.Name == "AuctionFeed"
                    ? status is 200 or 400 && allowed == Page
                    : (status, allowed) == (403, null),
                $"{path}: {status}");
            Assert.Equal((403, null), await AskAsync(server, HttpMethod.Options, path, Page));
            Assert.Equal((403, null), await AskAsync(server, verb, path, "http://localhost:3001"));
        }

        Assert.Equal((403, null), await AskAsync(server, HttpMethod.Get, "/metrics", Page));
        Assert.Equal(commands, await server.CommandsAsync());
    }

    [Theory]
    [InlineData("*")]
    [InlineData("null")]
    [InlineData("localhost:3000")]
    [InlineData("http://localhost:3000/page")]
    public async Task What_is_not_an_origin_is_refused(string origin) =>
        Assert.Contains(
            "is not an origin", await Running.Tool(["serve", "--port", "0", "--allow-origin", origin]).FailsAsync(2));

    [Fact]
    public async Task The_flag_takes_an_origin_as_a_person_writes_it()
    {
        await using var serve = Running.Tool(["serve", "--port", "0", "--allow-origin", "http://LocalHost:3000/"]);
        using var http = new HttpClient { BaseAddress = new((await serve.ReadyAsync()).Console) };

        Assert.Equal(200, (await http.JsonAsync("/v1/info", headers: ("Origin", Page))).Status);
    }

    private static async Task<(int Status, string? AllowedOrigin)> AskAsync(
        TestServer server, HttpMethod verb, string path, string origin)
    {
        using var request = new HttpRequestMessage(verb, path)
        {
            Headers = { { "Origin", origin }, { "Sec-Fetch-Site", "cross-site" } },
        };
        using var response = await server.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return ((int)response.StatusCode, response.Headers.TryGetValues(
            "Access-Control-Allow-Origin", out var values) ? values.Single() : null);
    }
}
