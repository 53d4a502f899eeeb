namespace AuctionEngine.WebConsole.Tests;

/// <summary>
/// The name shown is the name acted on, and the figures are legible, among 2,000 symbols and at both widths.
/// </summary>
public sealed class FullMarketTests : ConsoleTest
{
    private ILocator Symbols => Page.Locator(".rows a.symbol");

    [BrowserTheory]
    [InlineData(Laptop)]
    [InlineData(Phone)]
    public async Task The_heading_the_address_and_the_symbol_acted_on_are_one(int width)
    {
        await StartAsync(FullMarket());
        await OpenAsync("desk/AAA", width);
        await Field("Go to symbol").FillAsync("CCC");
        await PreviewAsync("Halt");
        await Expect(Field("Go to symbol")).ToHaveValueAsync("");
        await ConfirmAsync("Halt: AAA");
        await Expect(Standing).ToContainTextAsync("Halted");
        await Expect(Heading).ToHaveTextAsync("AAA");

        await GoAsync("symbol/AAA");
        await Expect(Card("Events")).ToBeVisibleAsync();
        await Field("Go to symbol").FillAsync("CCC");
        await PressAsync("Escape");
        await Expect(Field("Go to symbol")).ToHaveValueAsync("");
        await Expect(Heading).ToHaveTextAsync("AAA");

        await PressAsync("t");
        await Field("Symbol").FillAsync("ccc");
        await Page.ReloadAsync();
        await Expect(Field("Symbol")).ToHaveValueAsync("CCC");
    }

    [BrowserTheory]
    [InlineData(Laptop)]
    [InlineData(Phone)]
    public async Task The_search_and_the_keys_open_the_symbol_that_was_meant_and_Back_remembers_it(int width)
    {
        await StartAsync(FullMarket());
        await OpenAsync("market", width);
        await Field("Search symbols").FillAsync("ge");
        await Expect(Symbols).ToHaveTextAsync(["DZGE", "GE"]);
        await PressAsync("Enter");
        await Expect(Heading).ToHaveTextAsync("GE");

        await Page.GoBackAsync();
        await Field("Search symbols").PressAsync("Escape");
        await Expect(Page.GetByRole(AriaRole.Grid)).ToHaveAttributeAsync("aria-rowcount", "2001");

        // Sorted backwards, GE is followed by DZGE.
        await Button("Symbol").PressAsync("Enter");
        await PressAsync("ArrowDown");
        await Expect(Page.Locator("[aria-selected=true] a")).ToHaveTextAsync("DZGE");
        await Page.ReloadAsync();
        await Expect(Page.Locator("[aria-selected=true] a")).ToHaveTextAsync("DZGE");
        await Expect(Cell("DZGE", "symbol")).ToBeInViewportAsync();
    }

    [BrowserTheory]
    [InlineData(Laptop)]
    [InlineData(Phone)]
    public async Task Large_figures_keep_to_their_own_columns_and_a_halts_reason_is_whole(int width)
    {
        const string Reason = "News pending: the company has asked for time to answer a report about its accounts";
        await StartAsync(
        [
            .. FullMarket(), Desk(CommandAction.Halt, "CCC") with { Note = Reason },
            Order("DEAR", "A", "b", Side.Buy, 23_456_789, 122_150m, OrderType.Loc),
            Order("DEAR", "B", "s", Side.Sell, 1_234_567, 122_150m, OrderType.Loc),
        ]);
        await Server.AdvanceToAsync("15:59:55");
        await OpenAsync("market/CCC", width);
        await Expect(Page.Locator(".why")).ToContainTextAsync(Reason);
        await Expect(Cell("DEAR", "imbalance")).ToHaveTextAsync("Buy 22,222,222");
        Assert.Empty(await MisplacedAsync());

        await Server.AdvanceToAsync("16:00");
        await Expect(Cell("DEAR", "result")).ToHaveTextAsync("122150.00Close");
        await Expect(Cell("DEAR", "printed")).ToHaveTextAsync("1,234,567");
        Assert.Empty(await MisplacedAsync());
    }

    [BrowserTheory]
    [InlineData(Laptop)]
    [InlineData(Phone)]
    public async Task Latest_has_the_days_halts_and_its_largest_prints_and_follows_the_search(int width)
    {
        var crossing = Enumerable.Range(0, 150).SelectMany(number => new[] { Side.Buy, Side.Sell }
            .Select(side =>
                Order($"S{number:0000}", $"{side}", "o", side, 1_000 - number, 10m + (number % 90), OrderType.Loc)));
        await StartAsync(
            [.. FullMarket(), .. crossing, Desk(CommandAction.Halt, "CCC") with { Note = "News pending" }]);
        await Server.AdvanceToAsync("16:01");
        await OpenAsync("market", width);
        var items = Card("Latest").Locator("li");
        await Expect(items.First).ToContainTextAsync("S0000 Closing Auction: 1,000 shares");
        await Button("Notices").ClickAsync();
        await Expect(items).ToHaveTextAsync(["10:00:00CCC Halted: News pending"]);

        // CCC, being halted already, refuses this.
        await Server.Server.Sequencer.SubmitAsync(
            [new(Desk(CommandAction.Halt, "*") with { Note = "Power cut" }, "test", "")]);
        await Expect(items).ToContainTextAsync(["1,999 symbols Halted: Power cut", "CCC Halted: News pending"]);

        await Button("Prints").ClickAsync();
        await Field("Search symbols").FillAsync("s0149");
        await Expect(items).ToHaveTextAsync(["16:00:00S0149 Closing Auction: 851 shares at 69.00"]);
    }

    /// <summary>The cells whose text leaves them, or that are not where their heading is.</summary>
    private Task<string[]> MisplacedAsync() => Page.EvaluateAsync<string[]>(
        """
        () => [...document.querySelectorAll('.rows [role=gridcell]')].filter(cell => cell.checkVisibility()).filter(cell => {
          const text = document.createRange();
          text.selectNodeContents(cell);
          const [inner, outer] = [text.getBoundingClientRect(), cell.getBoundingClientRect()];
          const heading = document.querySelector(`.head > .${cell.className}`).getBoundingClientRect();
          const edge = document.querySelector('.grid').getBoundingClientRect().right;
          return inner.left < outer.left - 2 || inner.right > Math.min(edge, outer.right + 2) || Math.abs(heading.right - outer.right) > 2;
        }).map(cell => `${cell.className} ${cell.textContent}`)
        """);
}
