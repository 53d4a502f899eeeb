namespace AuctionEngine.WebConsole.Tests;

public sealed class DeskTests : ConsoleTest
{
    [BrowserFact]
    public async Task An_IPO_goes_from_listing_to_release_and_shows_on_the_market_page()
    {
        await StartAsync();
        await OpenAsync("desk");
        await PreviewAsync("IPO", ("Symbol", "zipo"), ("Issue price", "16"));
        await Expect(Dialog).ToContainTextAsync("ZIPO Halted");
        Assert.Null(await FindAsync("ZIPO"));
        await ConfirmAsync();
        await Expect(Standing).ToContainTextAsync("Awaits IPO");

        await PreviewAsync("Start IPO");
        await ConfirmAsync("ZIPO Quote-only");
        await SendAsync(Order("ZIPO", "A", "b", Side.Buy, 1500, 18.50m), Order("ZIPO", "B", "s1", Side.Sell, 400, 16m), Order("ZIPO", "B", "s2", Side.Sell, 600, 18m));
        await Server.AdvanceToAsync("10:00:05");
        await PreviewAsync("Extend", ("Seconds", "90"));
        await ConfirmAsync("This adds 1 min 30 s to the period.", "IPO Auction extended: the desk asked for more time");
        await PreviewAsync("Hold");
        await ConfirmAsync("The period will have no end");

        // A tab that opens now learns of the hold from the snapshot.
        var desk = Page;
        await OpenAsync("market");
        await Expect(Page.Locator("[data-symbol=ZIPO] > *")).ToHaveTextAsync(
            ["ZIPO", "Quote-only", "IPO", "Held", "16.00", "16.00", "18.00", "+12.50%", "400", "Buy 1,100", "–", "–"]);
        await desk.CloseAsync();

        await GoAsync("desk/ZIPO");
        await Expect(Figure("Price")).ToHaveTextAsync("18.00");
        await PreviewAsync("Release", ("Lowest price", "16"), ("Highest price", "17.50"));
        await Expect(Dialog).ToContainTextAsync("The auction's price would be 18.00, above the highest accepted, 17.50.");
        await Expect(Button("Confirm")).ToBeDisabledAsync();

        // A preview is of the values as they stand, so changing one takes Confirm away.
        await Field("Highest price").FillAsync("18.25");
        await Expect(Button("Confirm")).ToBeHiddenAsync();
        await Button("Preview").ClickAsync();
        await ConfirmAsync("IPO Auction: 1,000 shares at 18.00", "more than 10% from the reference");
        await Expect(Card("Log").Locator("li")).ToContainTextAsync(["Release bid=16.00 ask=18.25", "Hold", "Extend seconds=90", "IPO", "List price=16.00 ipo"]);

        await GoAsync("market");
        await Expect(Cell("ZIPO", "status")).ToHaveTextAsync("Regular");
        await Expect(Cell("ZIPO", "result")).ToHaveTextAsync("18.00IPO");
        await Expect(Cell("ZIPO", "printed")).ToHaveTextAsync("1,000");
        await Expect(Cell("ZIPO", "change")).ToHaveTextAsync("+12.50%");
        await Expect(Cell("ZIPO", "countdown")).ToHaveTextAsync("5:59:55");
        await Cell("ZIPO", "paired").ClickAsync();
        await Expect(Figure("IPO Auction result")).ToHaveTextAsync("18.00");
        await Expect(Figure("Shares traded")).ToHaveTextAsync("1,000");
        await Expect(Page.GetByRole(AriaRole.Img, new() { Name = "Prices over time" })).ToBeVisibleAsync();
    }

    [BrowserFact]
    public async Task The_desk_halts_resumes_and_changes_the_schedule()
    {
        await StartAsync(Command.List(default, "ZVZZT", 10m), Command.List(default, "ZWZZT", 20m), Desk(CommandAction.Suspend, "ZWZZT") with { Auction = AuctionKind.Close });
        await OpenAsync("desk/ZVZZT");
        await Expect(Standing).ToContainTextAsync("Closing Auction at 16:00:00");
        await PreviewAsync("Delay", ("Seconds", "600"));
        await ConfirmAsync("delayed to 16:10:00");
        await Expect(Standing).ToContainTextAsync("Closing Auction at 16:10:00");

        // ZWZZT has been suspended already, which must not stop a command for every symbol.
        await PreviewAsync("Suspend", ("Symbol", "*"));
        await ConfirmAsync("No auction will be held");
        await Expect(Standing).ToContainTextAsync("Suspended");
        await PreviewAsync("Reinstate");
        await ConfirmAsync();
        await Expect(Standing).ToContainTextAsync("6:00:00");

        // Now only ZWZZT has something to reinstate.
        await PreviewAsync("Reinstate", ("Symbol", "*"));
        await ConfirmAsync("Taken by 1 of 2 symbols. Refused by ZVZZT");
        await Expect(Card("Log")).ToContainTextAsync("Taken by 1 of 2 symbols. Refused by ZVZZT");
        await Expect(Card("Log")).Not.ToContainTextAsync("Refused.");

        await PreviewAsync("Halt", ("Reason", "News pending"));
        await ConfirmAsync("ZVZZT Halted: News pending", "there will be no Closing Auction");
        await Expect(Standing).ToContainTextAsync("News pending");
        await PreviewAsync("Resume", ("Seconds", "45"));
        await ConfirmAsync();
        await Expect(Standing).ToContainTextAsync("Halt Auction at 10:00:45");
    }

