using AuctionEngine.Server.Access;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Desk;

/// <summary>Two days of a desk's work, through the tool, on a server with accounts and a journal.</summary>
public sealed class TwoDaysTests
{
    private TestServer server = null!;

    [Fact]
    public async Task The_desk_lists_opens_halts_mends_publishes_and_splits_and_the_next_day_opens_at_the_right_price()
    {
        using var folder = new ScratchFolder();
        var journal = folder.PathOf("exchange");
        var closes = folder.Write(
            "closes.csv",
            "Symbol,Previous Close\r\n" + string.Concat(Enumerable.Range(1, 500).Select(n => $"S{n:000},${n}.00\r\n")));
        string[] published;
        await using (server = await StartAsync(journal))
        {
            Assert.Contains("symbols_accepted=500", await DeskAsync($"desk list --file {closes} --strict"));
            await OpenAndRunAnIpoAsync();
            await HaltAndBustAsync();
            await CloseAndCorrectAsync();

            published = await ResultsAsync("");
            Assert.Equal(1 + 501, published.Length);
            Assert.Contains("2012-03-23,S100,100.00,200,auction,101.50,500,corrected,,,,300,1,0,1", published);
            Assert.Contains("2012-03-23,S500,500.00,0,fallback,500.00,0,fallback,,,,0,0,0,0", published);
            Assert.Contains("2012-03-23,ZIPO,,,,17.00,0,fallback,17.00,1000,auction,0,0,0,0", published);

            Assert.Contains("when the day rolls over at 17:00:00", await DeskAsync("desk split S100 2:1 --dry-run"));
            await DeskAsync("desk split S100 2:1 --strict");
            Assert.Matches("2012-03-23 17:00:00.000 +S100 +split 2:1", await DeskAsync("desk actions"));
            await DeskAsync("clock 20:00");
            Assert.Equal("No corporate action waits.\n", await DeskAsync("desk actions"));
        }

        await using (server = await StartAsync(journal))
        {
            Assert.Equal(published, await ResultsAsync(""));
            await DeskAsync("clock 2012-03-26T09:00");
            await DeskAsync("desk correct-close S500 499.00 --strict");

            // Market orders alone trade at the reference price, which is half of the corrected close.
            await CrossAsync("S100", "400 --type moo");
            await DeskAsync("clock 09:30");
            Assert.Equal("2012-03-26,S100,50.75,400,auction,,,,,,,0,0,0,0", (await ResultsAsync(" --by-size"))[1]);
            Assert.False(
                (await server.Client.Market.GetSnapshotAsync(
                    new() { Symbols = { "S100" } })).Symbols[0].ShortSaleRestricted);
            Assert.Equal(
                ["2012-03-23,S500,500.00,0,fallback,499.00,0,corrected,,,,0,0,0,0"],
                (await ResultsAsync(" --day 2012-03-23")).Except(published));
            published = await ResultsAsync(" --day all");
        }

        Assert.Equal(
            published,
            (await Running.Tool(["results", "--data", journal, "--format", "csv"]).EndsAsync()).Output.Lines);
        Assert.Equal(
            published,
            (await Running.Tool(["results", "-", "--format", "csv"], await ExportAsync(journal))
                .EndsAsync()).Output.Lines);
    }

    private static Task<TestServer> StartAsync(string journal) =>
        TestServer.StartAsync(options => options.WithData(journal) with
        {
            Accounts = TestServer.AccountsOf(("desk", Role.Desk), ("ALFA", Role.Member), ("BRVO", Role.Member)),
        });

    private async Task OpenAndRunAnIpoAsync()
    {
        await DeskAsync("desk list ZIPO 16.00 --ipo --strict");
        await DeskAsync("clock 09:00");
        await CrossAsync("S100", "200 100.00 --type loo");
        await DeskAsync("clock 10:00");
        await DeskAsync("desk ipo ZIPO --strict");
        await CrossAsync("ZIPO", "1000 17.00");
        await DeskAsync("desk release ZIPO --strict");
    }

    private async Task HaltAndBustAsync()
    {
        await DeskAsync("clock 11:00");
        await CrossAsync("S100", "50 10.00");
        await DeskAsync("desk halt S100 --note Erroneous --strict");
        Assert.Matches(
            "11:00:00.000 +S100 +2 +50 +10.00 +ALFA/\\w+ +BRVO/\\w+\n$",
            await DeskAsync("desk trades S100 --max-price 50"));
        Assert.Matches(
            "Trade 2 was 50 shares at 10.00, at 11:00:00: ALFA's \\w+ bought from BRVO's",
            await DeskAsync("desk bust S100 2 --dry-run"));
        await DeskAsync("desk bust S100 2 --strict");
        Assert.EndsWith("BROKEN\n", await DeskAsync("desk trades --broken"));
        await DeskAsync("desk resume S100 --strict");
        await CrossAsync("S100", "300 101.00");
    }

    private async Task CloseAndCorrectAsync()
    {
        await DeskAsync("clock 15:00");
        await CrossAsync("S100", "500 101.00 --type loc");
        await DeskAsync("clock 16:10");
        await DeskAsync("desk correct-official S100 101.50 --auction close --strict");
    }

    private async Task CrossAsync(string symbol, string terms)
    {
        await AsAsync("ALFA", $"order new {symbol} buy {terms} --strict");
        await AsAsync("BRVO", $"order new {symbol} sell {terms} --strict");
    }

    /// <summary>Results are public, so they need no token.</summary>
    private async Task<string[]> ResultsAsync(string flags) =>
        (await server.Tool($"results --format csv{flags}").EndsAsync()).Output.Lines;

    private Task<string> DeskAsync(string words) => AsAsync("desk", words);

    private async Task<string> AsAsync(string account, string words) =>
        (await server.Tool($"{words} --token {TestServer.TokenOf(account)}").EndsAsync()).Output.Text;
}
