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
    public async Task The_desk_picks_the_trade_to_break_from_a_list()
    {
        await StartAsync(
            Command.List(default, "AAA", 10m), Order("AAA", "ALFA", "b", Side.Buy, 900, 10m),
            Order("AAA", "BRVO", "s1", Side.Sell, 100, 10m), Order("AAA", "CHLY", "s2", Side.Sell, 200, 10m));
        await OpenAsync("desk/AAA");
        await Button("Break trade").ClickAsync();
        await Expect(Dialog.Locator("[data-heading=Seller]")).ToHaveTextAsync(["CHLY", "BRVO"]);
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
        await Expect(Card("Waiting")).ToContainTextAsync("AAA Split 2:1");
        await PreviewAsync("Withdraw");
        await ConfirmAsync();
        await Expect(Card("Waiting")).Not.ToContainTextAsync("AAA Split 2:1");
    }

    private static Command[] Closing(string symbol, long shares) =>
        [
            Order(symbol, "A", "b", Side.Buy, shares, 10m, OrderType.Loc),
            Order(symbol, "B", "s", Side.Sell, shares, 10m, OrderType.Loc),
        ];
}
