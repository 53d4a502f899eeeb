using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;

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
