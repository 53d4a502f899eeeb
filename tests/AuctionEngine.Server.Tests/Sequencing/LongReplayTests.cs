using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Tests.Simulation;

namespace AuctionEngine.Server.Tests.Sequencing;

/// <summary>A journal that is long enough to be read ahead, and for the index of request ids to grow several times.</summary>
public sealed class LongReplayTests
{
    private static readonly Request[] Orders =
        [.. Enumerable.Range(0, 30_000).Select(number => new Request(number % 3 == 0 ? Day.Sell($"o{number}") : Day.Buy($"o{number}"), $"caller{number % 2}", $"r{number / 2}"))];

    [Fact]
    public void It_gives_the_same_reports_and_every_first_answer()
    {
        var server = Day.Manual(10);
        var answers = Orders.Chunk(700).SelectMany(orders => server.Finish(server.Sequencer.SubmitAsync(orders))).ToList();
        var (reports, hash) = (server.Reports("A"), server.Query(state => state.EventHash));

        server.Crash();

        Assert.All(answers, answer => Assert.Equal(AnswerKind.Applied, answer.Kind));
        Assert.Equal(hash, server.Query(state => state.EventHash));
        Assert.True(reports.SequenceEqual(server.Reports("A")));
        Assert.True(answers.Select(answer => answer with { Kind = AnswerKind.Repeated }).SequenceEqual(server.Finish(server.Sequencer.SubmitAsync(Orders))));
    }

    /// <summary>Steps are prepared in groups, so one of these puts the reset in the same group as the order.</summary>
    [Theory]
    [InlineData(12_000)]
    [InlineData(12_008)]
    public void An_order_that_follows_a_reset_goes_to_the_new_run(int ordersBefore)
    {
        var server = Day.Manual(10);
        server.Finish(server.Sequencer.SubmitAsync(Orders[..ordersBefore]));
        using var journal = new FileJournal(server.Disk, Assert.Fail);
        while (journal.TryRead(out _))
        {
        }

        // A server takes a snapshot after a reset, and so would never replay one.
        Assert.True(journal.TryLead());
        var frame = new FrameWriter(SteppedServer.Defaults.Version, ClockKind.Manual);
        frame.BeginRun(server.Query(state => state.Settings) with { RunId = "second" });
        journal.Append(frame.Payload);
        frame.BeginEntries(eventHash: 0);
        frame.Add(new(Day.List));
        frame.Add(new(Day.Buy("o1") with { Time = Day.At(10, 0) }));
        journal.Append(frame.Payload);

        using var again = new FileJournal(server.Disk, Assert.Fail);
        var replica = new Replica(again, SteppedServer.Defaults);
        replica.CatchUp();

        Assert.Equal("o1", Assert.Single(replica.State.Exchange.OpenOrders(Day.Symbol)).Id.ToString());
    }

    [Fact]
    public void A_frame_that_cannot_be_read_stops_the_start_with_its_number()
    {
        var server = Day.Manual(10);
        server.Finish(server.Sequencer.SubmitAsync(Orders));
        using var journal = new FileJournal(server.Disk, Assert.Fail);
        while (journal.TryRead(out _))
        {
        }

        Assert.True(journal.TryLead());
        journal.Append([(byte)FrameKind.Entries]);

        Assert.StartsWith($"Frame {journal.Position} of the journal", Assert.Throws<JournalException>(server.Crash).Message, StringComparison.Ordinal);
    }
}
