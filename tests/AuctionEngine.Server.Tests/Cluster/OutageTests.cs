using AuctionEngine.Client;
using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Tests.Sequencing;
using AuctionEngine.Server.Tests.Simulation;
using Grpc.Core;

namespace AuctionEngine.Server.Tests.Cluster;

/// <summary>Outages of a shared journal that are too exactly timed, or too long, to be made with NATS.</summary>
public sealed class OutageTests
{
    [Fact]
    public async Task Nothing_in_a_pipeline_overtakes_a_frame_that_was_lost()
    {
        var journal = new FaultyJournal();
        await using var sequencer = Sequencer.Open(SteppedServer.Defaults with { ManualClock = true, Start = new(10, 0), Journal = journal });
        var listed = sequencer.SubmitAsync(new Request(Day.List));
        sequencer.Step();
        await listed;

        // The first is too long for one frame, and the server leads again at once.
        var first = sequencer.SubmitAsync([.. Enumerable.Range(0, 5_000).Select(number => new Request(Day.Buy($"b{number}")))]);
        var second = sequencer.SubmitAsync([new Request(Day.Buy("second"))], after: first);
        var third = sequencer.SubmitAsync([new Request(Day.Buy("third"))], after: second);
        var unrelated = sequencer.SubmitAsync(new Request(Day.Buy("unrelated")));
        journal.Appending = _ =>
        {
            journal.Appending = null;
            throw new JournalUnavailableException("It is away.");
        };
        while (sequencer.Step())
        {
        }

        foreach (var refused in new[] { first, second, third })
        {
            Assert.Equal(SequencerError.Unavailable, (await Assert.ThrowsAsync<SequencerException>(() => refused)).Kind);
        }

        Assert.Equal(2, (await unrelated).Number);
    }

    [Fact]
    public async Task A_client_reports_what_a_live_server_said_and_not_that_another_is_dead()
    {
        var journal = new FaultyJournal();
        await using var live = await TestServer.StartAsync(options => options with { OpenJournal = _ => journal });
        await using var dead = await TestServer.StartAsync();
        using var client = new ExchangeClient(new ExchangeClientOptions { Addresses = [live.Url, dead.Url], RetryFor = TimeSpan.Zero, Silence = Clusters.Patience });
        await dead.DisposeAsync();
        journal.Appending = _ => throw new JournalUnavailableException("It is away.");

        var refusal = await Assert.ThrowsAsync<RpcException>(() => client.Desk.ListAsync(new() { Symbol = Day.Symbol, Price = "10.00" }).ResponseAsync);
        Assert.Contains("The outcome is unknown", refusal.Status.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_server_that_is_cut_off_sends_what_it_has_and_then_sends_its_subscribers_away()
    {
        var journal = new FaultyJournal();
        await using var server = await TestServer.StartAsync(options => options with { OpenJournal = _ => journal });
        await server.Client.Desk.ListAsync(new() { Symbol = Day.Symbol, Price = "10.00" });
        journal.IsOutOfTouch = true;

        using var call = server.Client.Market.Subscribe(new() { FromSeq = 1 });
        Assert.True(await call.ResponseStream.MoveNext());
        Assert.Equal(Day.Symbol, Assert.Single(call.ResponseStream.Current.Messages).Symbol);
        Assert.Equal(StatusCode.Unavailable, (await Assert.ThrowsAsync<RpcException>(() => call.ResponseStream.MoveNext())).StatusCode);
    }
}
