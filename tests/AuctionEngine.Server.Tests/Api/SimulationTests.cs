using AuctionEngine.Scenarios;
using AuctionEngine.Server.Contracts;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

public sealed class SimulationTests
{
    private const string Day = """
        time,action,symbol,id,side,type,qty,price,colour
        ,list,ZVZZT,,,,,10.00,
        ,list,OTHER,,,,,10.00,
        08:10:02,new,ZVZZT,b,buy,loo,300,10.05,
        08:20:00,new,ZVZZT,s,sell,moo,200,,
        """;

    [Fact]
    public async Task A_reset_plays_the_day_that_it_is_given_and_the_next_is_the_servers_own_again()
    {
        await using var server = await TestServer.StartAsync();
        var begun = await server.Client.Simulation.ResetAsync(new()
        {
            Date = "2026-03-06",
            Rulebook = "us-2026",
            Scenario = Day,
            Seed = 7,
        });
        Assert.Equal(
            ("2026-03-06 00:00:00.000", 7), (begun.Time.ToCore().Stamp(), server.Server.Sequencer.Settings.Seed));
        Assert.Contains("colour", Assert.Single(begun.Warnings));

        await server.AdvanceToAsync("20:00");
        var expected = await RunFeedAsync(Day
            .Replace(",list,ZVZZT", "2026-03-06 00:00,settings,,,,,,,rulebook=us-2026\n,list,ZVZZT")
            .Replace("colour", "note"));
        Assert.Equal(
            Numbered(expected),
            (await server.Tool("watch --from 1 --until 20:00 --format jsonl").EndsAsync()).Output.Lines);

        var plain = await server.Client.Simulation.ResetAsync(new());
        await server.AdvanceToAsync("10:00");
        Assert.Equal(("2012-03-23 00:00:00.000", 0), (plain.Time.ToCore().Stamp(), server.Server.Sequencer.Feed.Last));
        Assert.Equal(
            (Rulebook.Bats2011, 0), (server.Server.Sequencer.Settings.Rulebook, server.Server.Sequencer.Settings.Seed));
    }

    [Fact]
    public async Task The_tool_sends_its_files_as_text_and_a_restart_carries_the_new_run_on()
    {
        using var folder = new ScratchFolder();
        await File.WriteAllTextAsync(folder.PathOf("rules.json"), """{"collar_percent": 1}""");
        await using (var first = await TestServer.StartAsync(options => options.WithData(folder.PathOf("data"))))
        {
            await first.Tool(
                $"clock --reset --date 2013-01-02 --rulebook {folder.PathOf("rules.json")} --scenario - 09:00", Day)
                .EndsAsync();
        }

        await using var second = await TestServer.StartAsync(options => options.WithData(folder.PathOf("data")));
        Assert.StartsWith("2013-01-02 09:30:00.000", (await second.Tool("clock --by 30m").EndsAsync()).Output.Text);
        var auction = (await second.Client.Market.GetSnapshotAsync(new())).Symbols[0].Auctions[0];
        Assert.Equal((200, "10.10"), (auction.Shares, auction.CollarHigh));
        Assert.Contains("--date needs --reset.", await second.Tool("clock --date 2013-01-03").FailsAsync(2));
    }

    [Fact]
    public async Task A_bad_reset_is_refused_by_name_and_changes_nothing()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("rules.json");
        await File.WriteAllTextAsync(path, "{}");
        await using var server = await TestServer.StartAsync(options => options with
        {
            Sequencer = options.Sequencer with
            {
                Scenario = () => [Command.List(MarketTime.At(new(2012, 3, 23), 0), Symbol, 10m)],
            },
        });
        var run = server.Server.Sequencer.RunId;
        (V1.ResetRequest Request, string Message)[] cases =
        [
            (new() { Rulebook = path }, "rulebook: expected one of bats-2011"),
            (new() { Rulebook = """{"collar_percnt": 1}""" }, "rulebook: 'collar_percnt' is not a key"),
            (new() { Scenario = path }, "scenario"),
            (new() { Scenario = Day.Replace("300", "many") }, "scenario, line 4, column qty: "),
            (new() { Scenario = Day.Replace(
                "08:10", "2012-03-26 08:10"), Date = "2012-03-27" }, "date: expected none or 2012-03-26"),
            (new() { Date = "2010-01-04" }, "date: expected a date from 2011"),
            (new() { Date = "2013-01-02" }, "date: expected a scenario with it"),
        ];
        foreach (var (request, message) in cases)
        {
            Assert.StartsWith(
                message,
                await FailsAsync(
                    StatusCode.InvalidArgument, () => server.Client.Simulation.ResetAsync(request).ResponseAsync));
        }

