using AuctionEngine.Engine;
using AuctionEngine.Server.Sequencing;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Desk;

public sealed class TradeTests
{
    [Theory]
    [InlineData("", "AAA:1 ZVZZT:1 ZVZZT:2 ZVZZT:3")]
    [InlineData(" zvzzt", "ZVZZT:1 ZVZZT:2 ZVZZT:3")]
    [InlineData(" --member C", "ZVZZT:2")]
    [InlineData(" --order sC", "ZVZZT:2")]
    [InlineData(" --order sC --member A", "")]
    [InlineData(" --trade 3", "ZVZZT:3")]
    [InlineData(" --since 10:02 --until 10:02", "ZVZZT:2")]
    [InlineData(" --since 10:02:00.000000001", "ZVZZT:3")]
    [InlineData(" --min-price 10.01 --max-price 10.02", "ZVZZT:1 ZVZZT:2")]
    [InlineData(" --broken", "ZVZZT:1")]
    public async Task Each_filter_finds_its_trades(string flags, string expected)
    {
        await using var server = await ListedAsync();
        await server.ListAsync("AAA");
        await TradeAsync(server, "AAA", "B", 10.00m);
        foreach (var (minute, seller) in "BCD".Index())
        {
            await server.AdvanceToAsync($"10:0{minute + 1}");
            await TradeAsync(server, Symbol, $"{seller}", 10.01m + (0.01m * minute));
        }

        await server.Client.Desk.BustAsync(new() { Symbol = Symbol, TradeId = 1 });

        var trades = (await server.Tool($"desk trades --format jsonl{flags}").EndsAsync()).Json;
        Assert.Equal(expected, string.Join(' ', trades.Select(trade => $"{trade["symbol"]}:{trade["trade_id"]}")));
    }

    [Fact]
    public async Task Pages_and_stretches_miss_none_and_a_stretch_looks_at_only_so_many()
    {
        const int Count = TradeSearch.Stretch + 500;
        await using var server = await ListedAsync();
        await server.ListAsync("AAA");
        await server.Server.Sequencer.SubmitAsync([.. Enumerable
            .Range(0, Count)
            .SelectMany(n => Pair(Symbol, n == Count - 1 ? "RARE" : "B", 10m, $"{n}"))]);
        await TradeAsync(server, "AAA", "RARE", 10m);

        var all = (await server.Tool("desk trades --format jsonl").EndsAsync()).Json;
        Assert.Equal(
            [.. Enumerable.Range(1, Count).Select(id => $"{id}"), "1"], all.Select(trade => $"{trade["trade_id"]}"));
        var (_, rare) = await server.Http.JsonAsync("/v1/desk/trades?member=RARE");
        Assert.Equal([$"{Count}", "1"], rare["trades"]!.AsArray().Select(trade => $"{trade!["tradeId"]}"));

        var next = await server.Server.Sequencer.QueryAsync(
            state => new TradeSearch { Member = "RARE" }.Continue(state.Exchange, default, [], most: 10));
        Assert.Equal(new TradePlace(0, TradeSearch.Stretch + 1), next);
        Assert.Contains("NONE is not listed.", await server.Tool("desk trades NONE").FailsAsync(2));
    }

    private static Task<Answer[]> TradeAsync(TestServer server, string symbol, string seller, Price price) =>
        server.Server.Sequencer.SubmitAsync(Pair(symbol, seller, price, seller));

    private static Request[] Pair(string symbol, string seller, Price price, string id) =>
    [
        new(Command.New(default, symbol, $"b{id}", Side.Buy, OrderType.Limit, 100, price) with { Member = "A" }),
        new(Command.New(default, symbol, $"s{id}", Side.Sell, OrderType.Limit, 100, price) with { Member = seller }),
    ];
}
