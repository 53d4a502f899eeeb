using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Tests.Simulation;
using static AuctionEngine.Server.Tests.Sequencing.Day;

namespace AuctionEngine.Server.Tests.Sequencing;

public sealed class RecoveryTests
{
    private readonly SteppedServer server = Manual(10, options => options with { Version = "1.0.0", Seed = 7 });

    public RecoveryTests() => server.Submit(Buy("b1"));

    [Fact]
    public void A_start_replays_only_what_came_after_the_last_roll()
    {
        server.AdvanceTo(At(10, 0, day: 28));
        server.Submit(Buy("b2"));
        var (feed, replayed) = (server.Feed(), new CountingObserver());
        server.Options = server.Options with { Observers = [replayed] };

        Assert.Single(FileKind.Snapshot.In(server.Disk));
        Assert.Equal(feed, server.Crash().Feed());
        Assert.Equal(2, replayed.CommandCount);
    }

    [Fact]
    public void A_later_version_starts_from_a_clean_stop_and_replays_nothing()
    {
        var replayed = new CountingObserver();
        server.Stop().Options = server.Options with { Version = "2.0.0", Observers = [replayed] };
        server.Open();

        Assert.Equal(0, replayed.CommandCount);
        server.Submit(Sell("s1"));
        Assert.IsType<Fill>(server.Reports("A")[^1]);
    }

    [Fact]
    public void A_later_version_refuses_events_that_no_hash_covers()
    {
        server.Options = server.Options with { Version = "2.0.0" };
        AssertRefused("Recover the day with version 1.0.0");
    }

    [Fact]
    public void A_later_version_recovers_a_crash_whose_events_it_can_check()
    {
        Rest();
        server.Options = server.Options with { Version = "2.0.0" };
        Assert.Single(server.Crash().Reports("A"));
    }

    [Fact]
    public void A_replay_that_gives_other_events_is_refused()
    {
        // Other rules in the first frame, with sound checksums, stand in for a later version that corrects a rule.
        Rest();
        var (name, rewritten, first) = (FileKind.Segment.NameOf(1), new ByteWriter(), new FrameWriter("1.0.0"));
        first.BeginRun(server.Sequencer.Settings with { Rulebook = Rulebook.Bats2011 with { CollarPercent = 5 } });
        rewritten.Raw(FileKind.Segment.Header(1));
        using (var journal = new FileJournal(server.Disk, Assert.Fail))
        {
            while (journal.TryRead(out var frame))
            {
                FrameHeader.Write(rewritten, frame.Number, frame.Number == 1 ? first.Payload : frame.Payload);
            }
        }

        server.Disk[name] = [.. rewritten.Written, .. "torn"u8];
        server.Options = server.Options with { Version = "2.0.0" };
        AssertRefused("does not give the events that were published before frame 4. Recover the day with version 1.0.0");
    }

    [Fact]
    public void The_journal_has_its_own_seed_rules_and_partition()
    {
        var options = server.Options with { Seed = null };
        foreach (var (other, message) in new (SequencerOptions, string)[]
        {
            (options with { Seed = 8 }, "has another seed"),
            (options with { Rulebook = Rulebook.Bats2012 }, "has other rules (bats-2011)"),
            (options with { Partition = new(1, 2) }, "is for partition 1/1, not 1/2"),
        })
        {
            server.Options = other;
            AssertRefused(message);
        }

        server.Options = options;
        Assert.Equal(7, server.Crash().Sequencer.Settings.Seed);
    }

    private void Rest()
    {
        server.Clock.Pass(TimeSpan.FromSeconds(1));
        server.Settle();
    }

    private void AssertRefused(string message)
    {
        var before = server.Disk.Contents();
        Assert.Contains(message, Assert.Throws<JournalException>(server.Crash).Message, StringComparison.Ordinal);
        Assert.Equal(before, server.Disk.Contents());
    }
}
