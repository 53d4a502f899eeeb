using System.IO.Pipes;
using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Gateways.Tests.Servers;

namespace AuctionEngine.Gateways.Tests;

/// <summary>Our server routes a buy of 300 at an away offer of $10.00. The other market is a second server, or is played by hand.</summary>
public sealed class RoutingTests : IDisposable
{
    private static readonly Command Quote = Command.Quote(default, Symbol, 9.9m, 10m);
    private static readonly Command Routed = Order("b", Side.Buy, 300, 10.02m) with { Instructions = OrderInstructions.Route };

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly FixClient market = new("BATS", "TEST", "ROUTER");

    public RoutingTests() => listener.Start();

    public void Dispose()
    {
        listener.Dispose();
        market.Dispose();
    }

    [Fact]
    public async Task Two_servers_fill_an_order_end_to_end()
    {
        using var folder = new ScratchFolder();
        const string Day = "time,action,symbol,id,side,qty,price,bid,ask\n,list,ZVZZT,,,,10.00,,\n";
        string[] clock = ["--start", "10:00:00", "--clock", "manual", "--fix-port", "0", "--scenario"];
        await using var away = await ServeProcess.StartAsync([.. clock, folder.Write("away.csv", Day + "10:00,new,ZVZZT,s1,sell,100,9.99,,\n,new,ZVZZT,s2,sell,100,10.00,,\n")]);
        await using var home = await ServeProcess.StartAsync([.. clock, folder.Write("home.csv", Day + "10:00,quote,ZVZZT,,,,,9.90,10.00\n"), "--route-to", away.Address("fix")]);
        using var client = new FixClient();
        await client.ConnectAsync(IPEndPoint.Parse(home.Address("fix")));
        await client.AskAsync(FixClient.Order("b", "54=1|38=300|40=2|44=10.02|59=3|9303=R"), "150=0");
        await client.ExpectAsync("150=1|9730=X|32=200|31=9.995|151=100", "150=4|14=200|58=N: *");
    }

