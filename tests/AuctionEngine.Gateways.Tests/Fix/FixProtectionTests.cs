using static AuctionEngine.Gateways.Tests.FixClient;

namespace AuctionEngine.Gateways.Tests;

/// <summary>Self-trade prevention, mass cancels, the kill switch and the limits on an order, over FIX.</summary>
public sealed class FixProtectionTests
{
    private const string Buy = "54=1|38=300|40=2|44=10.00";
    private const string Sell = "54=2|38=100|40=2|44=11.00";

    [Theory]
    [InlineData("NF", SelfTradePrevention.Newest)]
    [InlineData("OM", SelfTradePrevention.Oldest)]
    [InlineData("BF", SelfTradePrevention.Both)]
    [InlineData("SF", SelfTradePrevention.Smallest)]
    [InlineData("DF", SelfTradePrevention.Decrement)]
    [InlineData("dF", SelfTradePrevention.Decrement)]
    [InlineData("N", null)]
    [InlineData("NX", null)]
    [InlineData("ZF", null)]
    public void Tag_7928_is_a_mode_or_is_refused(string value, SelfTradePrevention? mode)
    {
        var (request, command) = Parse(Order("a", $"{Buy}|7928={value}"));
        Assert.Equal(mode, command.SelfTradePrevention);
        Assert.Equal(mode is null, request.Refusal is not null);
    }

    [Theory]
    [InlineData("D", 200, false)]
    [InlineData("d", 300, false)]
    [InlineData("d", 300, true)]
    public async Task A_decrement_restates_the_order_even_during_anothers_replace_and_after_a_restart(
        string mode, int total, bool crashes)
    {
        using var folder = new ScratchFolder();
        var data = folder.PathOf("data");
        using var client = new FixClient();
        await using (var first = await Servers.StartAsync(new FixGateway(0), configure: options => options.WithData(data)))
        {
            await client.ConnectAsync(first.Address("fix"));
            await client.AskAsync(Order("b", $"{Buy}|7928={mode}F"), "150=0");
            await client.AskAsync(Order("s", $"{Sell}|7928=DF"), "150=0");
            data = crashes ? folder.CrashImage(data) : data;
        }

        await using var server = await Servers.RestartAsync(new FixGateway(0), options => options.WithData(data));
        Assert.Empty(await client.ResumeAsync(server.Address("fix")));
        client.Send(Replace("s2", "s", "38=100|44=10.00"));
        await client.ExpectAsync("150=5|11=s2|41=s", $"150=D|378=5|11=b|38={total}|151=200|58=V*", "150=4|11=s2|58=V*");
    }

    [Theory]
    [InlineData("7700=A", "150=4|11=b|58=U*", "150=4|11=s")]
    [InlineData("7700=AM|7695=ignored|55=ZVZZT|54=2", "150=4|11=s")]
    [InlineData("7700=ASN|7695=m", "150=M|11=all|7695=m|7696=3")]
    [InlineData("7700=FB|439=FIRM|7695=m|54=1", "150=4|11=b", "150=M|7696=2")]
    public async Task A_mass_cancel_takes_the_members_orders_from_every_session_and_no_others(
        string tags, params string[] reports)
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        using var second = await LogOnAsync(server, subId: "0002");
        await server.SubmitAsync(Servers.Order("theirs", Side.Buy, 100, 9m));
        await client.AskAsync(Order("b", Buy), "150=0");
        await client.AskAsync(Order("s", Sell), "150=0");
        await second.AskAsync(Order("b2", Buy), "150=0");

        client.Send($"35=F|11=all|{tags}");
        await client.ExpectAsync(reports);
        await client.ExpectNothingAsync();
        await second.ExpectAsync(tags.EndsWith("54=2", StringComparison.Ordinal) ? [] : ["150=4|11=b2"]);
        Assert.Contains("theirs", await server.OpenOrdersAsync());
    }

    [Fact]
    public async Task A_lockout_blocks_the_member_and_leaves_its_locked_orders()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("locked", $"{Buy}|59=7"), "150=0");
        await client.AskAsync(Order("b", Buy), "150=0");
        await server.AdvanceToAsync("15:56");

        client.Send("35=F|11=stop|7700=FBL|439=FIRM|7695=m", Order("again", Buy));
        await client.ExpectAsync("150=4|11=b|58=f*", "150=M|7696=1", "150=8|11=again|58=f: FIRM is blocked*");
        Assert.Equal(["locked"], await server.OpenOrdersAsync());
    }

    [Fact]
    public async Task A_mass_cancel_that_could_mean_something_else_cancels_nothing()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("b", Buy), "150=0");
        string[] refused =
        [
            "7700=X", "7700=AMNC", "7700=AS", "7700=F", "7700=F|439=ELSE", "7700=AML", "7700=FML|439=FIRM|55=ZVZZT",
            "7700=A|41=b", "7700=A|167=OPT", "7700=A|54=3", "7700=A|55=NONE", "7700=A|55=ZVZZT|65=B",
        ];
        foreach (var tags in refused)
        {
            await client.AskAsync($"35=F|11=all|{tags}", "35=9|11=all|434=1");
        }

        await client.AskAsync("35=F|11=c", "35=3|371=41|373=1");
        await client.AskAsync(Order("n", $"{Buy}|7700=A"), "150=8");
        Assert.Equal(["b"], await server.OpenOrdersAsync());
    }

    [Fact]
    public async Task An_order_or_a_replace_past_a_limit_is_rejected_and_a_restart_without_the_limit_resends_the_same()
    {
        using var folder = new ScratchFolder();
        await using var server = await Servers.StartAsync(
            new FixGateway(0), configure: options =>
                options.WithData(folder.PathOf("data")) with { Limits = new() { Order = new(500, 4_000) } });
        using var client = await LogOnAsync(server);
        const string TooMany = "150=8|58=Z: An order may have 500 shares, and this one has 501.";
        await client.AskAsync(Order("big", "54=1|38=501|40=2|44=1.00"), TooMany);
        await client.AskAsync(Order("b", Buy), "150=0");
        await client.AskAsync(Replace("b2", "b", "38=401|44=10.00"), "35=9|434=2|58=Z: An order may be worth $4,000*");
        await client.AskAsync(Replace("b3", "b", "38=400|44=10.00"), "150=5");

        await using var restarted = await Servers.RestartAsync(
            new FixGateway(0), options => options.WithData(folder.CrashImage(folder.PathOf("data"))));
        client.NextIn = 2;
        (await client.ResumeAsync(restarted.Address("fix")))[0].Has(TooMany);
    }
}
