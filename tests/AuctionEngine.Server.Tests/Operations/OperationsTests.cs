using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using AuctionEngine.Client;
using AuctionEngine.Journal;
using AuctionEngine.Journal.Tests;
using Grpc.Core;
using Grpc.Health.V1;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Operations;

public sealed class OperationsTests
{
    [Fact]
    public async Task Metrics_count_this_servers_commands_rejections_flushes_and_subscribers()
    {
        await using var other = await ListedAsync();
        await using var server = await ListedAsync();
        using var feed = server.Client.Market.Subscribe(new());
        await feed.ResponseStream.NextAsync();
        await server.Client.Orders.SubmitAsync(Order("b1"));
        await server.Client.Orders.SubmitAsync(Order("b1"));
        await server.CommandsAsync();

        var metrics = await server.MetricsAsync();
        string[] names = ["commands_total", "rejections_total", "acknowledgement_seconds_count", "feed_seq", "subscribers", "subscriber_lag_messages", "writer"];
        Assert.Equal([4, 1, 3, 29, 1, 0, 1], names.Select(name => metrics[name]));
        Assert.InRange(metrics["flush_seconds_count"], 4, 8);
    }

    [Fact]
    public async Task Metrics_show_how_far_the_slowest_subscriber_lags()
    {
        await using var server = await TestServer.StartAsync(options => options with { Limits = new() { WriteDeadline = TestServer.Patience } });
        using var stalled = await StallAsync(server);
        var metrics = await server.MetricsAsync();
        Assert.InRange(metrics["subscriber_lag_messages"], 1, metrics["feed_seq"]);
    }