        Assert.Equal(run, server.Server.Sequencer.RunId);
        var empty = await server.Client.Simulation.ResetAsync(new() { Date = "2013-01-01", Scenario = "" });
        Assert.Equal(
            (0UL, "2013-01-01 is not a trading day, so the exchange stays closed on it."),
            (empty.LastSeq, Assert.Single(empty.Warnings)));
        Assert.Equal(1UL, (await server.Client.Simulation.ResetAsync(new())).LastSeq);
    }

    [Fact]
    public async Task Durations_add_up_even_when_they_are_sent_at_once()
    {
        await using var server = await ListedAsync();

        await Task.WhenAll(Enumerable
            .Range(0, 10)
            .Select(_ => server.Http.JsonAsync("/v1/simulation/advance", """{"duration":"1.5s"}""")));

        Assert.Equal("2012-03-23 10:00:15.000", server.Server.Sequencer.Now.Stamp());
        foreach (var bad in (string[])
        [
            """{"duration":"-1s"}""", """{"duration":"99999999999s"}""", """{"duration":"1s","symbols":["A"]}""",
            """{"next_update":false}""",
        ])
        {
            Assert.Equal(400, (await server.Http.JsonAsync("/v1/simulation/advance", bad)).Status);
        }
    }

    [Theory]
    [InlineData("bats-2011", "09:28:00")]
    [InlineData("us-2026", "08:10:05")]
    public async Task The_next_update_is_each_instant_that_has_one_and_then_the_end_of_the_day(
        string rulebook, string first)
    {
        await using var server = await TestServer.StartAsync();
        await server.Client.Simulation.ResetAsync(new() { Rulebook = rulebook, Scenario = Day });

        var (stops, end) = await StepThroughAsync(server, new() { NextUpdate = true });

        Assert.Equal(first, stops[0].Clock());
        Assert.Equal(await UpdateTimesAsync(server), stops);
        Assert.Equal(server.Server.Sequencer.Settings.Rulebook.DayEnd, end.TimeOfDay);
    }

    [Fact]
    public async Task It_can_wait_for_one_symbol_or_for_shares()
    {
        await using var server = await TestServer.StartAsync();
        await server.Client.Simulation.ResetAsync(new() { Rulebook = "us-2026", Scenario = Day });

        Assert.Matches(
            "09:28:00.* at_update=true",
            (await server.Tool("clock --next-update --symbol other").EndsAsync()).Output.Text);
        Assert.Matches(
            "20:00:00.* at_update=false",
            (await server.Tool("clock --next-update --symbol other --skip-empty").EndsAsync()).Output.Text);
    }

    [Fact]
    public async Task It_never_stops_at_the_secret_end_of_an_IPO()
    {
        await using var server = await TestServer.StartAsync();
        await server.Client.Simulation.ResetAsync(new()
        {
            Seed = 3,
            Scenario = "time,action,symbol,price,flags\n,list,ZVZZT,16,ipo\n10:30,ipo,ZVZZT,,",
        });

        var (stops, _) = await StepThroughAsync(server, new() { NextUpdate = true });

        var ran = (await server.Tool("watch --from 1 --events auction --until 17:00 --format jsonl")
            .EndsAsync()).Json[0];
        Assert.Matches(@"^ipo .*T10:45:\d\d\.(?!0{9})", $"{ran["auction"]} {ran["time"]}");
        Assert.Equal(await UpdateTimesAsync(server), stops);
        Assert.All(stops, stop => Assert.Equal(0, stop.UnixNanoseconds % (5 * MarketTime.NanosecondsPerSecond)));
    }

    [Fact]
    public async Task Row_by_row_the_rows_of_an_updates_instant_wait_for_the_next_move()
    {
        await using var server = await TestServer.StartAsync();
        var clock = server.Client.Simulation;
        var step = new V1.AdvanceToRequest { NextUpdate = true, RowByRow = true };
        await clock.ResetAsync(new()
        {
            Scenario = "time,action,symbol,price\n,list,ZVZZT,10\n09:28,list,OTHER,10\n09:28:07,end,,",
        });

        var first = await clock.AdvanceToAsync(step);
        Assert.Equal(("09:28:00", false), (first.Time.ToCore().Clock(), first.AfterRow));
        Assert.Single((await server.Client.Market.ListSymbolsAsync(new())).Symbols);

        await clock.AdvanceToAsync(new() { Time = first.Time });
        Assert.Equal(2, (await server.Client.Market.ListSymbolsAsync(new())).Symbols.Count);

        var (_, end) = await StepThroughAsync(server, step);
        Assert.Equal("09:28:07", end.Clock());
        Assert.True((await clock.AdvanceToAsync(step)).ScenarioEnded);
    }

    [Fact]
    public async Task A_script_that_moves_the_clock_lets_the_waiting_rows_go_first()
    {
        await using var server = await TestServer.StartAsync();
        var clock = server.Client.Simulation;
        await clock.ResetAsync(new() { Scenario = "time,action,symbol,price\n,list,ZVZZT,10\n09:28,list,OTHER,10" });
        var first = await clock.AdvanceToAsync(new() { NextUpdate = true, RowByRow = true });

        var later = new Google.Protobuf.WellKnownTypes.Timestamp { Seconds = first.Time.Seconds + 1 };
        var halt = new V1.Row { Time = later, Halt = new() { Symbol = "OTHER" } };
        var scripts = new V1.Scripts.ScriptsClient(server.Client.Invoker);
        var sent = await scripts.SendAsync(new() { Rows = { halt } });

        Assert.True(Assert.Single(sent.Answers).Accepted);
    }

    private static async Task<(List<MarketTime> Stops, MarketTime End)> StepThroughAsync(
        TestServer server, V1.AdvanceToRequest request)
    {
        var stops = new List<MarketTime>();
        var now = await server.Client.Simulation.AdvanceToAsync(request);
        for (; now.AtUpdate; now = await server.Client.Simulation.AdvanceToAsync(request))
        {
            stops.Add(now.Time.ToCore());
        }

        return (stops, now.Time.ToCore());
    }

    private static async Task<IEnumerable<MarketTime>> UpdateTimesAsync(TestServer server) =>
        (await server.Client.Market.ListUpdatesAsync(new() { Symbol = Symbol })).Updates
            .Select(update => update.Time.ToCore())
            .Distinct();
}
