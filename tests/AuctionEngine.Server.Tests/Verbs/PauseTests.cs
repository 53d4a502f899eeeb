using System.Text.Json.Nodes;
using AuctionEngine.Server.Access;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Verbs;

/// <summary>Limit States, pauses and circuit breakers, as a server's users see them.</summary>
public sealed class PauseTests
{
    [Fact]
    public async Task The_feeds_snapshot_follows_a_pause_and_the_close_of_a_paused_stock()
    {
        await using var server = await ListedAsync("15:40", Us2026);
        async Task<string> AtAsync(string time)
        {
            await server.AdvanceToAsync(time);
            var symbol = (await server.Client.Market.GetSnapshotAsync(new())).Symbols.Single();
            string?[] parts =
            [
                $"{symbol.Status}",
                symbol.Reason == default ? null : $"{symbol.Reason}",
                symbol.Bands is { } bands ? $"bands {bands.BandLow}-{bands.BandHigh} {bands.LimitState}" : null,
                symbol.Update is { } update ? $"update {update.Auction} {update.CollarLow}-{update.CollarHigh}" : null,
                symbol.Extended is { } extended ? $"extended {extended.Reason}" : null,
                symbol.Auctions.LastOrDefault(result => result.HasPrice) is { } result
                    ? $"{result.Auction} at {result.Price}"
                    : null,
            ];
            return string.Join(", ", parts.OfType<string>());
        }

        Assert.Equal("Regular, bands 9.00-11.00 Unspecified", await AtAsync("15:40"));
        await server.Client.Orders.SubmitAsync(Order("b1", price: "12.00"));
        Assert.Equal("Regular, bands 9.00-11.00 Up", await AtAsync("15:40:14"));
        Assert.Equal("QuoteOnly, Luld, update Halt 9.00-11.55", await AtAsync("15:40:15"));
        await server.Client.Orders.SubmitAsync(Order("b2", price: "12.00"));
        await server.Client.Orders.SubmitAsync(Order("s1", V1.Side.Sell, price: "12.00"));
        Assert.Equal("QuoteOnly, Luld, update Halt 9.00-12.10, extended Collar", await AtAsync("15:45:15"));
        Assert.Equal("QuoteOnly, Luld, update Close 9.00-11.00, extended Collar", await AtAsync("15:51"));
        await server.Client.Orders.SubmitAsync(Order("s2", V1.Side.Sell, price: "10.50", qty: 200));
        Assert.Equal("AfterHours, Close at 10.50", await AtAsync("16:00"));
    }

    [Fact]
    public async Task The_live_table_shows_a_Limit_State_a_pause_and_a_breaker()
    {
        await using var server = await ListedAsync("10:00", Us2026);
        await server.Client.Orders.SubmitAsync(Order("b", price: "12.00"));

        await using var watch = Running.Tool(["watch", "--server", server.Url], onTerminal: true);
        await watch.Output.WaitForAsync("11.00 band");
        Assert.Matches("ZVZZT .*limit up", watch.Output.Text);
        await server.AdvanceToAsync("10:00:15");
        await watch.Output.WaitForAsync("paused");
        await server.Client.Desk.CircuitBreakerAsync(new() { Level = 1 });
        await watch.Output.WaitForAsync("halt 15:00");
        Assert.Matches("ZVZZT .*breaker", watch.Output.Text);
        await server.Client.Desk.CircuitBreakerAsync(new() { Level = 3 });
        await watch.Output.WaitForAsync("circuit_breaker");
    }

    [Fact]
    public async Task A_market_data_client_passes_on_a_breaker_and_a_member_cannot()
    {
        var accounts = TestServer.AccountsOf(("sip", Role.MarketData), ("firm", Role.Member));
        await using var server = await ListedAsync("10:00", options => options with { Accounts = accounts });
        Task<TradingStatus> StatusAsync() =>
            server.Server.Sequencer.QueryAsync(state => state.Exchange.FindSymbol(Symbol)!.Status);

        Assert.EndsWith(
            "(PERMISSION_DENIED)",
            await server.Tool($"market circuit-breaker 1 --token {TestServer.TokenOf("firm")}").FailsAsync(1));
        Assert.Equal(TradingStatus.Regular, await StatusAsync());
        await server.Tool($"market circuit-breaker 1 --token {TestServer.TokenOf("sip")}").EndsAsync();
        Assert.Equal(TradingStatus.QuoteOnly, await StatusAsync());
    }

    [Theory]
    [InlineData("pause", "ZVZZT", "10:15:00 up|10:15:15 luld|10:20:15 collar|10:25:15 auction")]
    [InlineData("crash", "ZVZZT ZWZZT ZXZZT ZYZZT ZZZZT", "13:01:30 circuit_breaker|13:16:30 auction")]
    public async Task The_demo_tells_its_story(string story, string symbols, string turns)
    {
        var demo = await Running
            .Tool(["demo", "--story", story, "--port", "0", "--speed", "10000", "--exit", "--format", "jsonl"])
            .EndsAsync();

        var told = demo.Output.Lines.Skip(1).Select(line => JsonNode.Parse(line)!)
            .Select(e => (Symbol: $"{e["symbol"]}", Time: $"{e["time"]}"[11..19], Turn: $"{e["event"]}" switch
            {
                "bands" => $"{e["limit_state"]}",
                "status" or "extended" => $"{e["reason"]}",
                "auction" when e["price"] is not null => "auction",
                _ => "",
            }))
            .Where(e => e.Turn != "")
            .GroupBy(e => e.Symbol, e => $"{e.Time} {e.Turn}")
            .ToList();
        Assert.Equal(symbols.Split(' '), told.Select(symbol => symbol.Key));
        Assert.All(told, symbol => Assert.Equal(turns.Split('|'), symbol));
    }

    private static ServerOptions Us2026(ServerOptions options) =>
        options with { Sequencer = options.Sequencer with { Rulebook = Rulebook.Us2026 } };
}
