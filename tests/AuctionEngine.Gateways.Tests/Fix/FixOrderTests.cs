using System.Text;
using AuctionEngine.Protocols.Fix;
using AuctionEngine.Server;
using AuctionEngine.Server.Sequencing;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Gateways.Tests.FixClient;

namespace AuctionEngine.Gateways.Tests;

/// <summary>Orders in, and reports out.</summary>
public sealed class FixOrderTests
{
    private const string Vector = "8=FIX.4.2|9=148|35=D|34=2|49=FIRM|50=0001|52=20120323-19:56:00.000|56=BATS|57=TEST|11=b1|55=ZVZZT|54=1|38=300|40=2|44=10.05|59=7|18=r|47=A|60=20120323-19:56:00.000|10=116|";
    private const string Buy = "54=1|38=300|40=2|44=10.00";

    [Fact]
    public async Task The_late_limit_on_close_vector_is_written_and_read()
    {
        var bytes = Vector.Replace('|', '\u0001');
        var message = FixBody.ToMessage(new FixBody().Begin('D').Text(11, "b1").Text(55, "ZVZZT").Letter(54, '1').Number(38, 300).Letter(40, '2').Price(44, 10.05m).Letter(59, '7')
            .Letter(18, 'r').Letter(47, 'A').Time(60, MarketTime.At(new(2012, 3, 23), new TimeOnly(15, 56))).Written);
        message.SetSessionID(new FixIdentity("FIRM", "0001", "BATS", "TEST").ToSessionId());
        message.Header.SetFields([new QuickFix.Fields.MsgSeqNum(2), new QuickFix.Fields.StringField(52, Time)]);
        Assert.Equal(bytes, message.ConstructString());

        await using var server = await StartAsync("15:56");
        using var client = await LogOnAsync(server);
        client.Wire.Write(bytes);
        await client.ExpectAsync($"35=8|150=0|39=0|20=0|17=1|37=000000000001|11=b1|55=ZVZZT|54=1|38=300|44=10.05|59=7|18=r|151=300|14=0|6=0.00|60={Time}|9690=10.05|9691=");
        var order = await server.Server.Sequencer.QueryAsync(state => state.Exchange.FindOrder("ZVZZT", "FIRM", "b1")!);
        Assert.Equal((OrderType.Lloc, Side.Buy, 300, (Price)10.05m), (order.Type, order.Side, order.OpenQuantity, order.Limit));
    }

    [Theory]
    [InlineData("54=1|40=1", "buy market day None")]
    [InlineData("54=2|40=2|59=0", "sell limit day None")]
    [InlineData("54=5|40=2|59=1|114=N", "short limit day None")]
    [InlineData("54=6|40=2|59=3|114=Y", "short_exempt limit ioc None")]
    [InlineData("54=1|40=2|59=5", "buy limit gtx None")]
    [InlineData("54=1|40=1|59=R", "buy market rho None")]
    [InlineData("54=1|40=1|59=2", "buy moo day None")]
    [InlineData("54=1|40=2|59=2", "buy loo day None")]
    [InlineData("54=1|40=2|59=2|18=r", "buy lloo day None")]
    [InlineData("54=1|40=1|59=7", "buy moc day None")]
    [InlineData("54=1|40=2|59=7", "buy loc day None")]
    [InlineData("54=1|40=2|59=7|18=r", "buy lloc day None")]
    [InlineData("54=1|40=5", "buy moc day None")]
    [InlineData("54=1|40=5|59=7", "buy moc day None")]
    [InlineData("54=1|40=B|59=0", "buy loc day None")]
    [InlineData("54=1|40=B|18=r", "buy lloc day None")]
    [InlineData("54=1|40=2|204=0", "buy limit day None Agency")]
    [InlineData("54=1|40=2|204=0|47=P", "buy limit day None Principal")]
    [InlineData("54=1|40=2|111=100", "buy limit day None 100")]
    [InlineData("54=1|40=2|111=0|9479=S|9303=B", "buy limit day None")]
    [InlineData("54=1|40=2|9479=I", "buy limit day None 0")]
    [InlineData("54=1|40=2|9479=R", "buy limit day NoSlide")]
    [InlineData("54=1|40=2|9479=r", "buy limit day NoSlide 0")]
    [InlineData("54=1|40=2|9479=V|9303=RL|9400=ROUT", "buy limit day Route")]
    [InlineData("54=1|40=2|9303=P", "buy limit day PostOnly")]
    [InlineData("54=1|40=2|9303=Q|9618=25", "buy limit day PartialPost 25%")]
    [InlineData("54=1|40=2|18=f", "buy limit day Iso")]
    [InlineData("54=1|40=2|9901=1.02|47=P", "buy mmpi day None 1.02 Principal")]
    [InlineData("54=2|40=2|9902=MM|47=A", "sell limit day None MM Agency")]
    public void Every_type_and_flag_has_its_tags(string tags, string expected)
    {
        var (request, order) = Read($"38=300|{tags}");
        object?[] words = [order.Side.Word(), order.Type.Word(), order.TimeInForce.Word(), order.Instructions, order.Display, order.PartialPostPercent > 0 ? $"{order.PartialPostPercent}%" : null, order.ImprovePrice, order.DirectedTo, order.Capacity];
        Assert.Equal((null, expected), (request.Refusal, string.Join(' ', words.OfType<object>())));
    }

