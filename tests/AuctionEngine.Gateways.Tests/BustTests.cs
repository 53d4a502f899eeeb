using AuctionEngine.Protocols.Pitch;
using static AuctionEngine.Gateways.Tests.FixClient;
using static AuctionEngine.Gateways.Tests.Servers;

namespace AuctionEngine.Gateways.Tests;

/// <summary>A bust reaches the member on FIX, and everyone on PITCH.</summary>
public sealed class BustTests
{
    [Fact]
    public async Task Each_side_is_told_which_fill_it_has_lost_and_what_is_left()
    {
        await using var server = await StartAsync(new FixGateway(0));
        using FixClient buyer = await LogOnAsync(server), idle = await LogOnAsync(
            server, subId: "0002"), seller = await LogOnAsync(server, "SELLER");
        await seller.AskAsync(Order("s1", "54=2|38=100|40=2|44=10.00"), "150=0");
        await seller.AskAsync(Order("s2", "54=5|38=200|40=2|44=10.03"), "150=0");
        await buyer.AskAsync(Order("a", "54=1|38=500|40=2|44=10.05"), "150=0");
        var bought = (await buyer.ReadAsync()).Has("32=100");
        await buyer.ExpectAsync("32=200|14=300|6=10.02");
        var sold = (await seller.ReadAsync()).Has("11=s1|150=2");
        await seller.ExpectAsync("11=s2|150=2");
        await buyer.AskAsync(Replace("b", "a", "38=500|44=10.04"), "150=5");

        await server.SubmitAsync(Bust(1));
        await buyer.ExpectAsync(
            $"20=1|19={bought[17]}|11=b|150=1|39=1|32=100|31=10.00|38=500|151=200|14=200|6=10.03|58=A: *");
        await seller.ExpectAsync($"20=1|19={sold[17]}|11=s1|150=2|39=4|32=100|31=10.00|38=100|151=0|14=0|6=0.00");
        await idle.ExpectNothingAsync();

        // The busted shares do not come back with a replace that keeps its total.
        await buyer.AskAsync(Replace("c", "b", "38=500|44=10.02"), "150=5|38=500|151=200|14=200");
        await server.SubmitAsync(Servers.Order("s3", Side.Sell, 200, 10m));
        await buyer.ExpectAsync("150=2|39=2|151=0|14=400|6=10.025");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_trade_from_before_a_restart_is_busted_on_FIX_and_PITCH(bool crashes)
    {
        using var folder = new ScratchFolder();
        using var client = new FixClient();
        var data = folder.PathOf("data");
        using (var earlier = new LossyFeed())
        {
            await using var first = await StartAsync(
                new FixGateway(0),
                configure: options => options.WithData(data) with { Extensions = [new PitchGateway(earlier.Options)] });
            await client.ConnectAsync(first.Address("fix"));
            await client.AskAsync(Order("a", "54=1|38=300|40=2|44=10.00"), "150=0");

            // Another symbol's trade comes between, so that execution ids are not trade ids.
            Command[] trade = [Servers.Order("b", Side.Buy, 100, 10m), Servers.Order("s", Side.Sell, 100, 10m)];
            await first.SubmitAsync(
                [
                    trade[1], Command.List(default, "OTHER", 10m),
                    .. trade.Select(order => order with { Symbol = "OTHER" }),
                ]);
            await first.SubmitAsync(Servers.Order("s2", Side.Sell, 200, 10m), Bust(1));
            await client.ExpectAsync("17=2|150=1", "17=3|150=2", "20=1|17=4|19=2|14=200");
            data = crashes ? folder.CrashImage(data) : data;
        }

        using var feed = new LossyFeed();
        await using var second = await RestartAsync(
            new FixGateway(0),
            options => options.WithData(data) with { Extensions = [new PitchGateway(feed.Options)] });
        await second.SubmitAsync(Bust(2));
        Assert.Single(await client.ResumeAsync(second.Address("fix"))).Has("20=1|17=5|19=3|32=200|14=0|39=4");
        var message = new PitchMessage(feed.Messages().First().Message);
        Assert.Equal((PitchType.TradeBreak, 3UL), (message.Type, message.Number(PitchField.Execution)));
    }

    [Fact]
    public async Task The_desks_cancel_of_an_order_that_is_away_says_so_on_its_return()
    {
        await using var server = await StartAsync(new FixGateway(0));
        await server.Server.Sequencer.QueryAsync(_ => server.Server.Routes.Listen());
        await server.SubmitAsync(Command.Quote(default, Symbol, 9.9m, 10m));
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("a", "54=1|38=300|40=2|44=10.00|9303=R"), "150=0");
        var order = new Server.Sequencing.OrderKey(Symbol, "FIRM", "a");
        await server.SubmitAsync(order.Cancel() with { Action = CommandAction.ForceCancel }, order.RouteResult());
        await client.ExpectAsync("150=4|58=U: The order was cancelled by the exchange's desk.");
    }
}