    [Fact]
    public async Task Health_fails_when_the_journal_does()
    {
        var disk = new FakeDisk(0);
        await using var server = await ListedAsync(configure: options => options with { OpenJournal = _ => new FileJournal(disk, Assert.Fail) });
        using var channel = Grpc.Net.Client.GrpcChannel.ForAddress(server.Url);
        async Task<(HttpStatusCode, HttpStatusCode, HealthCheckResponse.Types.ServingStatus)> HealthAsync() =>
            ((await server.Http.GetAsync("/health")).StatusCode, (await server.Http.GetAsync("/health/writer")).StatusCode, (await new Health.HealthClient(channel).CheckAsync(new())).Status);

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.OK, HealthCheckResponse.Types.ServingStatus.Serving), await HealthAsync());
        await server.Server.Sequencer.QueryAsync(_ =>
        {
            disk.Plan(DiskFault.FailedFlush);
            return true;
        });
        await FailsAsync(StatusCode.Unavailable, () => new V1.OrderEntry.OrderEntryClient(channel).SubmitAsync(Order("b1")).ResponseAsync);
        Assert.Equal((HttpStatusCode.ServiceUnavailable, HttpStatusCode.ServiceUnavailable, HealthCheckResponse.Types.ServingStatus.NotServing), await HealthAsync());
    }

    [Needs("sh")]
    public async Task SIGTERM_ends_the_streams_stores_a_snapshot_and_exits_with_0()
    {
        using var folder = new ScratchFolder();
        await using var serve = await ServeProcess.StartAsync("--clock", "manual", "--data", folder.Path);
        using var client = new ExchangeClient(serve.Url);
        await client.Desk.ListAsync(new() { Symbol = Symbol, Price = "10" });
        await client.Simulation.AdvanceToAsync(new() { TimeOfDay = "10:00" });
        using var feed = client.Market.Subscribe(new());
        using var routes = client.MarketData.StreamRoutes(new());
        using var orders = client.Orders.StreamOrders();
        await orders.RequestStream.WriteAsync(Batch(Order("b1")));
        await Task.WhenAll(feed.ResponseStream.NextAsync(), routes.ResponseStream.NextAsync(), orders.ResponseStream.NextAsync());
        Assert.Contains("Another server is using the journal", await Running.Tool(["serve", "--port", "0", "--data", folder.Path]).FailsAsync(1));

        await serve.SignalAsync("TERM");
        await Task.WhenAll(feed.ResponseStream.EndsWithTheServerAsync(), routes.ResponseStream.EndsWithTheServerAsync(), orders.ResponseStream.EndsWithTheServerAsync());
        Assert.Equal(0, await serve.WaitForExitAsync());
        var log = serve.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Equal(["warning", "information", "information"], log.Select(line => (string?)line["level"]));
        Assert.Equal((serve.Url, "Stopped."), ((string?)log[1]["grpc"], (string?)log[2]["message"]));
        var snapshot = Assert.Single(Directory.GetFiles(folder.Path, "*.snapshot"));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(snapshot) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));

        await using var next = await TestServer.StartAsync(options => options.WithData(folder.Path) with { Sequencer = options.Sequencer with { Version = "99.0.0" } });
        Assert.Equal("b1", Assert.Single((await next.Client.Orders.ListOrdersAsync(new() { Member = "A" })).Orders).Id);
    }

    [Fact]
    public async Task A_subscriber_that_does_not_read_cannot_hold_up_a_stop()
    {
        await using var server = await TestServer.StartAsync(options => options with { Limits = new() { WriteDeadline = TimeSpan.FromDays(1) } });
        using var stalled = await StallAsync(server);
        await server.Server.DisposeAsync().AsTask().WaitAsync(TestServer.Patience);
        Assert.Contains("Stopped.", server.Log);
    }

    [Needs("bash")]
    public async Task A_disk_that_fills_stops_the_server_and_just_the_acknowledged_orders_are_there_afterwards()
    {
        using var folder = new ScratchFolder();
        const string Limited = "trap '' XFSZ; ulimit -f 16; exec dotnet \"$0\" serve --port 0 --clock manual --start 10:00 --data \"$1\"";

        // The runtime's own mapping of its code is a file too, and far larger than the limit.
        await using var serve = Running.Program(new ProcessStartInfo("bash", ["-c", Limited, ToolBuild.AssemblyPath, folder.Path]) { Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" } });
        using var client = new ExchangeClient(new ExchangeClientOptions { Addresses = [(await serve.ReadyAsync()).Grpc], RetryFor = TimeSpan.Zero });
        await client.Desk.ListAsync(new() { Symbol = Symbol, Price = "10" });
        var acknowledged = new List<string>();
        await FailsAsync(StatusCode.Unavailable, async () =>
        {
            while (acknowledged.Count < 1_000)
            {
                acknowledged.Add((await client.Orders.SubmitAsync(Order($"{acknowledged.Count}"))).Report.Id);
            }
        });
        Assert.StartsWith("error: Cannot write the journal in ", (await serve.EndsAsync(1)).Error.Lines[^1]);

        await using var next = await TestServer.StartAsync(options => options.WithData(folder.Path));
        Assert.Equal(acknowledged, (await next.Client.Orders.ListOrdersAsync(new() { Member = "A" })).Orders.Select(order => order.Id));
        Assert.InRange(acknowledged.Count, 50, 999);
    }

    [Fact]
    public async Task A_torn_frame_is_reported_and_damage_stops_the_start_and_changes_nothing()
    {
        using var folder = new ScratchFolder();
        await (await ListedAsync(configure: options => options.WithData(folder.Path))).DisposeAsync();
        var segments = Directory.GetFiles(folder.Path, "*.journal").Order(StringComparer.Ordinal).ToList();
        await File.AppendAllTextAsync(segments[1], "torn");
        await using (var server = await TestServer.StartAsync(options => options.WithData(folder.Path)))
        {
            Assert.Contains("is torn. Its 4 bytes are set aside", server.Log);
        }

        var bytes = await File.ReadAllBytesAsync(segments[0]);
        bytes[60] ^= 1;
        await File.WriteAllBytesAsync(segments[0], bytes);
        Dictionary<string, byte[]> Contents() => Directory.GetFiles(folder.Path).ToDictionary(path => path, File.ReadAllBytes);
        var before = Contents();
        Assert.StartsWith($"error: {segments[0]} is damaged at offset 24", await Running.Tool(["serve", "--port", "0", "--clock", "manual", "--data", folder.Path]).FailsAsync(1));
        Assert.StartsWith($"error: {segments[0]} is damaged at offset 24", await Running.Tool(["export", "--data", folder.Path]).FailsAsync(1));
        Assert.Equal(before, Contents());
    }

    /// <summary>Subscribes, and then publishes far more than the stream's window holds.</summary>
    private static async Task<IDisposable> StallAsync(TestServer server)
    {
        var stalled = server.Client.Market.Subscribe(new());
        await stalled.ResponseStream.NextAsync();
        await server.ListAsync(Enumerable.Range(0, 2_000).Select(index => $"S{index}"));
        await server.AdvanceToAsync("09:30");
        return stalled;
    }
}
