using System.Net;
using AuctionEngine.Client;
using AuctionEngine.Server.Access;
using static AuctionEngine.Gateways.Tests.Servers;

namespace AuctionEngine.Gateways.Tests;

/// <summary>Trouble around a server that has gateways, none of which may stop its trading.</summary>
public sealed class SurroundingsTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string[] Flags =>
        [
            "--clock", "manual", "--start", "10:00", "--data", folder.PathOf("data"), "--fix-port", "0",
            "--soup-port", "0",
        ];

    public void Dispose() => folder.Dispose();

    [Needs("bash", "mkfifo")]
    public Task A_log_that_nobody_reads_holds_up_neither_logons_nor_a_stop() =>
        AssertLogsOnAndStopsAsync($"mkfifo '{folder.PathOf("log")}'; exec 2<>'{folder.PathOf("log")}'", logons: 250);

    [Needs("bash", "/dev/full")]
    public Task Nor_does_a_log_whose_disk_is_full() => AssertLogsOnAndStopsAsync("exec 2>/dev/full", logons: 3);

    [Needs("bash")]
    public async Task Idle_connections_past_the_limit_on_open_files_keep_nobody_out_and_the_day_still_rolls()
    {
        await using var serve = await ServeProcess.StartAfterAsync("ulimit -n 1024", Flags);
        var idle = new List<Stream>();
        try
        {
            foreach (var (port, count) in new[] { ("grpc", 1_100), ("console", 600), ("fix", 600), ("soup", 600) })
            {
                var address = IPEndPoint.Parse(serve.Address(port).Replace("http://", "", StringComparison.Ordinal));
                idle.AddRange(Enumerable.Range(0, count).Select(_ => Wire.Connect(address)));
            }

            using var client = new ExchangeClient(new ExchangeClientOptions
            {
                Addresses = [serve.Url],
                Silence = TestServer.Patience,
            });
            using var http = new HttpClient();
            using var member = new FixClient();
            await client.Desk.ListAsync(new() { Symbol = Symbol, Price = "10" });
            (await member.ConnectAsync(IPEndPoint.Parse(serve.Address("fix")))).Has("35=A");
            await member.AskAsync(FixClient.Order("a", "54=1|38=300|40=2|44=10.00"), "150=0");
            await client.Simulation.AdvanceToAsync(new()
            {
                Time = new() { Seconds = new DateTimeOffset(2012, 3, 26, 14, 0, 0, default).ToUnixTimeSeconds() },
            });
            Assert.Single(Directory.GetFiles(folder.PathOf("data"), "*.snapshot"));
            Assert.Matches(
                @"connections_turned_away_total(\{\})? [1-9]",
                await http.GetStringAsync($"{serve.Address("console")}/metrics"));
            await serve.LogsAsync("The grpc port is turning connections away");
            await serve.SignalAsync("TERM");
            Assert.True(await serve.WaitForExitAsync() == 0, serve.Errors);
        }
        finally
        {
            idle.ForEach(connection => connection.Dispose());
        }
    }

    [Fact]
    public async Task A_reload_ends_the_sessions_of_a_withdrawn_account_on_every_gateway_and_no_others()
    {
        StoredAccount gone = AccountOf("GONE"), kept = AccountOf("KEPT");
        using var feed = new LossyFeed();
        await using var server = await StartAsync(new FixGateway(0, "GONE"), configure: options => options with
        {
            Accounts = new([gone, kept]),
            Extensions = [new SoupGateway(0), new PitchGateway(feed.Options)],
        });
        using FixClient fix = await FixClient.LogOnAsync(
            server,
            "GONE",
            more: "|554=GONE"), otherFix = await FixClient.LogOnAsync(server, "KEPT", more: "|554=KEPT");
        using Wire soup = await LogInToSoupAsync(server, "GONE"), otherSoup = await LogInToSoupAsync(server, "KEPT");
        using RecoveryWire gaps = new(server.Address("pitch-gap")), spins = new(
            server.Address("pitch-spin")), otherGaps = new(server.Address("pitch-gap"));
        Assert.Equal(
            ('A', 'A', 'A'),
            (await gaps.LogInAsync("GONE"), await spins.LogInAsync("GONE"), await otherGaps.LogInAsync("KEPT")));
        await fix.AskAsync(FixClient.Order("a", "54=1|38=300|40=2|44=10.00"), "150=0");

        Assert.Equal(4, server.Server.Accounts.Replace(new([kept])));
        await fix.ExpectAsync("35=5|58=the password has been withdrawn*");
        foreach (var gateway in new[] { "soup", "pitch-gap", "pitch-spin" })
        {
            await UntilAsync(() => Task.FromResult(server.Log.Split('\n').Any(line =>
                line.Contains($"Closed the {gateway} connection", StringComparison.Ordinal)
                && line.Contains("has been withdrawn", StringComparison.Ordinal))));
        }

        await Task.WhenAll(
            fix.Wire.ReadToEndAsync(), soup.ReadToEndAsync(), gaps.ReadToEndAsync(), spins.ReadToEndAsync());
        await UntilAsync(async () => await server.OpenOrdersAsync() is []);
        (await fix.ConnectAsync(server.Address("fix"), "|554=GONE")).Has("35=5|58=Password (554)*");
        await otherFix.ExpectNothingAsync();
        Assert.Equal('A', await otherGaps.AskAsync(1, 1));
    }

    private static StoredAccount AccountOf(string name) =>
        new(new(name, name, Role.Member), Credentials.Hash(name), Credentials.Hash(name));

    private static async Task<Wire> LogInToSoupAsync(TestServer server, string password)
    {
        var client = new Wire(server.Address("soup"));
        client.Write($"L{"USER",-6}{password,-10}{1,20}\n");
        Assert.StartsWith("A", await client.ReadToAsync('\n'), StringComparison.Ordinal);
        return client;
    }

    private async Task AssertLogsOnAndStopsAsync(string setUp, int logons)
    {
        await using var serve = await ServeProcess.StartAfterAsync(setUp, Flags);
        foreach (var batch in Enumerable.Range(0, logons).Chunk(25))
        {
            await Task.WhenAll(batch.Select(async number =>
            {
                using var client = new FixClient($"M{number}");
                (await client.ConnectAsync(IPEndPoint.Parse(serve.Address("fix")))).Has("35=A");
            }));
        }

        await serve.SignalAsync("TERM");
        Assert.Equal(0, await serve.WaitForExitAsync());
        Assert.Single(Directory.GetFiles(folder.PathOf("data"), "*.snapshot"));
    }
}
