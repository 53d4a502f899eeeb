namespace AuctionEngine.WebConsole.Tests;

public sealed class SymbolTests : ConsoleTest
{
    [BrowserFact]
    public async Task An_auction_that_is_called_off_says_so_and_a_print_after_the_close_is_the_result()
    {
        await StartAsync(Command.List(default, "AAA", 10m), Command.List(default, "CCC", 10m));
        await Server.AdvanceToAsync("15:56");
        await OpenAsync("symbol/AAA");
        await Expect(Figure("If it ran now")).ToHaveTextAsync("No match");
        await SendAsync(Desk(CommandAction.CorrectClose, "AAA") with { Price = 10.5m });
        await Expect(Page.Locator(".figures")).ToContainTextAsync("prev. close 10.50");
        await SendAsync(
            Desk(CommandAction.Suspend, "AAA") with { Auction = AuctionKind.Close }, Desk(CommandAction.Halt, "CCC"));
        await Expect(Figure("Closing Auction")).ToHaveTextAsync("Called off");
        await Expect(Figure("If it ran now")).ToHaveCountAsync(0);

        await Server.AdvanceToAsync("16:01");
        await Expect(Page.Locator(".figures")).ToContainTextAsync("Called offsuspended by the deskOfficial price");
        await GoAsync("symbol/CCC");
        await Expect(Page.Locator(".figures")).ToContainTextAsync("Called offtrading was stopped");

        await GoAsync("market");
        await SendAsync(
            Desk(CommandAction.Resume, "CCC"),
            Order("CCC", "A", "b", Side.Buy, 300, 10.2m) with { TimeInForce = TimeInForce.Gtx },
            Order("CCC", "B", "s", Side.Sell, 300, 10.2m) with { TimeInForce = TimeInForce.Gtx });
        await Server.AdvanceToAsync("16:30");
        await Expect(Cell("CCC", "result")).ToHaveTextAsync("10.20Halt");
        await Page.ReloadAsync();
        await Expect(Cell("CCC", "result")).ToHaveTextAsync("10.20Halt");
    }

    [BrowserFact]
    public async Task Every_auction_can_be_reached_and_stays_chosen_and_an_earlier_day_has_its_date()
    {
        await StartAsync(
            options => options with { Sequencer = options.Sequencer with { Start = new(9, 0) } },
            Command.List(default, "AAA", 10m));
        await Server.AdvanceToAsync("10:00");
        await SendAsync(Order("AAA", "ALFA", "b", Side.Buy, 100, 10m), Order("AAA", "B", "s", Side.Sell, 100, 10m));
        for (var hour = 11; hour <= 14; hour++)
        {
            foreach (var minute in new[] { 0, 30 })
            {
                await SendAsync(Desk(CommandAction.Halt, "AAA"), Desk(CommandAction.Resume, "AAA"));
                await Server.AdvanceToAsync($"{hour}:{minute:00}");
            }
        }

        await OpenAsync("symbol/AAA");
        await Field("Earlier auctions").SelectOptionAsync(new SelectOptionValue { Label = "Open 09:28" });
        await Expect(Figure("Opening Auction result")).ToHaveTextAsync("No match");
        await Field("Earlier auctions").SelectOptionAsync(new SelectOptionValue { Label = "Halt 10:00" });
        await Page.ReloadAsync();
        await Expect(Page.Locator(".figures")).ToContainTextAsync("at 10:05:00");

        await Page.GetByRole(AriaRole.Img, new() { Name = "Prices over time" }).FocusAsync();
        await PressAsync("Home", "ArrowRight");
        await Expect(Card("Price").Locator(".legend li")).ToContainTextAsync(["Reference10.00", "10:00:05"]);

        await Server.Server.Sequencer.AdvanceToAsync(MarketTime.At(new(2012, 3, 26), new TimeOnly(9, 0)));
        foreach (var (page, card) in new[]
        {
            ("symbol", "Events"),
            ("desk", "Log"),
            ("ticket", "Reports"),
            ("ticket", "Fills"),
            ("market", "Latest"),
        })
        {
            await GoAsync($"{page}/AAA");
            await Expect(Card(card)).ToContainTextAsync("2012-03-23 10:00:00");
        }
    }
}