    [BrowserFact]
    public async Task The_desk_corrects_its_mistakes()
    {
        await StartAsync(
            Command.List(default, "ZVZZT", 10m, ListingTraits.Restricted), Command.List(default, "ZIPO", 16m, ListingTraits.Ipo),
            Order("ZVZZT", "A", "b", Side.Buy, 300, 10m), Order("ZVZZT", "B", "s", Side.Sell, 100, 10m), Order("ZVZZT", "A", "c", Side.Buy, 100, 10m, OrderType.Loc));
        await OpenAsync("desk/ZVZZT");
        await PreviewAsync("Break trade", ("Trade id", "1"));
        await ConfirmAsync("Trade 1 at 10.00 broken", "cannot be restored");
        await PreviewAsync("Cancel order", ("Order id", "b"));
        await Expect(Dialog).ToContainTextAsync("This would be refused.");
        await Expect(Field("Member")).ToHaveAccessibleDescriptionAsync("Needed, unless the order has none");
        await Field("Member").FillAsync("A");
        await Button("Preview").ClickAsync();
        await ConfirmAsync("Buy Limit at 10.00, with 200 open and 0 filled.", "with nothing published");
        await PreviewAsync("Lift SSR");
        await ConfirmAsync("Short sale restriction off (lifted)");
        await PreviewAsync("Previous close", ("Price", "ten"));
        await Expect(ProblemOf("Price")).ToContainTextAsync("Price: expected a price such as");
        await Field("Price").FillAsync("100");
        await Button("Preview").ClickAsync();
        await ConfirmAsync("more than 10% from the 10.00 that it replaces");
        var corrected = await FindAsync("ZVZZT");
        Assert.Equal(((Price)100m, 1), (corrected!.PreviousClose, corrected.OpenOrders));

        await Card("Waiting").GetByRole(AriaRole.Link, new() { Name = "ZIPO" }).ClickAsync();
        await Expect(Standing).ToContainTextAsync("Awaits IPO");
        await PreviewAsync("Issue price", ("Price", "17"));
        await ConfirmAsync("Issue price changed to 17.00");

        await Server.AdvanceToAsync("16:00");
        await GoAsync("desk/ZVZZT");
        await Expect(Standing).ToContainTextAsync("After hours");
        await Button("Official price").ClickAsync();
        await Dialog.GetByLabel("Auction").SelectOptionAsync("AUCTION_CLOSE");
        await Field("Price").FillAsync("10.25");
        await Button("Preview").ClickAsync();
        await ConfirmAsync("Official close corrected to 10.25");
        await GoAsync("symbol/ZVZZT");
        await Expect(Figure("Closing Auction result")).ToHaveTextAsync("10.25");
        await GoAsync("market");
        await Expect(Cell("ZVZZT", "result")).ToHaveTextAsync("10.25Close");
        await Expect(Cell("ZIPO", "previous")).ToHaveTextAsync("17.00");
    }

    [BrowserFact]
    public async Task The_desk_supposes_an_order_and_enters_none()
    {
        await StartAsync(
            Command.List(default, "ZVZZT", 10m), Order("ZVZZT", "A", "b", Side.Buy, 100, 10m, OrderType.Loc),
            Order("ZVZZT", "B", "s1", Side.Sell, 100, 10m, OrderType.Loc),
            Order("ZVZZT", "B", "s2", Side.Sell, 300, 10.2m, OrderType.Loc));
        await OpenAsync("desk/ZVZZT");
        await Expect(Standing).ToContainTextAsync("Closing Auction");
        await PreviewAsync("Suppose an order", ("Quantity", "500"), ("Price", "10.20"));
        await Expect(Dialog.Locator("li")).ToContainTextAsync(
            ["With the order: 400 shares at 10.20", "Without it: 100 shares at 10.00", "It would get 400 of 500"]);
        await Expect(Button("Confirm")).ToHaveCountAsync(0);
        Assert.Equal(3, (await FindAsync("ZVZZT"))!.OpenOrders);
    }

    [BrowserFact]
    public async Task A_halt_takes_only_the_keyboard_and_Enter_twice_does_not_confirm_it()
    {
        await StartAsync(Command.List(default, "ZVZZT", 10m), Command.List(default, "ZWZZT", 20m));
        await OpenAsync("market");
        await Expect(Cell("ZWZZT", "symbol")).ToBeVisibleAsync();
        await PressAsync("ArrowDown", "ArrowDown", "d");
        await Expect(Heading).ToHaveTextAsync("ZWZZT");
        await PressAsync("Tab", "Tab", "Tab", "Tab", "Tab", "Tab");
        await Expect(Button("Halt")).ToBeFocusedAsync();

        await PressAsync("Enter", "Enter");
        await Expect(Button("Confirm")).ToBeEnabledAsync();
        await PressAsync("Enter");
        await Expect(Dialog).ToHaveCountAsync(0);
        Assert.Equal(TradingStatus.Regular, (await FindAsync("ZWZZT"))!.Status);

        await PressAsync("Enter", "m", "Enter");
        await Expect(Button("Confirm")).ToBeEnabledAsync();
        await PressAsync("Tab", "Enter");
        await Expect(Standing).ToContainTextAsync("Halted");
        Assert.Equal("m", (await FindAsync("ZWZZT"))!.Note);
    }
}
