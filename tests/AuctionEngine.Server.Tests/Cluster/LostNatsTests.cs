using AuctionEngine.Journal.Tests;

namespace AuctionEngine.Server.Tests.Cluster;

public sealed class LostNatsTests
{
    [NatsFact]
    public async Task A_writer_and_a_standby_both_log_that_they_lost_nats_and_that_it_is_back()
    {
        using var nats = new NatsNode();
        nats.Start();
        await using var writer = await TestServer.StartAsync(options => options.WithJournal(Clusters.Place(nats.Url)));
        await using var standby = await TestServer.StartAsync(options => options.WithJournal(Clusters.Place(nats.Url)));
        TestServer[] both = [writer, standby];

        nats.Kill();
        await Task.WhenAll(
            both.Select(
                server => server.LogsAsync($"Lost the connection to NATS, which holds the journal in {nats.Url}/")));
        Assert.All(both, server => Assert.DoesNotContain("Connected to NATS again", server.Log));
        nats.Start();
        await Task.WhenAll(both.Select(server => server.LogsAsync("Connected to NATS again")));
    }

    [Fact]
    public async Task A_journal_that_stays_silent_is_logged_though_the_connection_holds()
    {
        var journal = new FaultyJournal();
        await using var server = await TestServer.StartAsync(options => options with { OpenJournal = _ => journal });

        journal.IsOutOfTouch = true;
        await server.LogsAsync("Cannot reach the journal in a test");
        Assert.Equal("Degraded", await server.Http.GetStringAsync("/health"));
        journal.IsOutOfTouch = false;
        await server.LogsAsync("The journal in a test can be reached again");
    }
}
