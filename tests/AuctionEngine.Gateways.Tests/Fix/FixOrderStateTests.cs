using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Gateways.Tests.FixClient;

namespace AuctionEngine.Gateways.Tests;

/// <summary>The states of an order, after FIX 4.2's Appendix D.</summary>
public sealed class FixOrderStateTests
{
    private const string Buy = "54=1|38=300|40=2|44=10.00";

    [Fact]
    public async Task A_resent_message_that_took_effect_is_answered_with_the_orders_state()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        var replace = Replace("b", "a", "38=400|44=10.00|9619=Y");
        client.Send(Resent(Order("a", Buy)), Resent(Order("a", Buy)));
        await client.ExpectAsync("20=0|150=0|11=a|17=1", "20=3|150=0|39=0|11=a|17=0|37=000000000001|151=300");

        await server.SubmitAsync(Servers.Order("s", Side.Sell, 100, 10m));
        await client.ExpectAsync("150=1|17=2");
        await client.AskAsync(Resent(replace), "20=0|150=5|39=1");
        await client.AskAsync(Resent(replace), "35=8|20=3|150=1|39=1|11=b|41=a|38=400|151=300|14=100|6=10.00|32=");
        await client.AskAsync(Resent(Order("a", Buy)), "20=3|39=1|11=b|41=a");
        Assert.Equal(["a"], await server.OpenOrdersAsync());

        await client.AskAsync("35=F|11=c|41=b", "20=0|150=4");
        await client.AskAsync(Resent("35=F|11=c|41=b"), "35=8|20=3|150=4|39=4|11=c|41=b");
        await client.AskAsync(Resent(Order("c", Buy)), "150=8|103=6");
    }

    [Fact]
    public async Task A_live_order_is_not_called_rejected_for_a_member_past_its_rate()
    {
        await using var server = await Servers.StartAsync(
            new FixGateway(0),
            configure: options => options.WithTime(new FakeTimeProvider()) with { Limits = new() { OrderRate = 1 } });
        using var client = await LogOnAsync(server);
        client.Send(Order("a", Buy), Resent(Order("a", Buy)), Status("a"));
        await client.ExpectAsync("150=0", "20=3|39=0", "20=3|39=0");
    }

    [Fact]
    public async Task An_order_status_request_is_answered_for_any_id_that_the_order_has_had()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        await client.AskAsync(Status("a"), "35=8|20=3|150=8|39=8|103=5|37=NONE|11=a|17=0|151=0|14=0");
        client.Send(Order("a", Buy), Status("a"), Replace("b", "a", "38=100|44=10.00"), Status("a"), Status("b"));
        await client.ExpectAsync(
            "150=0", "20=3|150=0|39=0|11=a|41=", "150=5|39=5", "20=3|39=0|11=b|41=a|151=100", "20=3|11=b");

        await server.SubmitAsync(Servers.Order("s", Side.Sell, 100, 10m));
        await client.ExpectAsync("150=2");
        await client.AskAsync(Status("b"), "20=3|150=2|39=2|14=100|151=0|6=10.00");
        await client.AskAsync($"{Status("b")}|65=B", "20=3|39=8|103=1");

        using var other = await LogOnAsync(server, "RIVAL");
        await other.AskAsync(Status("b"), "20=3|39=8|103=5");
    }

    [Theory]
    [InlineData(100)]
    [InlineData(60)]
    public async Task An_order_that_is_replaced_down_to_its_filled_shares_is_filled(int total)
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        await server.SubmitAsync(Servers.Order("s", Side.Sell, 100, 10m));
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("a", Buy), "150=0");
        await client.ExpectAsync("150=1");
        await client.AskAsync(Replace("b", "a", $"38={total}|44=10.00"), "150=5|39=2|11=b|41=a|38=100|14=100|151=0");
        await client.AskAsync(Status("b"), "39=2");
        Assert.Empty(await server.OpenOrdersAsync());
    }

    [Fact]
    public async Task A_request_on_a_finished_order_is_too_late()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        await server.SubmitAsync(Servers.Order("s", Side.Sell, 300, 10m));
        using var client = await LogOnAsync(server);
        client.Send(Order("filled", Buy), Order("a", Buy), Replace("b", "a", "38=0|44=10.00"));
        await client.ExpectAsync("150=0", "150=2", "150=0", "150=4|11=b|41=a");
        await client.AskAsync("35=F|11=c|41=filled", "35=9|39=2|434=1|102=0|58=J: The order has already been filled.");
        await client.AskAsync(Replace("c", "filled", "38=400|44=10.00"), "35=9|39=2|434=2|102=0");
        await client.AskAsync("35=F|11=c|41=a", "35=9|39=4|102=0|58=J: The order has already ended.");
        await client.AskAsync("35=F|11=c|41=b", "35=9|39=4|102=0");
        await client.AskAsync("35=F|11=c|41=never", "35=9|39=8|102=1");
    }

    [Fact]
    public async Task Market_on_close_and_limit_on_close_orders_wait_for_the_close()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("b", "54=1|38=100|40=5"), "150=0");
        await client.AskAsync(Order("s", "54=2|38=100|40=B|44=10.00"), "150=0");
        await client.ExpectNothingAsync();
        await server.AdvanceToAsync("16:00");
        await client.ExpectAsync("11=b|150=2|9730=C|31=10.00", "11=s|150=2|9730=C");
    }
}
