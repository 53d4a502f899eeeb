namespace AuctionEngine.WebConsole.Tests;

/// <summary>Price bands, pauses, market-wide halts and corporate actions.</summary>
public sealed class PauseTests : ConsoleTest
{
    [BrowserFact]
    public async Task A_Limit_State_becomes_a_pause_whose_collar_widens()
    {
        await StartAsync(Us2026, Command.List(default, "ZVZZT", 10m), Command.List(default, "CALM", 10m));
        await OpenAsync("market");
        await SendAsync(Order("ZVZZT", "ALFA", "b", Side.Buy, 100, 13m));
        await Expect(Cell("ZVZZT", "status")).ToHaveTextAsync("Limit up");
        await Expect(Card("Latest")).ToContainTextAsync("ZVZZT Limit State: limit up at 11.00");
        await Button("Limit State 1").ClickAsync();
        await Expect(Page.Locator(".rows a.symbol")).ToHaveTextAsync(["ZVZZT"]);

        // A tab that opens now has the bands from the snapshot.
        var market = Cell("ZVZZT", "status");
        await Button("All 2").ClickAsync();
        await OpenAsync("symbol/ZVZZT");
        await Expect(Figure("Price bands")).ToHaveTextAsync("9.00 – 11.00");
        await Expect(Page.GetByRole(AriaRole.Img, new() { Name = "Price bands over time" })).ToBeVisibleAsync();

        await Server.AdvanceToAsync("10:00:15");
        await Expect(market).ToHaveTextAsync("Paused");
        await Expect(Standing).ToContainTextAsync("a Limit State did not end in time");
        await Expect(Figure("Price bands")).ToHaveCountAsync(0);
        await Expect(Figure("Collar")).ToHaveTextAsync("9.00 – 11.55");

        await SendAsync(Order("ZVZZT", "A", "high", Side.Buy, 100, 13m), Order("ZVZZT", "B", "s", Side.Sell, 100, 13m));
        await GoAsync("desk/ZVZZT");
        await Expect(Card("If it ran now").Locator(".figure").First)
            .ToHaveTextAsync("PriceNo match13.00 with no collar");
        await GoAsync("symbol/ZVZZT");
        await Server.AdvanceToAsync("10:05:20");
        await Expect(Figure("Collar")).ToHaveTextAsync("9.00 – 12.10");
        await Expect(Card("Price")).ToContainTextAsync("Collar high");
        await Expect(Card("Events")).ToContainTextAsync("Halt Auction extended: the price is outside the collar");
    }

    [BrowserFact]
    public async Task The_desk_lists_in_the_first_tier_and_halts_the_whole_market()
    {
        await StartAsync(Us2026, Command.List(default, "ZVZZT", 10m));
        await OpenAsync("desk");
        await Button("Stock").ClickAsync();
        await Field("Symbol").FillAsync("BIG");
        await Field("Previous close").FillAsync("100");
        await Field("Tier 1, with the narrower price bands").CheckAsync();
        await Button("Preview").ClickAsync();
        await ConfirmAsync("Price bands 95.00 – 105.00");
        await Expect(Standing).ToContainTextAsync("Tier 1");

        await PreviewAsync("Halt all", ("Reason", "Power cut"));
        await ConfirmAsync("ZVZZT Halted: Power cut", "BIG Halted: Power cut");
        await PreviewAsync("Resume all", ("Seconds", "30"));
        await ConfirmAsync("ZVZZT Quote-only", "BIG Quote-only");
        await Server.AdvanceToAsync("10:01");
        await Expect(Standing).ToContainTextAsync("Regular");

        await Button("Circuit breaker").ClickAsync();
        await Field("Level").SelectOptionAsync("3");
        await Button("Preview").ClickAsync();
        await ConfirmAsync("ZVZZT Halted: market-wide circuit breaker");
        await Expect(Card("Log")).ToContainTextAsync("Circuit breaker level=3");
        await GoAsync("market");
        await Expect(Page.Locator(".rows .status")).ToHaveTextAsync(["Breaker", "Breaker"]);
    }

    [BrowserFact]
    public async Task Corporate_actions_blocks_and_the_desks_cancels_have_their_sentences()
    {
        await StartAsync(
            Command.List(default, "ZVZZT", 10m), Command.List(default, "GONE", 10m),
            Order("ZVZZT", "ALFA", "a", Side.Buy, 100, 9m), Order("ZVZZT", "ALFA", "b", Side.Buy, 200, 9m),
            Desk(CommandAction.ForceCancel, "ZVZZT") with { Id = "a", Member = "ALFA" },
            Desk(CommandAction.Block, "") with { Member = "ALFA" });
        await OpenAsync("ticket");
        await Expect(Card("Reports").Locator("td.prose"))
            .ToContainTextAsync(["Cancelled 200 (kill switch)", "Blocked: new orders", "Cancelled 100 by the desk"]);

        await GoAsync("market");
        await SendAsync(
            Desk(CommandAction.CorrectClose, "ZVZZT") with { Price = 10.5m },
            Desk(CommandAction.Dividend, "ZVZZT") with { Price = 0.25m }, Desk(CommandAction.Delist, "GONE"));
        await Expect(Card("Latest")).ToContainTextAsync("ZVZZT Previous close corrected to 10.50");
        await Server.AdvanceToAsync("18:00");
        await Expect(Card("Latest")).ToContainTextAsync("ZVZZT Dividend of 0.25; the previous close is now 10.25");
        await Expect(Card("Latest")).ToContainTextAsync("GONE Delisted");
        await Expect(Page.Locator(".rows a.symbol")).ToHaveTextAsync(["ZVZZT"]);
        await Expect(Cell("ZVZZT", "previous")).ToHaveTextAsync("10.25");
    }
}
