using AuctionEngine.Server.Contracts;
using Grpc.Core;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

public sealed class DeskTests
{
    [Fact]
    public async Task A_preview_gives_the_price_the_depth_the_unfilled_market_shares_and_the_extension()
    {
        await using var server = await QuoteOnlyAsync();
        await server.Client.Orders.SubmitAsync(new() { Symbol = Symbol, Id = "m", Side = V1.Side.Buy, Qty = 500 });
        foreach (var price in (string[])["9.90", "10.00", "10.10"])
        {
            await server.Client.Orders.SubmitAsync(Order(price, V1.Side.Sell, price: price));
        }

        var preview = await server.Client.Desk.PreviewAsync(new() { Symbol = Symbol, Depth = 1 });
        Assert.Equal((V1.Auction.Halt, "10.10", 300, 200, V1.ExtensionReason.MarketOrders), (preview.Auction, preview.ExpectedPrice, preview.ExpectedShares, preview.UnfilledMarketShares, preview.WouldExtend));
        Assert.Equal([("10.00", 500, 200), ("10.10", 500, 300)], preview.Depth.Select(row => (row.Price, row.BuyShares, row.SellShares)));
        Assert.Equal("10:05:00", preview.ScheduledTime.ToCore().ToClockString());

        await FailsAsync(StatusCode.NotFound, () => server.Client.Desk.PreviewAsync(new() { Symbol = "NONE" }).ResponseAsync);
        await FailsAsync(StatusCode.FailedPrecondition, () => server.Client.Desk.PreviewAsync(new() { Symbol = Symbol, Auction = V1.Auction.Ipo }).ResponseAsync);
    }

    [Fact]
    public async Task Neither_a_preview_nor_a_dry_run_tells_when_an_IPO_will_end()
    {
        var told = new List<string>();
        foreach (var seed in (long[])[1, 2])
        {
            await using var server = await TestServer.StartAsync(options => options with { Sequencer = options.Sequencer with { Seed = seed } });
            await server.Client.Desk.ListAsync(new() { Symbol = Symbol, Price = "16.00", Ipo = true });
            var answers = new List<object>();
            for (var second = 25; second < 60; second++)
            {
                await server.AdvanceToAsync($"15:44:{second}");
                answers.Add(await server.Client.Desk.IpoAsync(new() { Symbol = Symbol, DryRun = true, RequestId = "r" }));
            }

            await server.Client.Desk.IpoAsync(new() { Symbol = Symbol });
            answers.Add(await server.Client.Desk.PreviewAsync(new() { Symbol = Symbol }));
            answers.Add(await server.Client.Market.ListSymbolsAsync(new()));
            told.Add(string.Join('\n', answers));
        }

        Assert.Contains("may end after 16:00:00", told[0]);
        Assert.Equal(told[0], told[1]);
    }

