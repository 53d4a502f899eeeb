using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using AuctionEngine.Server.Access;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Gateways.Tests.FixClient;

namespace AuctionEngine.Gateways.Tests;

/// <summary>Logons, resends, restarts and the ends of a session.</summary>
public sealed class FixSessionTests
{
    private const string Buy = "54=1|38=300|40=2|44=10.00";

    [Theory]
    [InlineData("FIRM", "|554=secret-of-FIRM", "A")]
    [InlineData("FIRM", "|95=14|96=secret-of-FIRM", "A")]
    [InlineData("FIRM", "", "5")]
    [InlineData("FIRM", "|554=secret-of-RIVAL", "5")]
    [InlineData("DESK", "|554=secret-of-DESK", "5")]
    public async Task With_accounts_a_logon_needs_the_members_token(string member, string password, string answer)
    {
        await using var server = await Servers.StartAsync(new FixGateway(0), configure: options => options with
        {
            Accounts = TestServer.AccountsOf(("FIRM", Role.Member), ("RIVAL", Role.Member), ("DESK", Role.Desk)),
        });
        using var client = new FixClient(member);
        (await client.ConnectAsync(server.Address("fix"), password)).Has(answer == "A" ? "35=A|554=" : "35=5|58=Password (554) must be*");
        await server.LogsAsync(answer == "A" ? "is logged on" : "Password (554)");
        Assert.DoesNotContain("secret-of", server.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_logon_may_list_its_message_types()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server, more: "|383=4096|384=2|372=D|385=S|372=8|385=R|141=Y");
        await client.AskAsync(Order("a", Buy), "150=0");
    }

