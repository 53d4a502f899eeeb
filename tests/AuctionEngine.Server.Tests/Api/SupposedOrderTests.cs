using System.Text.Json;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

public sealed class SupposedOrderTests
{
    [Fact]
    public async Task A_preview_supposes_an_order_and_does_not_enter_it()
    {
        await using var server = await ListedAsync("15:00");
        await server.Client.Orders.SubmitAsync(Order("b", type: V1.OrderType.Loc));
        await server.Client.Orders.SubmitAsync(Order("s1", V1.Side.Sell, type: V1.OrderType.Loc));
        await server.Client.Orders.SubmitAsync(
            Order("s2", V1.Side.Sell, price: "10.20", qty: 300, type: V1.OrderType.Loc));

        var preview = await server.Client.Desk.PreviewAsync(new()
        {
            Symbol = Symbol,
            Side = V1.Side.Buy,
            Qty = 500,
            Type = V1.OrderType.Moc,
        });
        var json = await server.Http.GetStringAsync(
            $"/v1/desk/preview?symbol={Symbol}&side=SIDE_BUY&qty=250&type=ORDER_TYPE_LOC&price=10.20");
        var tool = await Running
            .Tool(["desk", "preview", Symbol, "--add", "buy 500 moc", "--server", server.Url])
            .EndsAsync();

        Assert.Equal(("10.20", 400), (preview.ExpectedPrice, preview.ExpectedShares));
        Assert.Equal(new() { Filled = 400, PriceWithout = "10.00", SharesWithout = 100 }, preview.Supposed);
        Assert.Equal("250", JsonElement.Parse(json).GetProperty("supposed").GetProperty("filled").ToString());
        Assert.Contains("  the order's fill 400 shares", tool.Output.Lines);
        Assert.Equal(100, (await server.Client.Desk.PreviewAsync(new() { Symbol = Symbol })).ExpectedShares);
    }

    [Theory]
    [InlineData(StatusCode.InvalidArgument, "side", V1.Side.Unspecified, V1.OrderType.Moc, 100)]
    [InlineData(StatusCode.InvalidArgument, "type", V1.Side.Buy, V1.OrderType.Unspecified, 100)]
    [InlineData(StatusCode.FailedPrecondition, "999,999,999", V1.Side.Buy, V1.OrderType.Moc, 0)]
    [InlineData(StatusCode.FailedPrecondition, "would not join", V1.Side.Buy, V1.OrderType.Market, 100)]
    [InlineData(StatusCode.FailedPrecondition, "are accepted until", V1.Side.Buy, V1.OrderType.Moo, 100)]
    public async Task An_order_that_the_auction_would_not_take_is_refused(
        StatusCode code, string why, V1.Side side, V1.OrderType type, long qty)
    {
        await using var server = await ListedAsync("15:00");

        var request = new V1.PreviewRequest { Symbol = Symbol, Side = side, Type = type, Qty = qty };

        Assert.Contains(why, await FailsAsync(code, () => server.Client.Desk.PreviewAsync(request).ResponseAsync));
    }
}