    [Theory]
    [InlineData("15:57", "halt ZVZZT", "resume ZVZZT", "This Quote-Only Period ends after 16:00:00, so there will be no Closing Auction; consider delay.")]
    [InlineData("09:26", "halt ZVZZT", "resume ZVZZT", "This Quote-Only Period ends after 09:30:00, so there will be no Opening Auction; consider delay.")]
    [InlineData("16:58", "halt ZVZZT", "resume ZVZZT", "The day ends at 17:00:00, before this Quote-Only Period does, so ZVZZT will go back to halted with no auction.")]
    [InlineData("15:00", "halt ZVZZT", "resume ZVZZT", null)]
    [InlineData("15:57", "delay ZVZZT --auction close --seconds 600;halt ZVZZT", "resume ZVZZT", null)]
    [InlineData("15:00", "", "halt ZVZZT --note News", "Unless ZVZZT is trading again by 16:00:00, there will be no Closing Auction.")]
    [InlineData("10:00", "halt ZVZZT;resume ZVZZT", "release ZVZZT", "No shares match, so trading would begin with no auction price.")]
    [InlineData("10:00", "", "correct-official ZVZZT 100.00 --auction open", "100.00 is more than 10% from the 10.00 that it replaces.")]
    [InlineData("10:00", "", "delay * --auction close --seconds 60", "This changes the auction of 1 symbol.")]
    [InlineData("10:00", "", "halt * --note News", "This changes the status of 1 symbol.")]
    public async Task A_dry_run_warns(string time, string before, string command, string? warning)
    {
        await using var server = await ListedAsync(time);
        foreach (var step in before.Split(';', StringSplitOptions.RemoveEmptyEntries))
        {
            await server.Tool($"desk {step}").EndsAsync();
        }

        var lines = (await server.Tool($"desk {command} --dry-run").EndsAsync()).Output.Lines;
        Assert.Contains(lines, line => line.Contains("dry_run", StringComparison.Ordinal) && line.Contains("accepted=true", StringComparison.Ordinal));
        Assert.Equal(warning is null ? [] : [$"warning: {warning}"], lines.Where(line => line.StartsWith("warning", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("15:44", null)]
    [InlineData(
        "15:45",
        "This Quote-Only Period lasts until 15:50:00 or later, so it will wait for the Closing Auction in place of its own.")]
    [InlineData(
        "15:57",
        "This Quote-Only Period lasts until 15:50:00 or later, so it will wait for the Closing Auction in place of its own.")]
    public async Task Under_us_2026_a_dry_run_warns_that_a_late_period_waits_for_the_close(string time, string? warning)
    {
        await using var server = await ListedAsync(
            time, options => options with { Sequencer = options.Sequencer with { Rulebook = Rulebook.Us2026 } });
        await server.Client.Desk.HaltAsync(new() { Symbol = Symbol });

        Assert.Equal(
            warning,
            (await server.Client.Desk.ResumeAsync(
                new() { Symbol = Symbol, DryRun = true })).Warnings.SingleOrDefault());
    }

    [Theory]
    [InlineData("10:01", "No shares match inside the collar, so trading would begin with no auction price.")]
    [InlineData("10:10", "The price would be 11.20, more than 10% from the reference of 10.00.")]
    public async Task Under_us_2026_a_dry_release_knows_that_the_auction_has_a_collar(string time, string warning)
    {
        await using var server = await ListedAsync(
            "10:00", options => options with { Sequencer = options.Sequencer with { Rulebook = Rulebook.Us2026 } });
        await server.Client.Desk.HaltAsync(new() { Symbol = Symbol });
        await server.Client.Desk.ResumeAsync(new() { Symbol = Symbol });
        await server.Client.Orders.SubmitAsync(Order("b", V1.Side.Buy, price: "11.20"));
        await server.Client.Orders.SubmitAsync(Order("s", V1.Side.Sell, price: "11.20"));
        await server.Tool($"clock {time}").EndsAsync();

        var answer = await server.Client.Desk.ReleaseAsync(new() { Symbol = Symbol, DryRun = true });

        Assert.Equal(warning, Assert.Single(answer.Warnings));
    }

    [Fact]
    public async Task A_dry_run_for_all_symbols_reaches_each_once_though_it_takes_them_a_few_at_a_time()
    {
        string[] symbols = [.. Enumerable
            .Range(0, (2 * Services.DeskDryRuns.SymbolsPerQuery) + 1)
            .Select(index => $"S{index}")];
        await using var server = await TestServer.StartAsync();
        await server.ListAsync(symbols);

        var answer = await server.Client.Desk.SuspendAsync(new()
        {
            Symbol = "*",
            Auction = V1.Auction.Close,
            DryRun = true,
        });
        Assert.Equal(symbols, answer.WouldPublish.Select(message => message.Symbol));
    }

    [Fact]
    public async Task A_preview_has_the_rows_asked_for_on_each_side_of_its_price()
    {
        await using var server = await QuoteOnlyAsync();
        foreach (var (index, price) in ((string[])["9.97", "9.98", "9.99", "10.01", "10.02", "10.03"]).Index())
        {
            await server.Client.Orders.SubmitAsync(Order($"b{index}", V1.Side.Buy, price: price));
            await server.Client.Orders.SubmitAsync(Order($"s{index}", V1.Side.Sell, price: price));
        }

        var preview = await server.Client.Desk.PreviewAsync(new() { Symbol = Symbol, Depth = 2 });
        Assert.Equal(["9.98", "9.99", "10.00", "10.01", "10.02"], preview.Depth.Select(row => row.Price));
    }

    [Fact]
    public async Task The_log_comes_in_pages_and_has_what_was_rejected()
    {
        await using var server = await QuoteOnlyAsync();
        await server.Client.Desk.LiftAsync(new() { Symbol = Symbol });
        var first = await server.Client.Desk.GetLogAsync(new() { PageSize = 3 });
        var second = await server.Client.Desk.GetLogAsync(new() { PageToken = first.NextPageToken });
        Assert.Equal(["List price=10.00", "Halt note=News", "Resume "], first.Entries.Select(entry => $"{entry.Action} {entry.Arguments}"));
        Assert.True(second is { NextPageToken: "", Entries: [{ Action: V1.CommandAction.Lift, Accepted: false, Message.Length: > 0 }] });
    }

    private static async Task<TestServer> QuoteOnlyAsync()
    {
        var server = await ListedAsync();
        await server.Client.Desk.HaltAsync(new() { Symbol = Symbol, Note = "News" });
        await server.Client.Desk.ResumeAsync(new() { Symbol = Symbol });
        return server;
    }
}
