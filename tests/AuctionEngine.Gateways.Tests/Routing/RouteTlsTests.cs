using AuctionEngine.Client;
using AuctionEngine.Server.Access;

namespace AuctionEngine.Gateways.Tests;

/// <summary>
/// <c>--route-tls</c>, between real servers. On Linux, <c>SSL_CERT_FILE</c> says whom a process trusts.
/// </summary>
public sealed class RouteTlsTests : IDisposable
{
    private const string Day = "time,action,symbol,id,side,qty,price,bid,ask\n,list,ZVZZT,,,,10.00,,\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Needs("bash", "/proc/self")]
    public async Task An_order_is_routed_with_its_token_to_a_market_that_is_trusted_and_nothing_goes_to_one_that_is_not()
    {
        var (certificate, key) = Certificates.SelfSigned(folder.Path, "market");
        var token = AccountsFile.Add(folder.PathOf("accounts.json"), new("ROUTER", "ROUTER", Role.Member)).Token;
        string[] clock = ["--start", "10:00:00", "--clock", "manual", "--scenario"];
        await using var away = await ServeProcess.StartAsync(
        [
            .. clock, folder.Write("away.csv", Day + "10:00,new,ZVZZT,s1,sell,100,10.00,,\n"),
            "--fix-port",
            "0",
            "--accounts",
            folder.PathOf("accounts.json"),
            "--tls-cert",
            certificate,
            "--tls-key",
            key,
        ], isBrief: true);
        string[] routing =
        [
            .. clock, folder.Write("home.csv", Day + "10:00,quote,ZVZZT,,,,,9.90,10.00\n"), "--route-to",
            away.Address("fix"), "--route-tls",
        ];
        var withToken = $"export AUCTION_ENGINE_ROUTE_TOKEN={token}";

        await using (var wary = await ServeProcess.StartAfterAsync(withToken, routing))
        {
            await wary.LogsAsync("The remote certificate is invalid");
            Assert.DoesNotContain("is logged on", away.Errors, StringComparison.Ordinal);
        }

        await using var home = await ServeProcess.StartAfterAsync(
            $"{withToken} SSL_CERT_FILE='{certificate}'", routing);
        await home.LogsAsync("is logged on");
        using var client = new ExchangeClient(home.Url);
        using var reports = client.Orders.StreamReports(
            new() { Member = "A", FromSeq = 1 }, deadline: DateTime.UtcNow + TestServer.Patience);
        await client.Orders.SubmitAsync(new()
        {
            Symbol = "ZVZZT",
            Id = "b",
            Member = "A",
            Side = V1.Side.Buy,
            Qty = 100,
            Price = "10.00",
            Route = true,
        });
        while (await reports.ResponseStream.MoveNext(default)
            && !reports.ResponseStream.Current.Reports.Any(report => report.RouteFilled is not null))
        {
            // The order is accepted and routed first.
        }

        Assert.Equal(
            100,
            reports.ResponseStream.Current.Reports.Single(report => report.RouteFilled is not null).RouteFilled.Qty);
    }
}