    [Fact]
    public async Task An_answer_that_is_lost_with_the_link_is_recovered_and_counted_once()
    {
        await using var server = await StartAsync(Router());
        (await AcceptAsync()).Has("141=Y|34=1|49=ROUTER|50=0001|56=BATS|57=TEST|554=token");
        await server.SubmitAsync(Quote, Routed);
        var order = (await NextAsync()).Has("35=D|55=ZVZZT|54=1|38=300|40=2|44=10.00|59=3");
        market.Send(Report(order, "1", 100));
        var lost = market.NextOut++;
        market.Dispose();

        (await AcceptAsync()).Has("141=");
        var from = int.Parse((await NextAsync()).Has("35=2")[7], System.Globalization.CultureInfo.InvariantCulture);
        Assert.Equal(["routed 300"], await StoryAsync(server));
        market.Wire.Write((from < lost ? market.Stamp($"35=4|123=Y|36={lost}", from) : "") + market.Stamp(Report(order, "4", 120), lost));
        market.Send(Report(order, "4", 120));
        await SyncAsync();
        Assert.Equal(["routed 300", "route_filled 120 at 9.9967"], await StoryAsync(server));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_order_that_may_not_have_arrived_is_resent_only_when_asked_for_even_after_a_restart(bool crashes)
    {
        using var folder = new ScratchFolder();
        var (data, order) = (folder.PathOf("data"), new FixText(""));
        await using (var first = await StartAsync(Router(), configure: options => options.WithData(data)))
        {
            await AcceptAsync();
            await first.SubmitAsync(Quote, Routed with { Id = "done" }, Routed);
            market.Send(Report(await NextAsync(), "2", 300));
            order = await NextAsync();
            await SyncAsync();
            data = crashes ? folder.CrashImage(data) : data;
        }

        await using var second = await RestartAsync(Router(), options => options.WithData(data));
        (await AcceptAsync()).Has("141=");
        market.Send("35=2|7=1|16=0");
        var resent = await NextAsync();
        while (resent[35] is "4" or "2")
        {
            market.Wire.Write(resent[35] == "2" ? market.Stamp($"35=4|123=Y|36={market.NextOut}", int.Parse(resent[7], System.Globalization.CultureInfo.InvariantCulture)) : "");
            resent = await NextAsync();
        }

        market.Send(Report(resent.Has($"35=D|43=Y|34={order.Sequence}|11={order[11]}"), "2", 300));
        await SyncAsync();
        Assert.Equal(["routed 300", "routed 300", "route_filled 300 at 9.9967", "route_filled 300 at 9.9967"], await StoryAsync(second));
    }

    [Theory]
    [InlineData("35=3|45=SEQ|58=Tag missing")]
    [InlineData("35=j|45=SEQ|372=D|380=0|58=Tag missing")]
    [InlineData("35=j|372=D|379=ID|380=0|58=Tag missing")]
    [InlineData("35=8|11=ID|39=8|58=Tag missing")]
    public async Task An_order_that_the_other_market_rejects_comes_back_unfilled(string answer)
    {
        await using var server = await StartAsync(Router());
        await AcceptAsync();
        await server.SubmitAsync(Quote, Routed);
        var order = await NextAsync();
        market.Send(answer.Replace("ID", order[11], StringComparison.Ordinal).Replace("SEQ", order[34], StringComparison.Ordinal));
        await BackAsync(server);
        await server.LogsAsync("had 'b' in ZVZZT rejected: Tag missing");
    }

    [Theory]
    [InlineData("39=2|14=300|6=0|32=300|31=9.99", "route_filled 300 at 9.99")]
    [InlineData("39=2|14=300|31=9.99", "route_filled 300 at 9.99")]
    [InlineData("39=1|14=100|6=0|32=100|31=9.97 39=2|14=300|6=0|32=200|31=10.00", "route_filled 300 at 9.99")]
    [InlineData(
        "39=1|14=100|6=0|32=100|31=9.97 39=1|14=100|6=0|32=100|31=9.97 39=4|14=100|6=0|32=0|31=0",
        "route_filled 100 at 9.97")]
    [InlineData("39=1|14=100|6=9.97 39=4|14=100|6=0", "route_filled 100 at 9.97")]
    public async Task Where_AvgPx_is_0_the_fills_are_booked_at_their_LastPx(string reports, string booked)
    {
        await using var server = await StartAsync(Router());
        await AcceptAsync();
        await server.SubmitAsync(Quote, Routed);
        var order = await NextAsync();
        market.Send([.. reports.Split(' ').Select(fields => $"35=8|11={order[11]}|{fields}")]);
        await SyncAsync();
        Assert.Equal(["routed 300", booked], await StoryAsync(server));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_LastPx_of_a_partial_fill_outlives_a_restart(bool crashes)
    {
        using var folder = new ScratchFolder();
        var data = folder.PathOf("data");
        FixText order;
        await using (var first = await StartAsync(Router(), configure: options => options.WithData(data)))
        {
            await AcceptAsync();
            await first.SubmitAsync(Quote, Routed);
            order = await NextAsync();
            market.Send($"35=8|11={order[11]}|39=1|14=100|6=0|32=100|31=9.97");
            await SyncAsync();
            data = crashes ? folder.CrashImage(data) : data;
        }

        await using var second = await RestartAsync(Router(), options => options.WithData(data));
        await AcceptAsync();
        market.Send($"35=8|11={order[11]}|39=2|14=300|6=0|32=200|31=10.00");
        await SyncAsync();
        Assert.Equal(["routed 300", "route_filled 300 at 9.99"], await StoryAsync(second));
    }

    [Theory]
    [InlineData("39=2|14=300|6=0")]
    [InlineData("39=2|14=300|6=0|32=100|31=9.99")]
    public async Task Fills_with_no_price_are_not_booked_at_a_guess(string report)
    {
        await using var server = await StartAsync(Router());
        await AcceptAsync();
        await server.SubmitAsync(Quote, Routed);
        market.Send($"35=8|11={(await NextAsync())[11]}|{report}");
        await server.LogsAsync("neither an AvgPx nor every fill's LastPx");
        await SyncAsync();
        Assert.Equal(["b"], await AwayAsync(server));
    }

    [Fact]
    public async Task A_bust_by_the_other_market_of_what_is_booked_is_logged()
    {
        await using var server = await StartAsync(Router());
        await AcceptAsync();
        await server.SubmitAsync(Quote, Routed);
        var order = await NextAsync();
        market.Send(Report(order, "2", 300));
        await SyncAsync();
        market.Send($"{Report(order, "4", 0)}|20=1|19=1");
        await server.LogsAsync($"a fill of its order {order[11]} is busted or corrected");
    }

    [Fact]
    public async Task An_answer_with_too_many_shares_is_logged_and_leaves_the_order_away()
    {
        await using var server = await StartAsync(Router());
        await AcceptAsync();
        await server.SubmitAsync(Quote, Routed);
        market.Send(Report(await NextAsync(), "2", 400));
        await server.LogsAsync("got an answer for 'b' in ZVZZT that cannot be booked");
        await SyncAsync();
        Assert.Equal(["b"], await AwayAsync(server));
    }

    [Fact]
    public async Task Send_answers_for_the_orders_that_its_scenario_routes()
    {
        await using var server = await TestServer.StartAsync();
        using var rows = new AnonymousPipeServerStream();
        using var input = new AnonymousPipeClientStream(PipeDirection.In, rows.ClientSafePipeHandle);
        var sending = Task.Run(() => Cli.Tool.Run(["send", "-", "--server", server.Url], new(input, Stream.Null, Stream.Null)));
        rows.Write("action,symbol,price\nlist,ZVZZT,10.00\n"u8);
        await UntilAsync(() => Task.FromResult(server.Server.Routes.Listeners == 1));
        rows.Close();
        Assert.Equal(0, await sending);
        await UntilAsync(() => Task.FromResult(server.Server.Routes.Listeners == 0));
    }

    [Fact]
    public async Task An_order_that_cannot_be_sent_comes_back_unfilled()
    {
        await using var server = await StartAsync(Router());
        var refusing = Task.Run(async () =>
        {
            while (true)
            {
                (await listener.AcceptSocketAsync()).Dispose();
            }
        });
        await server.SubmitAsync(Quote, Routed);
        await BackAsync(server);
        await server.LogsAsync("The router gateway has no link to 127.0.0.1");
        Assert.False(refusing.IsCompleted);
    }

    [Fact]
    public async Task With_no_router_an_order_comes_back_unfilled_unless_a_client_or_the_scenario_answers_for_it()
    {
        var (time, ten) = (new FakeTimeProvider(), MarketTime.At(new(2012, 3, 23), new TimeOnly(10, 0)));
        Command[] scenario = [Command.List(ten, Symbol, 10m), Quote with { Time = ten }, Routed with { Time = ten, Id = "scripted" }, Command.Advance(ten + TimeSpan.FromHours(1))];
        await using var server = await TestServer.StartAsync(options => options with { Sequencer = options.Sequencer with { Time = time, Scenario = () => scenario, Start = new(10, 0) } });
        var client = await server.Server.Sequencer.QueryAsync(_ => server.Server.Routes.Listen());
        await server.SubmitAsync(Routed);
        var until = time.GetUtcNow().AddSeconds(30);
        await UntilAsync(() => Task.FromResult(time.GetUtcNow() > until), time);
        Assert.Equal(["scripted", "b"], await AwayAsync(server));

        server.Server.Routes.Forget(client);
        await UntilAsync(async () => await AwayAsync(server) is ["scripted"], time);
        await server.SubmitAsync(Routed with { Id = "c" });
        await UntilAsync(async () => await AwayAsync(server) is ["scripted"], time);
        Assert.Equal(["scripted", "b", "c"], await server.OpenOrdersAsync());
    }

    [Theory]
    [InlineData("--route-to nowhere", "is not a host and a port")]
    [InlineData("--route-as A/B/C --route-to 127.0.0.1:1", "is not an id")]
    [InlineData("--route-tls", "--route-tls has no use without --route-to")]
    [InlineData("--cancel-on-disconnect FIRM", "has no use without --fix-port")]
    [InlineData("--pitch 239.1.1.1:1 --pitch-ttl 256", "from 0 to 255")]
    [InlineData("--pitch 127.0.0.1:1 --pitch-ttl 2", "--pitch-ttl has no use unless")]
    [InlineData("--pitch 239.1.1.1", "is not an IPv4 address and a port")]
    [InlineData("--pitch 127.0.0.1:1 --pitch-resend 127.0.0.1:1", "must differ")]
    public void Flags_that_make_no_sense_are_refused(string flags, string problem)
    {
        var result = TestTool.Run(["serve", .. flags.Split(' ')]);
        Assert.Equal(2, result.ExitCode);
        Assert.Contains(problem, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_gateways_port_that_is_in_use_names_its_flag() =>
        Assert.Contains("choose another with --fix-port", TestTool.Run("serve", "--port", "0", "--fix-port", $"{((IPEndPoint)listener.LocalEndpoint).Port}").Error, StringComparison.Ordinal);

    private static string Report(FixText order, string status, int filled) => $"35=8|11={order[11]}|39={status}|14={filled}|6=9.996666|382=2|375=A|375=B";

    private static Task<string[]> AwayAsync(TestServer server) =>
        server.Server.Sequencer.QueryAsync(_ => server.Server.Routes.StillAway().Select(order => $"{order.Id}").ToArray());

    private static Task<string[]> StoryAsync(TestServer server) => server.Server.Sequencer.QueryAsync(state => Enumerable.Range(1, (int)state.Reports.For("OTHER").Last)
        .Select(number => state.Reports.For("OTHER").Read(number, 0)[0].Event switch
        {
            OrderRouted routed => $"routed {routed.Quantity}",
            RouteFilled filled => $"route_filled {filled.Quantity} at {filled.Price}",
            _ => null,
        }).OfType<string>().ToArray());

    private static async Task BackAsync(TestServer server)
    {
        await UntilAsync(async () => await AwayAsync(server) is []);
        Assert.Equal(["routed 300"], await StoryAsync(server));
        Assert.Equal(["b"], await server.OpenOrdersAsync());
    }

    private FixRouter Router() => new(new(new("127.0.0.1", ((IPEndPoint)listener.LocalEndpoint).Port), new("ROUTER", "0001", "BATS", "TEST")) { Password = "token" });

    private async Task<FixText> AcceptAsync()
    {
        market.Wire = new(new NetworkStream(await listener.AcceptSocketAsync().WaitAsync(TestServer.Patience), ownsSocket: true));
        var logon = (await market.ReadAnyAsync()).Has("35=A");
        market.Send("35=A|98=0|108=5");
        return logon;
    }

    /// <summary>The router's next message that is not a sign of life.</summary>
    private async Task<FixText> NextAsync() => await market.ReadAnyAsync() is var message && message[35] is "0" or "1" ? await NextAsync() : message;

    /// <summary>Ends once the router has journaled all that it was sent.</summary>
    private async Task SyncAsync()
    {
        market.Send("35=1|112=synced");
        while (await market.ReadAnyAsync() is var message && message[112] != "synced")
        {
            Assert.NotEqual("D", message[35]);
        }
    }
}
