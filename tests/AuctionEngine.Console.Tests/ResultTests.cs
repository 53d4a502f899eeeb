using System.Text;

namespace AuctionEngine.WebConsole.Tests;

/// <summary>The day's results and trades, and listing from a file.</summary>
public sealed class ResultTests : ConsoleTest
{
    [BrowserTheory]
    [InlineData(Laptop)]
    [InlineData(Phone)]
    public async Task The_days_results_come_by_size_and_as_a_file(int width)
    {
        await StartAsync([.. FullMarket(), .. Closing("AAA", 300), .. Closing("CCC", 5_000)]);
        await Server.AdvanceToAsync("16:01");
        await OpenAsync("market", width);
        await Page.GetByRole(AriaRole.Link, new() { Name = "The day's results" }).ClickAsync();
        await Expect(
            Card("Results").Locator("[data-heading='Close shares']")).ToContainTextAsync(["5,000", "300", "0"]);
        Assert.Empty(await TooWideAsync());

        var download = await Page.RunAndWaitForDownloadAsync(() => Button("Download CSV").ClickAsync());
        var lines = await File.ReadAllLinesAsync(await download.PathAsync());
        Assert.Equal(("results-2012-03-23.csv", 2_001), (download.SuggestedFilename, lines.Length));
        Assert.StartsWith(
            "date,symbol,open_price,open_shares,open_source,close_price,close_shares,",
            lines[0],
            StringComparison.Ordinal);
        Assert.Equal("2012-03-23,CCC,,,,10.00,5000,auction,,,,0,0,0,0", lines[1]);
    }

    [BrowserFact]
    public async Task An_earlier_days_results_can_be_chosen_and_searched_and_show_a_correction()
    {
        await StartAsync(
            [Command.List(default, "AAA", 10m), Command.List(default, "CCC", 10m), .. Closing("AAA", 300)]);
        await Server.AdvanceToAsync("16:01");
        await SendAsync(Desk(CommandAction.CorrectOfficial, "AAA") with { Auction = AuctionKind.Close, Price = 10.1m });
        await Server.Server.Sequencer.AdvanceToAsync(MarketTime.At(new(2012, 3, 26), new TimeOnly(10, 0)));
        await OpenAsync("results");
        var closes = Card("Results").Locator("[data-heading=Close]");
        await Expect(closes).ToHaveTextAsync(["–", "–"]);

        await Field("Day").SelectOptionAsync("2012-03-23");
        await Expect(closes).ToHaveTextAsync(["was 10.0010.10", "no auction10.00"]);
        await Field("Search symbols").FillAsync("aaa");
        var download = await Page.RunAndWaitForDownloadAsync(() => Button("Download CSV").ClickAsync());
        var lines = await File.ReadAllLinesAsync(await download.PathAsync());
        Assert.StartsWith("2012-03-23,AAA,,,,10.10,300,", Assert.Single(lines[1..]), StringComparison.Ordinal);
    }

    [BrowserTheory]
    [InlineData(Laptop)]
    [InlineData(Phone)]
    public async Task The_desk_picks_the_trade_to_break_from_a_list(int width)
    {
        await StartAsync(
            Command.List(default, "AAA", 10m), Order("AAA", "ALFA", "b", Side.Buy, 90_000, 10m),
            Order("AAA", "BRVO", "s1", Side.Sell, 100, 10m), Order("AAA", "CHLY", "s2", Side.Sell, 20_000, 10m));
        await OpenAsync("desk/AAA", width);
        await Button("Break trade").ClickAsync();
        await Expect(Dialog.Locator("[data-heading=Seller]")).ToHaveTextAsync(["CHLY", "BRVO"]);
        Assert.Empty(await TooWideAsync());
        await Field("Find").FillAsync("brvo");
        await Expect(Dialog.Locator("[data-heading=Shares]")).ToHaveTextAsync(["100"]);
        await Button("Trade 1").ClickAsync();
        await ConfirmAsync("100 shares at 10.00, at 10:00:00", "ALFA's b bought from BRVO's s1");

        await Button("Break trade").ClickAsync();
        await Expect(Dialog.Locator("[data-heading=Seller]")).ToHaveTextAsync(["CHLY"]);
    }

    [BrowserFact]
    public async Task A_file_is_listed_whole_or_not_at_all_and_a_corporate_action_waits_in_view()
    {
        await StartAsync(Command.List(default, "AAA", 10m));
        await OpenAsync("desk/AAA");
        await Button("From a file").ClickAsync();
        foreach (var (text, words) in new[]
        {
            ("Symbol,Previous Close,IPO\nBBB,10,yes\n", "Line 1: expected the headings"),
            ("Symbol,Previous Close\nBBB,1,234.50\n", "Line 2: expected 2 cells"),
            ("Symbol,Previous Close\nBBB,10\n\nCCC,ten\n", "Line 4, price: expected a price"),
            ("Symbol,Previous Close\nBBB,10\nAAA,11\n", "Line 3: "),
            ("\uFEFFName,Symbol,Previous Close,Flags\r\n\"B, Inc.\",bbb,10.5,\r\nC,CCC,16,ipo\r\n", "This would list 2"),
        })
        {
            await Field("File").SetInputFilesAsync(new FilePayload
            {
                Name = "list.csv",
                MimeType = "text/csv",
                Buffer = Encoding.UTF8.GetBytes(text),
            });
            await Button("Preview").ClickAsync();
            await Expect(Dialog).ToContainTextAsync(words);
        }

        await ConfirmAsync();
        Assert.Equal((Price)10.5m, (await FindAsync("BBB"))!.PreviousClose);
        Assert.Equal(ListingTraits.Ipo, (await FindAsync("CCC"))!.Traits);

        await PreviewAsync("Split", ("New shares to old", "2:1"));
        await ConfirmAsync();
        await PreviewAsync("Dividend", ("Amount for each share", "0.25"));
        await ConfirmAsync();
        await PreviewAsync("Delist");
        await ConfirmAsync();
        await Expect(Card("Waiting").Locator("li"))
            .ToHaveTextAsync(["AAA Split 2:1", "AAA Dividend of 0.25", "AAA Delisting"]);
        await PreviewAsync("Withdraw");
        await ConfirmAsync();
        await Expect(Card("Waiting").Locator("li")).ToHaveCountAsync(0);
    }

    private static Command[] Closing(string symbol, long shares) =>
        [
            Order(symbol, "A", "b", Side.Buy, shares, 10m, OrderType.Loc),
            Order(symbol, "B", "s", Side.Sell, shares, 10m, OrderType.Loc),
        ];
}