    [Theory]
    [InlineData("54=3|40=2")]
    [InlineData("54=1|40=P")]
    [InlineData("54=1|40=2|59=4")]
    [InlineData("54=1|40=5|59=2")]
    [InlineData("54=1|40=B|59=3")]
    [InlineData("54=1|40=2|9618=25")]
    [InlineData("54=1|40=2|9303=R|9400=ROOC")]
    [InlineData("54=1|40=2|204=7")]
    [InlineData("54=1|40=2|18=M")]
    [InlineData("54=1|40=2|18=r")]
    [InlineData("54=1|40=1|59=7|18=r")]
    [InlineData("54=5|40=2|114=Y")]
    [InlineData("54=1|40=2|9479=X")]
    [InlineData("54=1|40=2|9479=I|111=100")]
    [InlineData("54=1|40=2|111=-1")]
    [InlineData("54=1|40=2|9303=Z")]
    [InlineData("54=1|40=2|9303=Q|9618=101")]
    [InlineData("54=1|40=2|47=X")]
    [InlineData("54=1|40=2|1=01234567890123456789012345678901234567890123456789012345678901234")]
    public void Other_values_are_invalid_orders(string tags) => Assert.Equal(RejectReason.InvalidOrder, Read($"38=300|{tags}").Request.Refusal?.Reason);

    [Fact]
    public async Task Fills_give_the_shares_the_average_price_and_the_liquidity()
    {
        await using var server = await StartAsync();
        using FixClient maker = await LogOnAsync(server, "MAKER"), taker = await LogOnAsync(server, "TAKER");
        await maker.AskAsync(Order("s1", "54=2|38=100|40=2|44=10.00|1=ACC"), "150=0|1=ACC|9690=10.00|9691=10.00");
        await maker.AskAsync(Order("s2", "54=2|38=200.0|40=2|44=10.01|9479=I"), "150=0|38=200|9690=10.01|9691=");
        await taker.AskAsync(Order("b", "54=1|38=400|40=1|47=A"), "150=0|44=|9690=");
        await taker.ExpectAsync("150=1|39=1|32=100|31=10.00|9730=R|151=300|14=100|6=10.00", "150=1|32=200|31=10.01|151=100|14=300|6=10.0067", "150=4|39=4|151=0|14=300|38=400|41=|58=N: *");
        await maker.ExpectAsync("11=s1|150=2|39=2|9730=A|151=0|1=ACC|37=000000000001", "11=s2|150=2|32=200|6=10.01");
    }

