using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Tests.Simulation;
using Microsoft.Extensions.Time.Testing;
using static AuctionEngine.Server.Tests.Sequencing.Day;

namespace AuctionEngine.Server.Tests.Sequencing;

/// <summary>A start with the wrong facts is refused, and changes nothing.</summary>
public sealed class WrongStartTests
{
    private static readonly Command[] Scenario =
    [
        List,
        Buy("b1", OrderType.Loc) with { Time = At(9, 0), Line = 3 },
        Buy("b2", OrderType.Loc) with { Time = At(9, 1), Line = 4 },
        Sell("s1", OrderType.Loc) with { Time = At(15, 0), Line = 5 },
        Command.Advance(At(17, 0)),
    ];

    private readonly LogLines log = new();

    public static TheoryData<bool> StoppedCleanly => [true, false];

    [Theory]
    [MemberData(nameof(StoppedCleanly))]
    public void A_played_row_may_move_to_another_line_but_not_change(bool cleanly)
    {
        var server = Playing(cleanly);
        AssertRefused(
            server, With(1, row => row with { Quantity = 200 }), "3 rows of another scenario, the last on line 4");
        AssertRefused(server, With(1, row => row with { Time = At(8, 59) }), "another scenario");
        AssertRefused(server, With(2, row => row with { Time = At(9, 2) }), "another scenario");

        server.Options = server.Options with
        {
            Scenario = () => Scenario.Select(row => row with { Line = row.Line + 1 }),
        };
        server.Crash().AdvanceTo(At(16, 0));
        Assert.Equal(100, server.Feed().OfType<AuctionResult>().Single(e => e.Auction == AuctionKind.Close).Shares);
    }

    [Fact]
    public void A_row_to_come_may_change_unless_its_time_has_passed()
    {
        var server = Playing(cleanly: true);
        AssertRefused(
            server, With(3, row => row with { Time = At(9, 59) }), "row on line 5 was due at 2012-03-23 09:59:00.000");

        server.Options = With(3, row => row with { Quantity = 200 })(server.Options);
        server.Crash().AdvanceTo(At(16, 0));
        Assert.Equal(200, server.Feed().OfType<AuctionResult>().Single(e => e.Auction == AuctionKind.Close).Shares);
    }

    [Fact]
    public void A_start_with_no_scenario_warns_and_the_rows_that_it_passed_are_never_played_late()
    {
        var server = Playing(cleanly: true);
        server.Options = server.Options with { Scenario = null };
        server.Crash().AdvanceTo(At(15, 30));

        Assert.Contains("has played 3 rows of a scenario, and none is given", log.Text, StringComparison.Ordinal);
        AssertRefused(server, options => options with { Scenario = () => Scenario }, "row on line 5 was due");
    }

    [Fact]
    public void Another_date_is_refused_and_a_reset_keeps_the_runs_own()
    {
        var server = new SteppedServer
        {
            Options = SteppedServer.Defaults with
            {
                ManualClock = true,
                Date = new(
            2014, 3, 24)
            }
        }.Open();
        AssertRefused(
            server, options => options with { Date = new(2014, 3, 25) }, "began on 2014-03-24, not 2014-03-25");

        server.Options = server.Options with { Date = null };
        _ = server.Crash().Sequencer.ResetAsync();
        server.Settle();
        Assert.Equal(new(2014, 3, 24), server.Sequencer.Now.Date);
    }

    [Theory]
    [MemberData(nameof(StoppedCleanly))]
    public void Another_kind_of_clock_needs_its_flag_once(bool cleanly)
    {
        var server = Manual(10);
        _ = cleanly ? server.Stop() : server;
        AssertRefused(
            server,
            options => options with { ManualClock = false },
            "written on a manual clock, not the wall clock. Add --clock manual");

        server.Options = server.Options with { ManualClock = false, Start = new(9, 0) };
        AssertRefused(server, options => options, "--change-clock");
        server.Options = server.Options with { MayChangeClock = true };
        server.Crash();
        server.Options = server.Options with { MayChangeClock = false };
        Assert.Equal(At(10, 0), server.Crash().Sequencer.Now);
        AssertRefused(server, options => options with { ManualClock = true }, "written on a simulated clock that runs");
    }

    [Fact]
    public void A_gap_of_more_than_a_week_needs_its_own_flag()
    {
        var server = OnTheWallClock();
        server.Clock.Jump(At(10, 0, 1, day: 30));
        AssertRefused(server, options => options with { MayChangeClock = true }, "the wall clock is 7 days later");

        server.Options = server.Options with { MayCatchUp = true };
        Assert.Equal(5, server.Crash().Feed().OfType<AuctionResult>().Count(e => e.Auction == AuctionKind.Close));
    }

