using AuctionEngine.Journal;
using AuctionEngine.Server.Sequencing;
using AuctionEngine.Server.Tests.Simulation;
using static AuctionEngine.Server.Tests.Sequencing.Day;

namespace AuctionEngine.Server.Tests.Sequencing;

public sealed class ClockTests
{
    private static readonly Command[] Scenario =
    [
        List,
        Buy("b1", OrderType.Loo) with { Time = At(9, 0), Line = 3 },
        Sell("s1", OrderType.Loo) with { Time = At(9, 10), Line = 4 },
        Command.Advance(At(17, 0)),
    ];

    [Fact]
    public void A_scenario_is_played_at_once_up_to_the_start_and_then_at_its_speed()
    {
        var server = Playing(new(9, 5), speed: 60);
        Assert.Equal((At(9, 5), 1, 0), (server.Sequencer.Now, server.Reports("A").Count, server.Reports("B").Count));

        Pass(server, seconds: 24);
        Assert.Equal(At(9, 10), Assert.Single(server.Reports("B")).Time);
        Assert.Empty(server.Feed().OfType<AuctionResult>());
        Pass(server, seconds: 1);
        Assert.Equal((At(9, 30), 100), server.Feed().OfType<AuctionResult>().Select(e => (e.Time, e.Shares)).Single());
    }

    [Fact]
    public void With_no_start_a_scenario_starts_at_its_first_row_that_has_a_time() => Assert.Equal(At(9, 0), Playing(null).Sequencer.Now);

    [Fact]
    public void After_the_scenario_the_clock_stops_and_commands_are_still_answered()
    {
        var server = Playing(new(9, 5), speed: 1e12);
        Pass(server, seconds: 3600);

        Assert.Equal((At(17, 0), At(17, 0)), (server.Sequencer.Now, server.Feed()[^1].Time));
        Assert.Equal(At(17, 0), server.Submit(Buy("late")).Time);
        Pass(server.Crash(), seconds: 3600);
        Assert.Equal(At(17, 0), server.Sequencer.Now);
    }

    [Fact]
    public void A_restart_plays_nothing_twice_and_resumes_at_the_journals_time_not_the_start()
    {
        var server = Playing(new(8, 0));
        Pass(server, seconds: 65 * 60);
        server.Stop().Clock.Pass(TimeSpan.FromDays(1));
        Assert.Equal(At(9, 5), server.Open().Sequencer.Now);

        Pass(server, seconds: 6 * 60);
        Assert.Equal(At(9, 10), server.Crash().Sequencer.Now);
        Assert.Equal(Scenario[..^1], server.Journal().Where(entry => entry.FromScenario).Select(entry => entry.Command));
    }

    [Fact]
    public void Another_scenario_is_refused_and_none_is_not()
    {
        var server = Playing(new(9, 5));
        server.Options = server.Options with { Scenario = () => [List, Scenario[2], Scenario[3]] };
        Assert.Contains("2 rows of another scenario, the last on line 3", Assert.Throws<JournalException>(server.Crash).Message, StringComparison.Ordinal);

        server.Options = server.Options with { Scenario = null };
        Assert.Single(server.Crash().Reports("A"));
    }

    [Fact]
    public void A_partition_plays_only_its_own_symbols_and_the_rows_for_all()
    {
        string[] symbols = ["A", "B", "C", "D"];
        Command[] rows = [.. symbols.Select(symbol => List with { Symbol = symbol }), new() { Time = At(8, 0), Action = CommandAction.Suspend, Symbol = "*", Auction = AuctionKind.Open }, Scenario[^1]];
        var server = new SteppedServer { Options = SteppedServer.Defaults with { Scenario = () => rows, Partition = new(2, 2) } }.Open();

        Assert.Equal(symbols.Where(symbol => Client.Partitions.Of(symbol, 2) == 2), server.Feed().OfType<ScheduleNotice>().Select(e => e.Symbol));
    }

    [Fact]
    public void A_query_at_now_finds_the_exchange_at_the_clocks_time()
    {
        var server = Playing(new(10, 0));
        server.Clock.Pass(TimeSpan.FromSeconds(7));
        Assert.Equal(At(10, 0, 7), server.Finish(server.Sequencer.QueryAsync(state => state.Exchange.Now, atNow: true)));
    }

    [Fact]
    public void The_manual_clock_moves_only_forward_and_only_when_told()
    {
        var server = Manual(9);
        Pass(server, seconds: 86_400);
        Assert.Equal(At(9, 0), server.Crash().Sequencer.Now);

        MarketTime[] impossible = [At(8, 59), At(9, 0) + TimeSpan.FromDays(367), new(long.MaxValue), new(long.MinValue)];
        Assert.All(impossible, time => Assert.Equal(SequencerError.InvalidTime, Assert.Throws<SequencerException>(() => server.AdvanceTo(time)).Kind));
        Assert.Equal(SequencerError.InvalidState, Assert.Throws<SequencerException>(() => Playing(null).AdvanceTo(At(12, 0))).Kind);
    }

    [Fact]
    public async Task A_reset_begins_a_new_run_from_the_scenarios_start_and_ends_the_old_ones_readers()
    {
        var server = new SteppedServer { Options = SteppedServer.Defaults with { ManualClock = true, Scenario = () => Scenario, Start = new(9, 5) } }.Open();
        var (first, atStart) = (server.Sequencer.Feed, server.Feed());
        server.AdvanceTo(At(12, 0));
        server.Submit(Buy("b2"), "alfa", "r1");
        var waiting = first.WaitAsync(first.Last + 1);

        var reset = server.Sequencer.ResetAsync();
        server.Settle();
        await Task.WhenAll(reset, waiting).WaitAsync(TimeSpan.FromSeconds(60));

        Assert.Equal(SequencerError.OutOfRange, Assert.Throws<SequencerException>(() => first.Read(1, 100)).Kind);
        Assert.NotEqual(first.RunId, server.Crash().Sequencer.RunId);
        Assert.Equal(atStart, server.Feed());
        Assert.Equal((AnswerKind.Applied, At(9, 5)), server.Submit(Buy("b2"), "alfa", "r1") is var answer ? (answer.Kind, answer.Time) : default);
        Assert.Equal(3, server.Journal().Count(entry => entry.Command.Action != CommandAction.Advance));
    }

    [Fact]
    public void The_seed_is_random_only_on_the_wall_clock()
    {
        Assert.NotEqual(new SteppedServer().Open().Sequencer.Settings.Seed, new SteppedServer().Open().Sequencer.Settings.Seed);
        Assert.Equal(0, Playing(null).Sequencer.Settings.Seed);
    }

    private static SteppedServer Playing(TimeOnly? start, double speed = 1) =>
        new SteppedServer { Options = SteppedServer.Defaults with { Scenario = () => Scenario, Start = start, Speed = speed } }.Open();

    private static void Pass(SteppedServer server, int seconds)
    {
        server.Clock.Pass(TimeSpan.FromSeconds(seconds));
        server.Settle();
    }
}
