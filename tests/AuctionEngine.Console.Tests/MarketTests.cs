namespace AuctionEngine.WebConsole.Tests;

public sealed class MarketTests : ConsoleTest
{
    private ILocator Symbols => Page.Locator(".rows a.symbol");

    [BrowserFact]
    public async Task Ten_thousand_symbols_are_live_sorted_and_searched_with_only_a_screenful_drawn()
    {
        await StartAsync([.. Enumerable.Range(0, 10_000).Select(number => Command.List(default, $"S{number:0000}", 10m + (number % 90)))]);
        await OpenAsync("market");
        await Expect(Page.GetByRole(AriaRole.Grid)).ToHaveAttributeAsync("aria-rowcount", "10001");
        await Page.Keyboard.PressAsync("End");
        await Expect(Cell("S9999", "previous")).ToHaveTextAsync("19.00");
        await Expect(Cell("S9999", "symbol")).ToBeInViewportAsync();
        Assert.InRange(await Symbols.CountAsync(), 10, 40);

        await SendAsync(
            Order("S7000", "A", "b", Side.Buy, 900, 500m, OrderType.Loc), Order("S0042", "A", "s", Side.Sell, 10_000, 1m, OrderType.Loc), Command.List(default, "LATE", 7m));
        await Server.AdvanceToAsync("15:55");
        await Button("Imbalance").ClickAsync();
        await Expect(Page.Locator(".rows .imbalance")).ToContainTextAsync(["Sell 10,000", "Buy 900", "None"]);
        await Expect(Cell("S0042", "countdown")).ToHaveTextAsync("5:00");
        await Expect(Button("In auction 10,001")).ToBeVisibleAsync();

        await Field("Search symbols").FillAsync("s9999, late");
        await Expect(Symbols).ToHaveTextAsync(["S9999", "LATE"]);
        await Expect(Cell("LATE", "previous")).ToHaveTextAsync("7.00");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Figure("Reference price")).ToHaveTextAsync("19.00");
    }

    [BrowserFact]
    public async Task A_days_results_go_when_the_next_day_begins()
    {
        await StartAsync(Command.List(default, "BRK.A+", 10m), Order("BRK.A+", "A", "b", Side.Buy, 100, 10.5m, OrderType.Loc), Order("BRK.A+", "B", "s", Side.Sell, 100, 10.5m, OrderType.Loc));
        await OpenAsync("market");
        await Server.AdvanceToAsync("17:00");
        await Expect(Cell("BRK.A+", "status")).ToHaveTextAsync("Closed");
        await Expect(Cell("BRK.A+", "result")).ToHaveTextAsync("10.50Close");
        await Expect(Card("Latest")).ToContainTextAsync("Closing Auction: 100 shares at 10.50");

        await Server.Server.Sequencer.AdvanceToAsync(MarketTime.At(new(2012, 3, 26), new TimeOnly(9, 28)));
        await Expect(Cell("BRK.A+", "result")).ToHaveTextAsync("–");
        await Expect(Cell("BRK.A+", "previous")).ToHaveTextAsync("10.50");

        // The Symbol page still has it.
        await Symbols.ClickAsync();
        await Button("Close 03-23").ClickAsync();
        await Expect(Figure("Closing Auction result")).ToHaveTextAsync("10.50");
    }

    [BrowserFact]
    public async Task Latest_has_what_the_server_still_holds_of_a_feed_that_outgrew_its_memory()
    {
        await StartAsync(
            options => options with { Sequencer = options.Sequencer with { MaxFeedBytes = 20_000 } },
            [.. Enumerable.Range(0, 10).Select(number => Command.List(default, $"S{number}", 10m))]);
        await Server.AdvanceToAsync("16:01");
        await SendAsync(Desk(CommandAction.Halt, "S7") with { Note = "News pending" });
        Assert.True(Server.Server.Sequencer.Feed.First > 1);

        await OpenAsync("market");
        await Expect(Card("Latest").Locator("li")).ToHaveTextAsync(["16:01:00S7 Halted: News pending"]);
    }

    [BrowserFact]
    public async Task Every_page_fits_a_phone_in_light_and_in_dark()
    {
        await StartAsync(
            Command.List(default, "ZVZZT", 1234.56m), Order("ZVZZT", "ALFA", new('x', 64), Side.Buy, 999_999_999, 1234.56m, OrderType.Loc), Order("ZVZZT", "B", "s", Side.Sell, 500, 1234.5m, OrderType.Loc));
        await Server.AdvanceToAsync("15:56");
        await OpenAsync("market");
        await Page.SetViewportSizeAsync(375, 700);
        foreach (var (page, words) in new[] { ("market", "999,999,499"), ("symbol", "999,999,499"), ("desk", "Matched"), ("ticket", "Locked") })
        {
            await GoAsync($"{page}/ZVZZT");
            await Expect(Page).ToHaveTitleAsync(new System.Text.RegularExpressions.Regex($"(?i){page}"));
            await Expect(Page.Locator("main")).ToContainTextAsync(words);
            Assert.Empty(await TooWideAsync());
        }

        await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await Expect(Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(14, 19, 26)");
        await Button("Switch between light and dark").ClickAsync();
        await Page.ReloadAsync();
        await Expect(Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(244, 245, 248)");
    }
}
