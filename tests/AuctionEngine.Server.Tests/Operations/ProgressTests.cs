using AuctionEngine.Client;
using AuctionEngine.Journal.Tests;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Tests.Cluster;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Operations;

/// <summary>Health and the lease follow what the sequencer really does.</summary>
public sealed class ProgressTests : IDisposable
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly TaskCompletionSource released = new();

    public void Dispose() => released.TrySetResult();

    [Fact]
    public async Task A_writer_that_is_stuck_is_not_a_healthy_writer_until_it_moves_again()
    {
        await using var server = await ListedAsync(configure: options => options with { LongestStall = Second / 2 });
        await StickAsync(server);
        var waiting = server.Client.Orders.SubmitAsync(Order("b1"));

        Assert.Equal(("200 Degraded", "503 Unhealthy"), await HealthAsync(server.Http));
        Assert.Equal(0, (await server.MetricsAsync())["writer"]);
        released.SetResult();
        Assert.True((await waiting).Accepted);
        await Wait.UntilAsync(
            async () => await HealthAsync(server.Http) == ("200 Healthy", "200 Healthy"), () => server.Log);
        await server.LogsAsync("The sequencer is moving again");
    }

    [NatsFact]
    public async Task A_writer_that_is_stuck_gives_up_its_lease_and_a_standby_that_is_stuck_does_not_take_it()
    {
        using var nats = new NatsNode();
        nats.Start();
        ServerOptions OnNats(ServerOptions options) =>
            options.WithJournal(Clusters.Place(nats.Url), Second) with { LongestStall = Second };
        await using var writer = await TestServer.StartAsync(OnNats);
        await writer.Client.Desk.ListAsync(new() { Symbol = Symbol, Price = "10" });
        await writer.Client.Simulation.AdvanceToAsync(new() { TimeOfDay = "10:00" });
        await using var stuckStandby = await TestServer.StartAsync(OnNats);
        using var feed = writer.Client.Market.Subscribe(new());
        await StickAsync(stuckStandby);
        await StickAsync(writer);

        await feed.ResponseStream.EndsWithAsync(StatusCode.Unavailable);
        await using var standby = await TestServer.StartAsync(OnNats);
        using var client = new ExchangeClient(new ExchangeClientOptions
        {
            Addresses = [writer.Url, stuckStandby.Url, standby.Url],
            Silence = TestServer.Patience,
        });
        Assert.True((await client.Orders.SubmitAsync(Order("b1"))).Accepted);

        released.SetResult();
        await writer.LogsAsync("No longer the writer");
        await Wait.UntilAsync(
            () => writer.Server.Sequencer.Reports.Find("A") is not null, () => "The old writer does not follow.");
    }

    [Fact]
    public async Task Health_and_metrics_answer_during_a_replay_and_other_calls_wait_for_its_end()
    {
        using var folder = new ScratchFolder();
        await (await ListedAsync(configure: options => options.WithData(folder.Path))).DisposeAsync();
        var (port, slow) = (SparePorts.Take(), new SlowObserver(released.Task));
        var starting = TestServer.StartAsync(
            options => options.WithData(folder.Path) with
            {
                Port = port,
                Sequencer = options.Sequencer with { Observers = [slow] },
            });
        await slow.Began.Task.WaitAsync(TestServer.Patience);
        using var http = new HttpClient { BaseAddress = new($"http://127.0.0.1:{port + 1}") };
        var symbols = http.GetStringAsync("/v1/symbols");

        Assert.Equal(("200 Degraded", "503 Unhealthy"), await HealthAsync(http));
        Assert.Matches(@"auction_engine_writer(\{\})? 0", await http.GetStringAsync("/metrics"));
        Assert.False(symbols.IsCompleted);
        released.SetResult();
        await using var server = await starting;
        Assert.Contains(Symbol, await symbols);
        Assert.Equal(("200 Healthy", "200 Healthy"), await HealthAsync(http));
    }

    private static async Task<(string Server, string Writer)> HealthAsync(HttpClient http)
    {
        return (await GetAsync("/health"), await GetAsync("/health/writer"));

        async Task<string> GetAsync(string path)
        {
            using var response = await http.GetAsync(path);
            return $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}";
        }
    }

    /// <summary>Holds a sequencer's thread until the test releases it, and waits for the server to notice.</summary>
    private async Task StickAsync(TestServer server)
    {
        var (sequencer, held) = (server.Server.Sequencer, new TaskCompletionSource(
            TaskCreationOptions.RunContinuationsAsynchronously));
        await Wait.UntilAsync(
            () => !sequencer.QueryAsync(_ => held.TrySetResult() && released.Task.Wait(TestServer.Patience)).IsFaulted,
            () => server.Log);
        await held.Task.WaitAsync(TestServer.Patience);
        await Wait.UntilAsync(() => sequencer.IsStuck, () => server.Log);
        await server.LogsAsync("The sequencer is stuck");
    }

    private sealed class SlowObserver(Task released) : ExchangeObserver
    {
        public TaskCompletionSource Began { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override string Name => "slow";

        public override void Begin(ExchangeState state, BinaryReader? saved)
        {
            Began.SetResult();
            released.Wait(TestServer.Patience);
        }
    }
}