    [Fact]
    public void A_gap_of_a_week_does_not()
    {
        var server = OnTheWallClock();
        server.Clock.Jump(At(10, 0, day: 30));
        Assert.Equal(At(10, 0, day: 30), server.Crash().Sequencer.Now);
    }

    [Fact]
    public void A_wall_clock_that_leaps_more_than_a_week_stops_the_writer_before_it_stores_anything()
    {
        var server = OnTheWallClock();
        var before = server.Disk.Contents();
        server.Clock.Jump(At(10, 0, day: 31));

        Assert.Contains(
            "8 days later", Assert.Throws<JournalException>(server.Settle).Message, StringComparison.Ordinal);
        Assert.Equal(before, server.Disk.Contents());
    }

    [Fact]
    public void A_wall_clock_may_be_five_seconds_behind_the_journal()
    {
        var server = OnTheWallClock();
        server.Clock.Jump(At(9, 59, 54));
        AssertRefused(
            server,
            options => options,
            "has reached 2012-03-23 10:00:00.000, but the wall clock shows 2012-03-23 09:59:54.000");

        server.Clock.Jump(At(9, 59, 55));
        Assert.Equal(At(10, 0), server.Crash().Submit(Buy("b1")).Time);
    }

    [Fact]
    public void A_wall_clock_that_is_set_back_under_a_writer_is_logged_once()
    {
        var server = OnTheWallClock();
        foreach (var time in (MarketTime[])[At(9, 0), At(9, 30), At(10, 1), At(10, 2)])
        {
            server.Clock.Jump(time);
            server.Settle();
        }

        Assert.Matches(
            "^Error: The wall clock has gone back .*\nInformation: The wall clock has caught up .*$", log.Text);
    }

    [Fact]
    public async Task A_long_replay_and_a_long_catch_up_log_their_progress()
    {
        var server = OnTheWallClock();
        var time = new FakeTimeProvider(At(10, 0, day: 26).ToDateTimeOffset().ToUniversalTime());
        var options = server.Options with
        {
            Journal = new FileJournal(server.Disk, Assert.Fail),
            Time = time,
            Observers = [new SlowObserver(time)],
        };
        await using var sequencer = Sequencer.Open(options);

        Assert.Contains(
            "Replaying the journal: 1 commands so far, up to 2012-03-23T10:00:00", log.Text, StringComparison.Ordinal);
        Assert.Contains(
            "Catching up with the clock: played up to 2012-03-23T17:00:00", log.Text, StringComparison.Ordinal);
        var logged = log.Text;
        time.Advance(RecoveryProgress.Interval);
        Assert.Equal(logged, log.Text);
    }

    private static Func<SequencerOptions, SequencerOptions> With(int index, Func<Command, Command> change) =>
        options => options with
        {
            Scenario = () => Scenario.Select((row, place) => place == index ? change(row) : row),
        };

    private static void AssertRefused(
        SteppedServer server, Func<SequencerOptions, SequencerOptions> change, string message)
    {
        var right = server.Options;
        var before = server.Disk.Contents();
        server.Options = change(right);
        Assert.Contains(message, Assert.Throws<JournalException>(server.Crash).Message, StringComparison.Ordinal);
        Assert.Equal(before, server.Disk.Contents());
        server.Options = right;
    }

    private SteppedServer Playing(bool cleanly)
    {
        var options = SteppedServer.Defaults with
        {
            ManualClock = true,
            Scenario = () => Scenario,
            Start = new(10, 0),
            Logger = log,
        };
        var server = new SteppedServer { Options = options }.Open();
        return cleanly ? server.Stop() : server;
    }

    private SteppedServer OnTheWallClock()
    {
        var server = new SteppedServer { Options = SteppedServer.Defaults with { Logger = log } };
        server.Clock.Jump(At(10, 0));
        server.Open().Submit(List);
        return server;
    }

    /// <summary>Makes each of the first few commands take as long as there is between two lines of progress.</summary>
    private sealed class SlowObserver(FakeTimeProvider time) : ExchangeObserver
    {
        private int commands;

        public override string Name => "slow";

        public override void Applied(in JournalEntry entry) =>
            time.Advance(++commands <= 3 ? RecoveryProgress.Interval : TimeSpan.Zero);
    }
}