    [Fact]
    public async Task A_refill_a_repricing_and_the_desks_cancel_are_reported_unasked()
    {
        await using var server = await StartAsync();
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("b", $"{Buy}|111=100"), "150=0|111=100");
        await server.SubmitAsync(Servers.Order("s", Side.Sell, 100, 10m), Command.Quote(default, "ZVZZT", 9.9m, 10.05m));
        await client.ExpectAsync("150=1", "150=D|39=1|378=4|198=000000000003|37=000000000001|151=200");
        await client.AskAsync(Order("slid", "54=1|38=100|40=2|44=10.07"), "150=0");
        await client.ExpectAsync("11=slid|150=D|39=0|378=3|44=10.07|9690=10.05|9691=10.04");
        await server.SubmitAsync(Servers.Desk(CommandAction.ForceCancel) with { Member = "FIRM", Id = "b" });
        await client.ExpectAsync("11=b|150=4|41=|58=U: The order was cancelled by the exchange's desk.");
    }

    [Fact]
    public async Task A_replace_gives_a_new_total_and_a_new_id()
    {
        await using var server = await StartAsync();
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("a", Buy), "150=0");
        await server.SubmitAsync(Servers.Order("s", Side.Sell, 100, 10m));
        await client.ExpectAsync("150=1|151=200");
        await client.AskAsync(
            Replace("b", "a", "38=500|44=9.99|54=1|40=2|111=0"),
            "35=8|150=5|39=1|11=b|41=a|37=000000000001|38=500|151=400|14=100|44=9.99");
        await client.AskAsync("35=F|11=c|41=a", "35=9|11=c|41=a|37=NONE|39=8|434=1|102=1|58=O: *");
        await client.AskAsync(Order("b", Buy), "150=8|103=6|58=D: *");
        await client.AskAsync(Replace("a", "b", "38=400|44=9.99"), "35=9|37=000000000001|39=1|434=2|102=2|58=D: *");
        await client.AskAsync(Replace("c", "b", "38=400|44=9.99|54=2"), "35=9|58=Z: *");
        await client.AskAsync(Replace("c", "b", "38=400|44=9.99|111=100"), "35=9|58=Z: *");
        await client.AskAsync(Replace("c", "b", "38=400"), "35=9|58=Z: *");
        await client.AskAsync(Replace("c", "b", "38=100|44=9.99"), "150=5|39=2|11=c|41=b|38=100|151=0|14=100");
        await client.AskAsync("35=F|11=d|41=c", "35=9|37=000000000001|39=2|102=0");
    }

    [Fact]
    public async Task A_replace_counts_a_fill_that_came_just_before_it_in_the_same_write()
    {
        await using var server = await StartAsync();
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("a", Buy), "150=0");
        client.Send(Order("s", "54=2|38=100|40=2|44=10.00"), Replace("b", "a", "38=250|44=10.00"), Replace("c", "b", "38=240|44=10.00"), "35=F|11=d|41=c", Order("e", Buy), "35=F|11=f|41=e|55=ZVZZT");
        await client.ExpectAsync("11=s|150=0", "11=a|150=1", "11=s|150=2", "11=b|151=150", "11=c|151=140", "11=d|41=c|150=4|58=U: *", "11=e|150=0", "11=f|150=4");
    }

    [Fact]
    public async Task A_replace_that_fails_cancels_if_it_asked_to()
    {
        await using var server = await StartAsync();
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("a", Buy), "150=0");
        await client.AskAsync(Replace("b", "a", "38=200|44=10.00|9619=Y"), "150=5");
        await client.AskAsync(Replace("c", "b", "38=200|44=10.001"), "35=9");
        await client.ExpectNothingAsync();
        await client.AskAsync(Replace("c", "b", "38=200|44=10.001|9619=Y"), "35=9|39=0");
        await client.ExpectAsync("11=b|150=4");
    }

    [Fact]
    public async Task Rejections_carry_their_letters_and_codes()
    {
        await using var server = await StartAsync("09:00");
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("a", $"{Buy}|59=2"), "150=0");
        await client.AskAsync(Order("x", Buy).Replace("ZVZZT", "NOPE", StringComparison.Ordinal), "150=8|39=8|37=NONE|55=NOPE|54=1|38=300|151=0|14=0|6=0|103=1|58=Y: NOPE is not listed.");
        await client.AskAsync(Order("x", "54=1|38=100|40=1|44=10.00|59=2"), "150=8|103=0|58=Z: *");
        await client.AskAsync(
            Order("x", "54=1|38=1.5|40=1|59=2"), "150=8|58=Z: The quantity must be a whole number of shares*");
        await client.AskAsync(Order("x", "54=1|38=1|40=2|44=10.00001"), "150=8|58=Z: A price*");
        await client.AskAsync(Order(new('x', 21), Buy), "150=8|58=Z: A ClOrdID*");
        await server.AdvanceToAsync("09:29");
        await client.AskAsync(Order("x", $"{Buy}|59=2"), "150=8|103=2|58=A: *");
        await client.AskAsync("35=F|11=x|41=a", "35=9|39=0|102=0|58=J: *");
        await server.SubmitAsync(Servers.Desk(CommandAction.Halt));
        await client.AskAsync(Order("x", Buy), "150=8|103=0|58=H: *");
        await server.AdvanceToAsync("09:30");
        await client.ExpectAsync("11=a|41=|150=4|58=X: *");
    }

    [Fact]
    public async Task A_cancel_waits_for_an_order_that_is_away()
    {
        await using var server = await StartAsync();
        await server.Server.Sequencer.QueryAsync(_ => server.Server.Routes.Listen());
        await server.SubmitAsync(Command.Quote(default, "ZVZZT", 9.9m, 10m));
        using var client = await LogOnAsync(server);
        client.Send(Order("back", $"{Buy}|9303=R"), Order("part", $"{Buy}|9303=R"), Order("all", $"{Buy}|9303=R"), "35=F|11=c1|41=part", "35=F|11=c2|41=all");
        await client.ExpectAsync("150=0", "150=0", "150=0");
        await client.AskAsync(Replace("r", "back", "38=200|44=10.00"), "35=9|102=2|58=P: *");
        await client.AskAsync("35=F|11=c3|41=part", "35=9|11=c3|58=P: *");

        await server.SubmitAsync(Result("back", 0), Result("part", 100), Result("all", 300));
        await client.ExpectAsync(
            "11=back|150=D|378=3", "11=back|150=D|378=4|198=", "11=part|150=1|9730=X|31=10.00", "11=c1|41=part|150=4|14=100", "11=all|150=2|9730=X", "35=9|11=c2|41=all|39=2");

        static Command Result(string id, long shares) => new OrderKey("ZVZZT", "FIRM", id).RouteResult(shares);
    }

    [Fact]
    public async Task An_option_takes_a_capacity_and_never_repeats_an_improved_price()
    {
        await using var server = await StartAsync();
        await server.SubmitAsync(Command.List(default, "OPT", 1m, ListingTraits.Option), new() { Action = CommandAction.Register, Member = "FIRM" });
        using var client = await LogOnAsync(server);
        client.Send($"35=D|11=m|55=OPT|54=1|38=10|40=2|44=1.00|9901=1.02|47=P|60={Time}", $"35=D|11=a|55=OPT|54=2|38=5|40=2|44=1.00|47=A|60={Time}");
        Assert.DoesNotContain("1.02", (await client.ReadAsync()).Has("150=0|9691=1.00").Text, StringComparison.Ordinal);
        await client.ExpectAsync("11=a|150=0", "11=a|150=4|58=Z: *");
    }

    [Fact]
    public async Task The_limits_refuse_an_order_in_its_place()
    {
        await using var server = await StartAsync(configure: options => options.WithTime(new FakeTimeProvider()) with { Limits = new() { OpenOrders = 1, OrderRate = 3 } });
        using var client = await LogOnAsync(server);
        client.Send(Order("a", Buy), Order("b", Buy), "35=F|11=c|41=a", Order("d", Buy));
        await client.ExpectAsync("11=a|150=0", "11=b|150=8|58=Z: The member has as many orders open as it may.", "11=c|150=4", "11=d|150=8|58=Z: A member may send 3 commands a second.");
    }

    [Fact]
    public void A_users_text_cannot_add_a_field() =>
        Assert.Equal("858=a?44=1??\u0001", Encoding.Latin1.GetString(new FixBody().Begin('8').Text(58, "a\u000144=1\n\u0101").Written));

    private static (FixRequest Request, Command Command) Read(string fields) => Parse(Order("a", fields));

    private static Task<TestServer> StartAsync(string time = "10:00", Func<ServerOptions, ServerOptions>? configure = null) => Servers.StartAsync(new FixGateway(0), time, configure);
}