    [Fact]
    public async Task A_server_with_a_certificate_speaks_FIX_over_TLS()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var made = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var certificate = X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
        await using var server = await Servers.StartAsync(new FixGateway(0), configure: options => options with { Certificate = certificate });
        var tls = new SslStream(Wire.Connect(server.Address("fix")), false, (_, shown, _, _) => certificate.Equals(shown));
        await tls.AuthenticateAsClientAsync("localhost");
        using var client = new FixClient { Wire = new(tls) };
        await client.AskAsync("35=A|98=0|108=30", "35=A");
        await client.AskAsync(Order("a", Buy), "150=0");
    }

    [Fact]
    public async Task A_session_has_one_connection_and_its_own_orders()
    {
        var time = new FakeTimeProvider();
        await using var server = await Servers.StartAsync(new FixGateway(0), configure: options => options.WithTime(time));
        using FixClient first = await LogOnAsync(server), second = await LogOnAsync(server, subId: "0002"), twin = new(), lost = new(target: "NYSE");
        (await lost.ConnectAsync(server.Address("fix"))).Has(
            "35=5|58=TargetCompID (56) must be BATS, or for a drop copy DROP.");
        var answer = twin.ConnectAsync(server.Address("fix"), "|141=Y");
        await Servers.UntilAsync(() => Task.FromResult(answer.IsCompleted || Creep()));
        (await answer).Has("35=5|58=This session is logged on already.*");
        await first.AskAsync(Order("a", Buy), "150=0");
        await second.AskAsync("35=F|11=c|41=a", "35=9|102=1");
        await second.AskAsync(Order("a", Buy), "150=8|103=6");

        // Slowly, so that the logon is read long before its own time is up.
        bool Creep()
        {
            time.Advance(TimeSpan.FromMilliseconds(50));
            return false;
        }
    }

    [Fact]
    public async Task What_happened_during_a_disconnect_is_resent_and_orders_are_answered_before_a_logout()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        client.Send(Order("a", Buy), "35=5");
        var accepted = (await client.ReadAsync()).Has("150=0");
        await client.ExpectAsync("35=5");
        await server.SubmitAsync(Servers.Order("s1", Side.Sell, 100, 10m), Servers.Order("s2", Side.Sell, 50, 10m));
        Assert.Equal(["100", "150"], (await client.ResumeAsync(server.Address("fix"))).Select(report => report[14]));

        await client.ExpectNothingAsync();
        (var last, client.NextIn) = (client.NextIn - 1, 1);
        var all = await client.RecoverAsync(last);
        Assert.Equal([2, 4, 5], all.Select(report => report.Sequence));
        all[0].Has($"17={accepted[17]}|150=0");
    }

    [Fact]
    public async Task Orders_that_were_lost_on_the_way_are_asked_for_and_entered_once()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        client.NextOut = 3;
        await client.AskAsync("35=5", "35=5");
        await client.ConnectAsync(server.Address("fix"));
        await client.ExpectAsync("35=2|7=2");
        client.Wire.Write(client.Stamp(Order("lost", Buy), 2) + client.Stamp("35=4|123=Y|36=5", 3) + client.Stamp(Order("lost", Buy), 2));
        await client.ExpectAsync("11=lost|150=0");
        await client.ExpectNothingAsync();

        client.NextOut = 2;
        await client.AskAsync(Order("old", Buy), "35=5|58=MsgSeqNum too low*");
        await server.LogsAsync("MsgSeqNum too low, expecting 6 but received 2");
        Assert.Equal(["lost"], await server.OpenOrdersAsync());
    }

    [Fact]
    public async Task A_logon_that_resets_the_numbers_still_gets_what_it_missed()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using (var before = await LogOnAsync(server))
        {
            await before.AskAsync(Order("a", Buy), "150=0");
            await before.AskAsync("35=5", "35=5");
        }

        await server.SubmitAsync(Servers.Order("s", Side.Sell, 100, 10m));
        using var client = new FixClient();
        (await client.ConnectAsync(server.Address("fix"), "|141=Y")).Has("35=A|34=1|141=Y");
        await client.ExpectAsync("11=a|150=1|97=Y");
        await client.AskAsync("35=F|11=c|41=a", "150=4|97=");
        await client.AskAsync("35=5", "35=5");
        client.NextIn = 1;
        Assert.Equal(["2 1", "3 4"], (await client.ResumeAsync(server.Address("fix"))).Select(report => $"{report.Sequence} {report[150]}"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_session_and_its_orders_outlive_a_restart(bool crashes)
    {
        using var folder = new ScratchFolder();
        using var client = new FixClient();
        var data = folder.PathOf("data");
        await using (var first = await Servers.StartAsync(new FixGateway(0), configure: options => options.WithData(data)))
        {
            await client.ConnectAsync(first.Address("fix"));
            await client.AskAsync(Order("a", $"{Buy}|1=ACC|9479=R"), "150=0|17=1");
            await client.ExpectNothingAsync();
            await client.AskAsync($"35=G|11=b|41=a|38=400|44=10.01|60={Time}", "150=5");
            await first.SubmitAsync(Servers.Order("s1", Side.Sell, 100, 10m));
            data = crashes ? folder.CrashImage(data) : data;
        }

        await using var second = await Servers.RestartAsync(new FixGateway(0), options => options.WithData(data));
        await second.SubmitAsync(Servers.Order("s2", Side.Sell, 50, 10m));
        Assert.Equal(["b 3 100", "b 4 150"], (await client.ResumeAsync(second.Address("fix"))).Select(report => $"{report[11]} {report[17]} {report[14]}"));
        await client.AskAsync(Order("b", Buy), "150=8|103=6");
        await client.AskAsync(Replace("c", "b", "38=400|44=10.01|9479=S"), "35=9");
        await client.AskAsync(Replace("r", "b", "38=400|44=10.01|9479=R"), "150=5");
        await client.AskAsync("35=F|11=c|41=r", "150=4|1=ACC|38=400|14=150|6=10.01|37=000000000001");
    }

    [Fact]
    public async Task A_server_that_is_killed_under_load_loses_and_doubles_no_order_and_no_report()
    {
        const int Orders = 4_000;
        using var folder = new ScratchFolder();
        using var client = new FixClient();
        string[] args = ["--scenario", folder.Write("day.csv", "action,symbol,price\nlist,ZVZZT,10.00\n"), "--start", "10:00:00", "--clock", "manual", "--data", folder.PathOf("data"), "--fix-port", "0"];
        var orders = Enumerable.Range(0, Orders).Select(number => Order($"{number}", $"54={1 + (number % 2)}|38=100|40=2|44=10.00")).ToArray();
        var reports = new List<FixText>();
        await using (var first = await ServeProcess.StartAsync(args))
        {
            await client.ConnectAsync(IPEndPoint.Parse(first.Address("fix")));
            var sending = Task.Run(() => Record.Exception(() => client.Send(orders)));
            while (reports.Count < 500)
            {
                reports.Add(await client.ReadAsync());
            }

            first.Process.Kill();
            await sending;
        }

        await using var second = await ServeProcess.StartAsync(args);
        var logon = (await client.ConnectAsync(IPEndPoint.Parse(second.Address("fix")))).Has("35=A");
        var next = client.Stamp("35=1|112=synced");
        client.Wire.Write(next);

        // Unless it had journaled every order, the server asks for the rest.
        var asked = await client.ReadAnyAsync();
        var from = asked[35] == "2" ? int.Parse(asked[7], System.Globalization.CultureInfo.InvariantCulture) : Orders + 2;
        reports.AddRange(await client.RecoverAsync(logon.Sequence));
        var resending = Task.Run(() => client.Wire.Write(string.Concat(orders.Select((order, index) => index + 2 >= from ? client.Stamp(order, index + 2) : ""))));
        while (reports.Count < 2 * Orders)
        {
            reports.AddRange(await client.ReadAsync() is var message && message[35] == "8" ? [message] : []);
        }

        await resending;
        Assert.Equal(Enumerable.Range(1, 2 * Orders).Select(number => $"{number}"), reports.Select(report => report[17]));
        Assert.All(reports.GroupBy(report => report[11]), order => Assert.Equal(["0", "2"], order.Select(report => report[150])));
    }

    [Fact]
    public async Task Cancel_on_disconnect_is_per_member_and_leaves_locked_orders()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0, "FIRM"), "09:00");
        using FixClient client = await LogOnAsync(server), other = await LogOnAsync(server, "STAYS");
        client.Send(Order("limit", Buy), Order("locked", $"{Buy}|59=2"), Order("close", $"{Buy}|59=7"));
        await client.ExpectAsync("150=0", "150=0", "150=0");
        await other.AskAsync(Order("stays", Buy), "150=0");
        await server.AdvanceToAsync("09:29");

        Assert.Empty(await other.ResumeAsync(server.Address("fix")));
        Assert.Equal(["limit 4", "close 4"], (await client.ResumeAsync(server.Address("fix"))).Select(report => $"{report[11]} {report[150]}"));
        Assert.Equal(["locked", "stays"], await server.OpenOrdersAsync());
    }

    [Fact]
    public async Task A_crash_is_a_disconnect_too()
    {
        using var folder = new ScratchFolder();
        var data = folder.PathOf("data");
        await using (var first = await Servers.StartAsync(new FixGateway(0, "*"), configure: options => options.WithData(data)))
        {
            using var client = await LogOnAsync(first);
            await client.AskAsync(Order("a", Buy), "150=0");
            await first.SubmitAsync(Servers.Order("not FIX", Side.Buy, 100, 10m));
            data = folder.CrashImage(data);
        }

        await using var second = await Servers.RestartAsync(new FixGateway(0, "*"), options => options.WithData(data));
        await Servers.UntilAsync(async () => await second.OpenOrdersAsync() is ["not FIX"]);
    }

    [Fact]
    public async Task The_roll_reports_what_expired_and_then_starts_the_numbers_again()
    {
        await using var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        await client.AskAsync(Order("a", $"{Buy}|59=5"), "150=0");
        await server.Server.Sequencer.AdvanceToAsync(MarketTime.At(new(2012, 3, 26), new TimeOnly(10, 0)));
        await client.ExpectAsync("150=4|58=X: *|60=20120323-21:00:00.000", "35=5|58=The trading day has ended*");

        using var monday = await LogOnAsync(server);
        await monday.AskAsync(Order("a", Buy), "150=0|17=3");
    }

    [Fact]
    public async Task A_server_that_stops_says_so()
    {
        var server = await Servers.StartAsync(new FixGateway(0));
        using var client = await LogOnAsync(server);
        await server.DisposeAsync();
        await client.ExpectAsync("35=5|58=The server is stopping");
    }
}
