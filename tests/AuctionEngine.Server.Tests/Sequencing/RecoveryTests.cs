using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Tests.Simulation;
using static AuctionEngine.Server.Tests.Sequencing.Day;

namespace AuctionEngine.Server.Tests.Sequencing;

public sealed class RecoveryTests
{
    private static readonly Command Cancel = Command.Cancel(At(10, 1), Symbol, "b1") with { Member = "A" };

    private readonly SteppedServer server = Manual(10, options => options with { Version = "1.0.0", Seed = 7 });

    public RecoveryTests() => server.Submit(Buy("b1"));

    public static TheoryData<Command, string> Corrected => new()
    {
        { Cancel with { Quantity = 40 }, "now takes off only that many" },
        { Cancel with { Quantity = 0 }, "now takes off only that many" },
        { Cancel with { Action = CommandAction.ForceCancel, Quantity = 40 }, "open shares is now rejected" },
        { Cancel with { Price = 9m }, "contradict the order" },
        { Cancel with { Action = CommandAction.Modify, Side = Side.Sell, Quantity = 40 }, "contradict the order" },
        { new() { Time = At(
            10, 1), Action = CommandAction.CorrectClose, Symbol = Symbol, Price = 9m }, "is now published" },
        { new() { Time = At(
            10, 1), Action = CommandAction.Halt, Symbol = Command.AllSymbols }, "now takes the symbol *" },
    };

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
    public void Another_version_of_the_same_edition_recovers_commands_that_no_hash_covers()
    {
        server.Options = server.Options with { Version = "2.0.0" };
        Assert.Single(server.Crash().Reports("A"));
    }

    [Fact]
    public void Commands_of_a_later_edition_that_no_hash_covers_are_refused()
    {
        Append(server.Query(state => state.EventHash), Edition.Current + 1, Command.Advance(At(10, 1)));
        AssertRefused("rules that this version does not know. Nothing was changed. Use version 9.0.0 or later.");
    }

    [Theory]
    [MemberData(nameof(Corrected))]
    public void An_earlier_editions_last_command_is_refused_if_a_corrected_rule_touches_it(
        Command command, string change)
    {
        Append(server.Query(state => state.EventHash), Edition.First, command);
        AssertRefused($"Command 4 ({command.Action.Word()} of ");
        AssertRefused(change);
    }

    [Theory]
    [InlineData(100L)]
    [InlineData(null)]
    public void An_earlier_editions_last_command_is_recovered_if_none_does(long? shares)
    {
        Append(server.Query(state => state.EventHash), Edition.First, Cancel with { Quantity = shares });
        Assert.IsType<OrderCancelled>(server.Crash().Reports("A")[^1]);
    }

    [Fact]
    public void A_change_that_shows_later_is_refused_while_no_hash_covers_the_last_commands()
    {
        var ipo = new Command { Symbol = "ZIPO" };
        server.Submit(Command.List(default, "ZIPO", 16m) with { Traits = ListingTraits.Ipo });
        server.Submit(ipo with { Action = CommandAction.Ipo });
        server.Submit(ipo with { Action = CommandAction.Release });
        server.Submit(ipo with { Action = CommandAction.Halt });
        var correction = ipo with
        {
            Time = At(10, 1),
            Action = CommandAction.CorrectOfficial,
            Auction = AuctionKind.Ipo,
            Price = 17m,
        };
        Append(server.Query(state => state.EventHash), Edition.First, correction);
        AssertRefused("now mends a halt's last sale");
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
        AssertRefused("The events of frame 3 (command");
        AssertRefused("auction-engine journal upgrade --data");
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

    /// <summary>Adds a frame as another edition would have written it.</summary>
    private void Append(ulong hash, int edition, Command command)
    {
        var frame = new FrameWriter("9.0.0");
        frame.BeginEntries(hash);

        // The edition comes last in the head, but for the clock.
        var editionAt = frame.Payload.Length - 2;
        frame.Add(new(command));
        var payload = frame.Payload.ToArray();
        payload[editionAt] = (byte)edition;

        using var journal = new FileJournal(server.Disk, Assert.Fail);
        JournalCopy.Lead(journal, TimeSpan.Zero, _ => { });
        journal.Append(payload);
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
