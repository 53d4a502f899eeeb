using AuctionEngine.Cli;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Desk;

public sealed class CorporateActionTests
{
    [Fact]
    public async Task A_delisted_symbol_leaves_every_list_and_comes_back_last_and_no_page_skips_another_across_a_restart()
    {
        using var folder = new ScratchFolder();
        string symbolsToken, snapshotToken;
        await using (var server = await TestServer.StartAsync(options => options.WithData(folder.Path)))
        {
            await server.ListAsync("A", "B", "C", "D");
            await server.AdvanceToAsync("16:30");
            symbolsToken = (await server.Client.Market.ListSymbolsAsync(new() { PageSize = 2 })).NextPageToken;
            snapshotToken = (await server.Client.Market.GetSnapshotAsync(new() { PageSize = 2 })).NextPageToken;
            await server.Client.Desk.HaltAsync(new() { Symbol = "A" });
            await server.Client.Desk.DelistAsync(new() { Symbol = "A" });
            await server.AdvanceToAsync("18:00");
            Assert.Equal("BCD BCD", await ListsAsync(server, "", ""));
            Assert.Empty((await server.Client.Market.GetSnapshotAsync(new() { Symbols = { "A" } })).Symbols);
        }

        await using (var server = await TestServer.StartAsync(options => options.WithData(folder.Path)))
        {
            Assert.Equal("CD CD", await ListsAsync(server, symbolsToken, snapshotToken));
            await server.ListAsync("A");
        }

        await using (var server = await TestServer.StartAsync(options => options.WithData(folder.Path)))
        {
            Assert.Equal("BCDA BCDA", await ListsAsync(server, "", ""));
            var again = (await server.Client.Market.GetSnapshotAsync(new() { Symbols = { "A" } })).Symbols.Single();
            Assert.Equal(new() { Symbol = "A", Status = V1.TradingStatus.Closed }, again);
        }
    }

    [Fact]
    public async Task The_board_drops_a_delisted_symbol_and_shows_a_split()
    {
        await using var server = await ListedAsync();
        await server.ListAsync("GONE");
        await server.Client.Desk.DelistAsync(new() { Symbol = "GONE" });
        await server.Client.Desk.SplitAsync(new() { Symbol = Symbol, Ratio = "2:1" });
        var before = await server.Client.Market.GetSnapshotAsync(new());
        await server.AdvanceToAsync("18:00");
        using var feed = server.Client.Market.Subscribe(new() { FromSeq = before.Seq + 1 });
        var board = new MarketBoard();
        board.Add(new() { Snapshot = before, Time = new() }, []);
        for (var seen = before.Seq; seen < (ulong)server.Server.Sequencer.Feed.Last; seen =
            feed.ResponseStream.Current.LastSeq)
        {
            var batch = await feed.ResponseStream.NextAsync();
            board.Add(batch, batch.Messages);
        }

        var screen = new Transcript();
        await board.ShowAsync(new(Stream.Null, screen, Stream.Null), Task.CompletedTask);
        Assert.Contains("split 2:1, now 5.00", screen.Text);
        Assert.DoesNotContain("GONE", screen.Text);
        Assert.Equal(
            "2:1", (await server.Client.Market.GetSnapshotAsync(new())).Symbols.Single().CorporateAction.Ratio);
    }

    [Fact]
    public async Task The_desk_is_shown_what_waits_and_warned_of_it()
    {
        await using var server = await ListedAsync();
        var desk = server.Client.Desk;
        await desk.SplitAsync(new() { Symbol = Symbol, Ratio = "1:10" });
        await desk.DelistAsync(new() { Symbol = Symbol });

        var first = await desk.ListWaitingActionsAsync(new() { PageSize = 1 });
        var second = await desk.ListWaitingActionsAsync(new() { PageSize = 1, PageToken = first.NextPageToken });
        Assert.Equal(
            ("1:10", V1.CorporateActionKind.Delist, ""),
            (first.Actions[0].Ratio, second.Actions[0].What, second.NextPageToken));
        Assert.Equal(
            [
                "ZVZZT already has waiting for the end of the day: split 1:10, delist.",
                "This would wait behind the delisting, and be dropped.",
                "2.50 is more than 10% of the previous close, 10.00.",
            ],
            (await desk.DividendAsync(new() { Symbol = Symbol, Price = "2.50", DryRun = true })).Warnings);
        Assert.Equal(
            ["This withdraws: split 1:10, delist."],
            (await desk.WithdrawActionsAsync(new() { Symbol = Symbol, DryRun = true })).Warnings);

        await desk.WithdrawActionsAsync(new() { Symbol = Symbol });
        await server.AdvanceToAsync("18:00");
        Assert.Equal(
            ["The day is over, so this takes effect at once and cannot be withdrawn."],
            (await desk.DelistAsync(new() { Symbol = Symbol, DryRun = true })).Warnings);
    }

    [Fact]
    public async Task Results_come_a_page_at_a_time_and_a_halt_in_the_night_does_not_hide_the_day()
    {
        await using var server = await ListedAsync();
        await server.ListAsync("AAA");
        await server.AdvanceToAsync("18:00");
        await server.Client.Desk.HaltAsync(new() { Symbol = "AAA" });

        var first = await server.Client.Market.GetResultsAsync(new() { PageSize = 1 });
        var (_, second) = await server.Http.JsonAsync(
            $"/v1/results?date={first.Date}&page_token={first.NextPageToken}");
        Assert.Equal(
            ("2012-03-23", Symbol, "AAA"),
            (first.Date, first.Results.Single().Symbol, $"{second["results"]![0]!["symbol"]}"));
        Assert.Equal(["2012-03-23", "2012-03-26"], first.Dates);

        await server.Client.Desk.DelistAsync(new() { Symbol = "AAA" });
        Assert.Equal(
            "There are no results for 2012-03-26. The server holds those from 2012-03-23 to 2012-03-23.",
            await FailsAsync(
                StatusCode.NotFound,
                () => server.Client.Market.GetResultsAsync(new() { Date = "2012-03-26" }).ResponseAsync));
    }

    private static async Task<string> ListsAsync(TestServer server, string symbolsToken, string snapshotToken)
    {
        var listed = await server.Client.Market.ListSymbolsAsync(new() { PageToken = symbolsToken });
        var snapshot = await server.Client.Market.GetSnapshotAsync(new() { PageToken = snapshotToken });
        return $"{string.Concat(listed.Symbols.Select(each => each.Symbol))} {string.Concat(snapshot.Symbols.Select(each => each.Symbol))}";
    }
}
