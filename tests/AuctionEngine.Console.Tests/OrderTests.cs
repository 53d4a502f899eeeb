namespace AuctionEngine.WebConsole.Tests;

/// <summary>What is sent is what the user meant, once, whatever happens meanwhile.</summary>
public sealed class OrderTests : ConsoleTest
{
    private ILocator OpenShares => Card("Open orders").Locator("[data-heading=Open]");

    private ILocator Sent => Card("New order").GetByRole(AriaRole.Status);

    [BrowserTheory]
    [InlineData(Laptop)]
    [InlineData(Phone)]
    public async Task A_reduction_never_becomes_an_increase_or_puts_back_an_old_price(int width)
    {
        await StartAsync([.. FullMarket(), Order("AAA", "ALFA", "b", Side.Buy, 1_000, 10m)]);
        await OpenAsync("ticket/AAA", width);
        await Button("Change").ClickAsync();
        await SendAsync(
            Order("AAA", "B", "s", Side.Sell, 600, 10m),
            Command.Modify(default, "AAA", "b", null, 9.9m) with { Member = "ALFA" });
        await Field("Open quantity").FillAsync("800");
        await Button("Change order").ClickAsync();
        await Expect(ProblemOf("Open quantity")).ToContainTextAsync("Not changed: the order now has 400 open.");

        await Field("Open quantity").FillAsync("300");
        await Button("Change order").ClickAsync();
        await Expect(OpenShares).ToHaveTextAsync("300");
        await Expect(Card("Open orders").Locator("[data-heading=Price]")).ToHaveTextAsync("9.90");
    }

    [BrowserFact]
    public async Task An_order_is_sent_while_the_last_is_unanswered_and_takes_none_of_its_flags()
    {
        await StartAsync(Command.List(default, "AAA", 10m));
        await OpenAsync("ticket/AAA");
        var held = new TaskCompletionSource<IRoute>();
        await Page.RouteAsync(
            url => url.EndsWith("/v1/orders?", StringComparison.Ordinal), held.SetResult, new() { Times = 1 });
        await Page.GetByText("Display and flags").ClickAsync();
        await Field("Shares shown").FillAsync("0");
        await Field("Post only").CheckAsync();
        await Page.GetByText("Display and flags").ClickAsync();
        await EnterAsync(("Quantity", "100"), ("Price", "9"));
        await Expect(Sent).ToHaveTextAsync("Sending: Buy 100 AAA at 9, hidden, post only");

        await EnterAsync(("Quantity", "200"));
        await Expect(Card("Open orders").Locator("[data-heading=Type]")).ToHaveTextAsync(["Limit"]);
        await Field("Quantity").FillAsync("300");
        await (await held.Task).ContinueAsync();
        await Expect(Sent.Locator("p")).ToContainTextAsync(["Accepted: Buy 200", "Accepted: Buy 100"]);
        await Expect(Field("Quantity")).ToHaveValueAsync("300");

        await Page.GetByRole(AriaRole.Radio, new() { Name = "Buy" }).PressAsync("s");
        await Expect(Button("Sell 300 AAA at 9")).ToBeVisibleAsync();
    }

    [BrowserFact]
    public async Task A_desk_command_whose_answer_was_lost_is_carried_out_once_though_the_page_is_reloaded()
    {
        await StartAsync(
            Command.List(default, "AAA", 10m), Desk(CommandAction.Halt, "AAA"), Desk(CommandAction.Resume, "AAA"));
        await OpenAsync("desk/AAA");
        await Page.RouteAsync(
            "**/v1/desk/extend?",
            route => route.Request.PostData!.Contains("dryRun", StringComparison.Ordinal)
                ? route.ContinueAsync()
                : LoseAnswerAsync(route));
        await PreviewAsync("Extend", ("Seconds", "60"));
        await Button("Confirm").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("may or may not have gone through");

        await Page.UnrouteAllAsync();
        await Page.ReloadAsync();
        await PreviewAsync("Extend", ("Seconds", "60"));
        await ConfirmAsync("You sent this at 10:00:00, and no answer came.");
        Assert.Equal(MarketTime.At(new(2012, 3, 23), new TimeOnly(10, 6)), (await FindAsync("AAA"))!.ScheduledTime);

        await PreviewAsync("Extend", ("Seconds", "60"));
        await ConfirmAsync("This adds 1 min");
        await Expect(Standing).ToContainTextAsync("Halt Auction at 10:07:00");
    }

    [BrowserFact]
    public async Task A_member_prevents_self_trades_cancels_all_and_blocks_itself_until_the_desk_unblocks_it()
    {
        await StartAsync(
            Command.List(default, "AAA", 10m),
            Command.List(default, "CCC", 10m),
            Order("CCC", "ALFA", "c", Side.Buy, 700, 9m));
        await OpenAsync("ticket/AAA");
        await Field("Self-trade prevention").SelectOptionAsync("SELF_TRADE_PREVENTION_NEWEST");
        await EnterAsync(("Quantity", "100"), ("Price", "10"));
        await Expect(OpenShares).ToHaveTextAsync(["100", "700"]);
        await Page.GetByRole(AriaRole.Radio, new() { Name = "Sell" }).CheckAsync();
        await EnterAsync(("Quantity", "50"));
        await Expect(Card("Reports")).ToContainTextAsync("Cancelled 50 (self-trade prevention)");

        await Button("Cancel all").ClickAsync();
        await Button("Cancel the orders").ClickAsync();
        await Expect(OpenShares).ToHaveTextAsync(["700"]);
        await Button("Kill switch").ClickAsync();
        await Button("Block").ClickAsync();
        await Expect(Card("Open orders")).ToContainTextAsync("ALFA is blocked.");
        await Expect(OpenShares).ToHaveCountAsync(0);

        await GoAsync("desk/AAA");
        await PreviewAsync("Unblock a member", ("Member", "ALFA"));
        await ConfirmAsync();
        await PreviewAsync("Block a member", ("Member", "B"));
        await ConfirmAsync();
        await Expect(Card("Alerts").Locator("li")).ToContainTextAsync(
            ["B was blocked.", "ALFA was unblocked.", "ALFA was blocked."]);
    }

    [BrowserFact]
    public async Task Refusals_use_the_screens_words_and_go_when_the_form_changes()
    {
        await StartAsync(Command.List(default, "AAA", 10m));
        await OpenAsync("desk/AAA");
        await PreviewAsync("Official price", ("Price", "10"));
        await Expect(Dialog).ToContainTextAsync("is corrected with “Previous close”.");
        await Button("Close").ClickAsync();
        await PreviewAsync("Release", ("Lowest price", "low"));
        await Expect(ProblemOf("Lowest price")).ToContainTextAsync("Lowest price: expected a price");
        await Field("Lowest price").FillAsync("9");
        await Expect(ProblemOf("Lowest price")).ToHaveCountAsync(0);

        await Server.AdvanceToAsync("16:30");
        await GoAsync("ticket/AAA");
        await EnterAsync(("Quantity", "100"), ("Price", "10"));
        await Expect(Sent).ToContainTextAsync("send a limit order with the time in force “Through after hours”");
        await Field("Time in force").SelectOptionAsync("TIME_IN_FORCE_GTX");
        await Expect(Sent).ToBeEmptyAsync();
    }
}
