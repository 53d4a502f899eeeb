using AuctionEngine.Journal;
using AuctionEngine.Server.Publishing;
using AuctionEngine.Server.Sequencing;
using static AuctionEngine.Server.Tests.Sequencing.Day;

namespace AuctionEngine.Server.Tests.Sequencing;

public sealed class PublishingTests
{
    [Fact]
    public async Task A_reader_sees_a_message_only_once_it_is_published()
    {
        var log = new MessageLog("run");
        var waiting = log.WaitAsync(1);
        log.Append([1, 2, 3], default);
        Assert.Equal((0, false), (log.Read(1, 100).Count, waiting.IsCompleted));

        log.Publish();
        log.Append([4], default);
        await waiting.WaitAsync(TimeSpan.FromSeconds(60));
        Assert.Equal([1, 2, 3], log.Read(1, 100).Bytes.ToArray());
        Assert.All([0, 3], from => Assert.Equal(SequencerError.OutOfRange, Assert.Throws<SequencerException>(() => log.Read(from, 100)).Kind));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(19, 1)]
    [InlineData(20, 2)]
    [InlineData(int.MaxValue, 4)]
    public void A_read_gives_what_fits_and_never_nothing(int maxBytes, int count)
    {
        var log = new MessageLog("run");
        Enumerable.Range(0, 5).ToList().ForEach(_ => log.Append(new byte[10], default));
        log.Publish();
        Assert.Equal((count, 10 * count), log.Read(2, maxBytes) is var batch ? (batch.Count, batch.Bytes.Length) : default);
    }

    [Fact]
    public void Past_its_memory_the_feed_forgets_its_oldest_messages_and_says_so()
    {
        var server = Manual(8, options => options with { MaxFeedBytes = 20_000 });
        server.AdvanceTo(At(17, 0, day: 26));
        var feed = server.Stop().Open().Sequencer.Feed;

        Assert.InRange(feed.Size, 1, 20_000);
        Assert.Equal(feed.Last - feed.First + 1, server.Feed().Count);
        Assert.Equal(SequencerError.OutOfRange, Assert.Throws<SequencerException>(() => feed.Read(feed.First - 1, 100)).Kind);
    }

    [Fact]
    public void A_large_feed_keeps_the_day_that_ended_and_forgets_those_before()
    {
        var server = Manual(7);
        server.Finish(server.Sequencer.SubmitAsync([.. Enumerable.Range(0, 2000).Select(i => new Request(List with { Symbol = $"S{i}" }))]));
        server.AdvanceTo(At(17, 0));
        var (feed, friday) = (server.Sequencer.Feed, server.Sequencer.Feed.Last);
        Assert.Equal(1, feed.First);

        server.AdvanceTo(At(17, 0, day: 26));
        Assert.InRange(feed.First, 2, friday + 1);
    }

    [Fact]
    public void A_member_that_floods_loses_its_own_oldest_reports_and_nobody_elses()
    {
        var server = Manual(10, options => options with { MaxReportBytes = 100_000 });
        server.Submit(Buy("quiet", member: "B"));
        server.Finish(server.Sequencer.SubmitAsync([.. Enumerable.Range(0, 5000).Select(i => new Request(Buy($"b{i}")))]));

        Assert.Equal((true, 5000, 1), (server.Sequencer.Reports.For("A").First > 1, server.Query(state => state.OpenOrders("A")), server.Reports("B").Count));
    }

    [Fact]
    public void Each_side_of_a_trade_hears_only_of_its_own()
    {
        var server = Manual(10);
        server.Submit(Sell("s1", quantity: 300));
        server.Submit(Buy("b1"));

        var fill = new Fill { Time = At(10, 0), Symbol = Symbol, TradeId = 1, Price = 10m, Quantity = 100 };
        Assert.Equal(fill with { Id = "b1", Member = "A", IsBuy = true, Aggressor = true }, server.Reports("A")[^1]);
        Assert.Equal(fill with { Id = "s1", Member = "B", OpenQuantity = 200, Aggressor = false }, server.Reports("B")[^1]);
    }

    [Fact]
    public void A_snapshot_holds_what_still_describes_each_symbol_also_after_a_restart()
    {
        var server = Manual(9);
        EventKind[] Kinds()
        {
            var snapshot = server.Stop().Open().Query(state => state.Feed.TakeSnapshot());
            var (latest, feed) = (Assert.Single(snapshot.Symbols).Latest, server.Feed());
            Assert.Equal(feed.Count, snapshot.Sequence);
            Assert.All(latest, item => Assert.Equal(feed[(int)item.Sequence - 1], item.Event));
            return [.. latest.Select(item => item.Event.Kind)];
        }

        server.AdvanceTo(At(9, 29));
        Assert.Equal([EventKind.Status, EventKind.Update], Kinds());
        server.AdvanceTo(At(18, 0));
        Assert.Equal([EventKind.Auction, EventKind.Official, EventKind.Auction, EventKind.Official, EventKind.Status], Kinds());
        server.AdvanceTo(At(8, 0, day: 26));
        Assert.Equal([EventKind.Status], Kinds());
    }

    [Fact]
    public void The_desks_log_says_who_did_what_and_when_also_after_a_restart()
    {
        var server = Manual(10);
        var resume = new Command { Time = At(10, 0), Action = CommandAction.Resume, Symbol = Symbol };
        server.Submit(Buy("b1"), "member");
        var rejection = server.Submit(resume, "dana").Event;

        Assert.IsType<CommandRejected>(rejection);
        Assert.Equal([new(1, At(0, 0), "desk", List, null), new DeskEntry(2, At(10, 0), "dana", resume, rejection)], server.Stop().Open().Sequencer.Desk.Read(1, 1000));
    }
}
