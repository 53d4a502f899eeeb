namespace AuctionEngine.WebConsole.Tests;

public sealed class TicketTests : ConsoleTest
{
    private const string Series = "SPY120421C00140000";

    private ILocator OpenOrders => Card("Open orders").Locator("tbody tr");

    private ILocator Outcome => Card("New order").GetByRole(AriaRole.Status);

    [BrowserFact]
    public async Task A_member_enters_changes_and_cancels_an_order_and_sees_its_fills()
    {
        await StartAsync(Command.List(default, "ZVZZT", 10m));
        await OpenAsync("ticket/ZVZZT");
        await EnterAsync(("Quantity", "1,5"), ("Price", "10"));
        await Expect(ProblemOf("Quantity")).ToContainTextAsync("Quantity: expected a whole number");
        await EnterAsync(("Quantity", "1,500"), ("Price", "10.001"));
        await Expect(ProblemOf("Price")).ToContainTextAsync("Rejected: ");
        await EnterAsync(("Price", "10"), ("Order id", "b1"));
        await Expect(Outcome).ToHaveTextAsync("Accepted: Buy 1,500 Limit at 10.00 in ZVZZT, as b1 at 10:00:00");
        await Expect(ProblemOf("Price")).ToHaveCountAsync(0);

        // Shares that fill while the change is being typed must not be put back by it.
        await Button("Change").ClickAsync();
        await SendAsync(Order("ZVZZT", "B", "s", Side.Sell, 400, 10m));
        await Dialog.GetByLabel("Price").FillAsync("9.95");
        await Button("Change order").ClickAsync();
        await Expect(OpenOrders.Locator("td")).ToContainTextAsync(["ZVZZT", "b1", "Buy", "1,100", "9.95", "Limit", "Continuous"]);
        await Expect(Card("Fills").Locator("td")).ToHaveTextAsync(["10:00:00", "ZVZZT", "b1", "Buy", "400", "10.00", "Continuous", "1"]);

        await Button("Cancel").ClickAsync();
        await Expect(OpenOrders).ToHaveCountAsync(0);
        await Expect(Card("Reports")).ToContainTextAsync("Cancelled 1,100 (requested)");

        await SendAsync(new Command { Action = CommandAction.Bust, Symbol = "ZVZZT", Id = "1" });
        await Expect(Card("Reports")).ToContainTextAsync("Busted by the desk: trade 1, 400 at 10.00");
        await Expect(Card("Fills")).ToContainTextAsync("No fills yet.");

        // The price that is still in the form is no part of a market order.
        await Field("Type").SelectOptionAsync("ORDER_TYPE_MOC");
        await Page.GetByRole(AriaRole.Radio, new() { Name = "Short", Exact = true }).CheckAsync();
        await EnterAsync(("Quantity", "200"));
        await Expect(OpenOrders.Locator("td")).ToContainTextAsync(["Short", "200", "Market", "MOC", "Closing"]);
        await Server.AdvanceToAsync("15:55");
        await Expect(OpenOrders).ToContainTextAsync("Locked");
    }

    [BrowserFact]
    public async Task An_order_whose_answer_was_lost_is_entered_once_when_it_is_sent_again()
    {
        await StartAsync(Command.List(default, "ZVZZT", 10m));
        await OpenAsync("ticket/ZVZZT");
        await Page.RouteAsync(url => url.EndsWith("/v1/orders?", StringComparison.Ordinal), LoseAnswerAsync, new() { Times = 1 });
        await EnterAsync(("Quantity", "100"), ("Price", "10"));
        await Expect(Outcome).ToContainTextAsync("may or may not have gone through");
        Assert.Equal(1, (await FindAsync("ZVZZT"))!.OpenOrders);

        await EnterAsync(("Quantity", "100"));
        await Expect(Outcome).ToContainTextAsync("Accepted");
        Assert.Equal(1, (await FindAsync("ZVZZT"))!.OpenOrders);

        await EnterAsync(("Quantity", "100"));
        await Expect(OpenOrders).ToHaveCountAsync(2);
    }

    [BrowserFact]
    public async Task A_directed_order_gets_the_improved_price_and_the_desk_gets_its_alert()
    {
        await StartAsync(Command.List(default, "ZVZZT", 10m));
        await OpenAsync("desk");
        await PreviewAsync("Series", ("Symbol", Series));
        await ConfirmAsync();
        await Expect(Standing).ToContainTextAsync("Option series");
        await PreviewAsync("Market maker", ("Member", "MAKR"));
        await ConfirmAsync();

        await GoAsync("ticket/ZVZZT");
        await Expect(Field("Quantity")).ToBeVisibleAsync();
        await Expect(Field("Directed to")).ToBeHiddenAsync();
        await Field("Member").FillAsync("MAKR");
        await Field("Symbol").FillAsync(Series);
        await Button("Who may direct orders to me").ClickAsync();
        await Dialog.GetByLabel("Member").FillAsync("FIRM");
        await Button("Change the list").ClickAsync();
        await Expect(Dialog).ToHaveCountAsync(0);
        await Field("Type").SelectOptionAsync("ORDER_TYPE_MMPI");
        await EnterAsync(("Quantity", "10"), ("Price", "1.00"), ("Improve price", "1.02"), ("Order id", "m1"));
        await Expect(OpenOrders).ToContainTextAsync("improves to 1.02");

        await Server.AdvanceToAsync("10:00:00.25");
        await Field("Member").FillAsync("FIRM");
        await Field("Type").SelectOptionAsync("ORDER_TYPE_LIMIT");
        await Field("Capacity").SelectOptionAsync("CAPACITY_AGENCY");
        await Page.GetByRole(AriaRole.Radio, new() { Name = "Sell" }).CheckAsync();
        await EnterAsync(("Quantity", "12"), ("Directed to", "MAKR"), ("Order id", "s1"));
        await Expect(Card("Fills").Locator("td")).ToContainTextAsync(["s1", "Sell", "10", "1.02", "Directed"]);
        await Expect(OpenOrders).ToContainTextAsync("agency");

        await GoAsync("desk");
        await Expect(Card("Alerts")).ToContainTextAsync($"{Series} Market maker MAKR's order m1 reached the best price 0.25 s before FIRM's Directed Order s1 traded with it.");
    }
}
