using AuctionEngine.Client;
using AuctionEngine.Journal.Tests;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Sequencing.Day;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary>Each failure strikes real processes under load, a second before the close. <see cref="Drill.CheckAsync"/> has what must hold after every one.</summary>
public sealed class FailureTests
{
    private const int Attempts = 5;

    // They mostly wait for leases and elections, so all four begin with whichever test comes first.
    private static readonly Lazy<(Task Killed, Task Paused, Task LeaderKilled, Task MajorityLost)> Drills =
        new(() => (RunAsync(KillWriterAsync), RunAsync(PauseWriterAsync), RunAsync(KillLeaderAsync), RunAsync(LoseMajorityAsync)));

    private static MarketTime LastSecond => At(15, 59, 59);

    [NatsFact]
    public Task The_writer_is_killed_one_second_before_the_close() => OutcomeAsync(Drills.Value.Killed);

    [NatsFact]
    public Task The_writer_is_stopped_past_its_lease_and_continued() => OutcomeAsync(Drills.Value.Paused);

    [NatsFact]
    public Task The_streams_leader_is_killed() => OutcomeAsync(Drills.Value.LeaderKilled);

    [NatsFact]
    public Task Nats_loses_its_majority_and_regains_it() => OutcomeAsync(Drills.Value.MajorityLost);

    private static async Task<bool> KillWriterAsync(Drill drill)
    {
        drill.Kill(await drill.WriterAtAsync(LastSecond));
        var inTime = !drill.HasClosed;
        await drill.RecoverAsync();
        await drill.CheckAsync();
        return inTime;
    }

    private static async Task<bool> PauseWriterAsync(Drill drill)
    {
        var writer = await drill.WriterAtAsync(LastSecond);
        var loyal = drill.Connect(retryFor: TimeSpan.Zero, writer);
        var itsFeed = drill.Record(loyal.Feed(new FeedOptions { FromSeq = 1 }));
        await itsFeed.UntilAsync("its feed begins", items => items.Count > 0);
        await writer.SignalAsync("STOP");
        var inTime = !drill.HasClosed;
        await drill.RecoverAsync();

        // It wakes with an order in its socket and the close overdue, and must do nothing about either.
        var stale = loyal.Orders.SubmitAsync(drill.Traffic.NewOrder());
        await writer.SignalAsync("CONT");
        Assert.Equal(StatusCode.Unavailable, (await Assert.ThrowsAsync<RpcException>(() => stale.ResponseAsync)).StatusCode);
        await drill.CheckAsync();
        await Drill.CheckFeedAsync(itsFeed, drill.Feed.Items);
        return inTime;
    }

    private static async Task<bool> KillLeaderAsync(Drill drill)
    {
        var leader = await drill.Nats.LeaderAsync(drill.Journal);
        await drill.WriterAtAsync(LastSecond);
        drill.Nats.Kill(leader);
        var inTime = !drill.HasClosed;
        await drill.RecoverAsync();
        Assert.NotEqual(leader, await drill.Nats.LeaderAsync(drill.Journal));
        await drill.CheckAsync();
        return inTime;
    }

    private static async Task<bool> LoseMajorityAsync(Drill drill)
    {
        // The leader lives on, and may hold a frame that is committed only after its sender was refused.
        var leader = await drill.Nats.LeaderAsync(drill.Journal);
        var impatient = drill.Connect(retryFor: TimeSpan.Zero, await drill.WriterAtAsync(LastSecond));
        NatsCluster.Nodes.Except([leader]).ToList().ForEach(drill.Nats.Kill);
        var inTime = !drill.HasClosed;

        var order = drill.Traffic.NewOrder();
        var refusal = await Assert.ThrowsAsync<RpcException>(() => impatient.Orders.SubmitAsync(order).ResponseAsync);
        Assert.Equal(StatusCode.Unavailable, refusal.StatusCode);
        Assert.Contains("The outcome is unknown", refusal.Status.Detail, StringComparison.Ordinal);

        await Task.Run(drill.Nats.Revive);
        var settled = await drill.Client.Orders.SubmitAsync(order);
        Assert.Equal(settled, await drill.Client.Orders.SubmitAsync(order));
        drill.Traffic.Note(settled);
        await drill.RecoverAsync();
        await drill.CheckAsync();
        return inTime;
    }

    /// <summary>Runs a drill, and again if the machine was so busy that the close came before the failure.</summary>
    private static Task RunAsync(Func<Drill, Task<bool>> strike) => Task.Run(async () =>
    {
        for (var attempt = 1; attempt <= Attempts; attempt++)
        {
            await using var drill = new Drill();
            try
            {
                await drill.StartAsync();
                if (await strike(drill))
                {
                    return;
                }
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"The drill failed. The servers logged:\n{drill.Logs}", error);
            }
        }

        Assert.Fail("The failure never came before the close.");
    });

    /// <summary>No test ends while another's processes run, or running one alone would leave those behind.</summary>
    private static async Task OutcomeAsync(Task drill)
    {
        var all = Drills.Value;
        await Task.WhenAll(all.Killed, all.Paused, all.LeaderKilled, all.MajorityLost).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await drill;
    }
}
