using AuctionEngine.Journal;
using AuctionEngine.Server.Tests.Simulation;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Sequencing.Day;

namespace AuctionEngine.Server.Tests.Sequencing;

/// <summary>Snapshots that the desk asks for, and snapshots that fail.</summary>
public sealed class SnapshotTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_start_replays_only_what_came_after_the_desks_snapshot()
    {
        var server = Manual(10);
        server.Submit(Buy("b1"));
        Assert.Equal(3, server.Finish(server.Sequencer.StoreSnapshotAsync()).Commands);
        server.Submit(Sell("s1"));

        var replayed = new CountingObserver();
        server.Options = server.Options with { Observers = [replayed] };
        Assert.IsType<Fill>(server.Crash().Reports("A")[^1]);
        Assert.Equal(1, replayed.CommandCount);
    }

    [Fact]
    public void A_snapshot_that_does_not_fit_at_the_roll_is_logged_and_trading_goes_on()
    {
        var log = new LogLines();
        var server = Manual(10, options => options with { Logger = log });
        server.Disk.Room = 500;

        server.AdvanceTo(At(10, 0, day: 26));
        server.Submit(Buy("b1"));

        Assert.StartsWith(
            "Error: Cannot store a snapshot in disk: No space left on device.", log.Text, StringComparison.Ordinal);
        Assert.All(server.Disk.List(), name => Assert.EndsWith(".journal", name, StringComparison.Ordinal));
        var refusal = Assert.Throws<SequencerException>(() => server.Finish(server.Sequencer.StoreSnapshotAsync()));
        Assert.Contains("No space left", refusal.Message, StringComparison.Ordinal);

        // A stop that leaves no snapshot is no clean one, and an upgrade must not take it for one.
        Assert.Throws<SnapshotException>(server.Stop);
        Assert.Single(server.Crash().Reports("A"));
    }

    [Fact]
    public async Task The_desk_is_warned_of_the_auctions_within_ten_minutes_and_a_dry_run_stores_nothing()
    {
        await using var server = await Steps.ListedAsync("15:49:59", options => options.WithData(folder.Path));
        await server.ListAsync("ZWZZT", "ZXZZT");
        Assert.Empty((await server.Client.Desk.StoreSnapshotAsync(new() { DryRun = true })).Warnings);

        await server.AdvanceToAsync("15:50");
        await server.Client.Desk.HaltAsync(new() { Symbol = "ZXZZT" });
        await server.Client.Desk.ResumeAsync(new() { Symbol = "ZXZZT" });
        const string Pause = "No order is taken and no auction runs while a snapshot is stored.";
        Assert.Equal(
            [
                "This would store a snapshot at 2012-03-23 15:50:00.000, after 7 commands.",
                $"warning: The Closing Auction is near for ZVZZT and 1 other symbol: it is due by 16:00:00. {Pause}",
                $"warning: The Halt Auction is near for ZXZZT: it is due by 15:55:00. {Pause}",
            ],
            (await server.Tool("desk snapshot --dry-run").EndsAsync()).Output.Lines);
        Assert.Empty(Snapshots());

        var stored = (await server.Tool("desk snapshot").EndsAsync()).Output.Lines;
        Assert.Matches(
            @"^Stored a snapshot at 2012-03-23 15:50:00.000, after 7 commands. Trading paused for [\d,]+ ms.$",
            stored[0]);
        Assert.Equal(3, stored.Length);
        Assert.Single(Snapshots());
    }

    [Fact]
    public async Task The_warning_does_not_give_away_when_an_IPO_ends()
    {
        await using var server = await Steps.ListedAsync("11:00", options => options.WithData(folder.Path));
        await server.Client.Desk.ListAsync(new() { Symbol = "ZIPO", Price = "16", Ipo = true });
        await server.Client.Desk.IpoAsync(new() { Symbol = "ZIPO" });
        await server.AdvanceToAsync("11:10");

        var answer = await server.Client.Desk.StoreSnapshotAsync(new() { DryRun = true });
        Assert.StartsWith(
            "The IPO Auction is near for ZIPO: it is due by 11:15:30.",
            Assert.Single(answer.Warnings),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_repeated_request_causes_no_second_pause_over_JSON_too()
    {
        await using var server = await Steps.ListedAsync(configure: options => options.WithData(folder.Path));
        var (status, first) = await server.Http.JsonAsync("/v1/desk/snapshot", """{"request_id": "r1"}""");
        var stored = Snapshots();
        await server.Client.Orders.SubmitAsync(Steps.Order("b1"));

        Assert.Equal((200, 2), (status, (int?)first["commands"]));
        Assert.Equal(2ul, (await server.Client.Desk.StoreSnapshotAsync(new() { RequestId = "r1" })).Commands);
        Assert.Equal(stored, Snapshots());
        Assert.Equal(3ul, (await server.Client.Desk.StoreSnapshotAsync(new() { RequestId = "r2" })).Commands);
    }

    [Fact]
    public async Task A_server_that_keeps_nothing_says_so()
    {
        await using var server = await TestServer.StartAsync();
        var detail = await Steps.FailsAsync(
            StatusCode.FailedPrecondition, () => server.Client.Desk.StoreSnapshotAsync(new()).ResponseAsync);
        Assert.Contains("--data", detail, StringComparison.Ordinal);
    }

    private string[] Snapshots() => Directory.GetFiles(folder.Path, "*.snapshot");
}
