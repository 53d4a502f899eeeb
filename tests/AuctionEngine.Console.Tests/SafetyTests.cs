using System.Collections.Concurrent;
using AuctionEngine.Server.Access;

namespace AuctionEngine.WebConsole.Tests;

public sealed class SafetyTests : ConsoleTest
{
    [BrowserFact]
    public async Task Ids_names_and_notes_stay_text()
    {
        const string Note = "<img src=x onerror=alert(1)> & <b>more</b>";
        await StartAsync(Command.List(default, "ZVZZT", 10m));
        await OpenAsync("ticket/ZVZZT");
        await Field("Member").FillAsync("<i>");
        await Field("Quantity").FillAsync("100");
        await Field("Price").FillAsync("10");
        await Field("Order id").FillAsync("<script>");
        await Button("Buy 100 ZVZZT at 10").ClickAsync();
        await Expect(Card("Open orders").Locator("td.id")).ToHaveTextAsync("<script>");
        await Expect(Card("Reports").Locator("td.id")).ToHaveTextAsync("<script>");

        await SendAsync(Desk(CommandAction.Halt, "ZVZZT") with { Note = Note }, Desk(CommandAction.ForceCancel, "ZVZZT") with { Id = "<script>", Member = "<i>" });
        foreach (var (page, card, words) in new[] { ("desk", "Log", "id=<script> member=<i>"), ("symbol", "Events", Note), ("market", "Latest", Note) })
        {
            await GoAsync($"{page}/ZVZZT");
            await Expect(Card(card)).ToContainTextAsync(words);
            await Expect(Page.Locator("main :is(script, img)")).ToHaveCountAsync(0);
        }

        await GoAsync("symbol/%3Cscript%3E%");
        await Expect(Standing).ToHaveTextAsync("<SCRIPT>% is not listed.");
    }

    [BrowserFact]
    public async Task The_policy_stops_markup_inline_styles_and_calls_to_another_server()
    {
        await using var other = await TestServer.StartAsync();
        await StartAsync();
        await OpenAsync("market");
        var stopped = await Page.EvaluateAsync<string[]>(
            """
            other => new Promise(resolve => {
              const directives = new Set();
              document.addEventListener('securitypolicyviolation', event => directives.add(event.effectiveDirective).size === 3 && resolve([...directives].sort()));
              try { document.body.innerHTML = '<b>x</b>'; resolve(['markup was taken']); } catch { }
              document.body.setAttribute('style', 'color: red');
              fetch(`${other}/health`, { mode: 'no-cors' }).then(() => resolve(['the call was made']), () => { });
            })
            """,
            other.Server.ConsoleUrl).WaitAsync(TestServer.Patience);
        Assert.Equal(["connect-src", "require-trusted-types-for", "style-src-attr"], stopped);
        await Page.CloseAsync();
        Faults.Clear();
    }

    [BrowserFact]
    public async Task A_page_on_another_site_can_do_nothing_to_an_open_server()
    {
        await using var other = await TestServer.StartAsync();
        await StartAsync(Command.List(default, "ZVZZT", 10m));
        await OpenAsync("market");
        var console = Server.Server.ConsoleUrl;
        await Page.GotoAsync($"{other.Server.ConsoleUrl}/health");
        var responses = new ConcurrentQueue<IResponse>();
        Page.Response += (_, response) => responses.Enqueue(response);
        var outcomes = await Page.EvaluateAsync<string[]>(
            """
            async console => {
              const halt = { method: 'POST', body: '{"symbol": "ZVZZT"}' };
              const add = (tag, src) => new Promise((onload, onerror) => document.body.append(Object.assign(document.createElement(tag), { src, onload, onerror })));
              await Promise.allSettled([fetch(`${console}/v1/desk/halt`, { ...halt, mode: 'no-cors' }), add('iframe', console)]);
              const tries = [
                fetch(`${console}/v1/desk/halt`, { ...halt, headers: { 'Content-Type': 'application/json' } }),
                fetch(`${console}/v1/desk/log`),
                add('script', `${console}/console/vendor/uplot/uPlot.iife.min.js`),
              ];
              return (await Promise.allSettled(tries)).map(outcome => outcome.status);
            }
            """,
            console);
        Assert.Equal(["rejected", "rejected", "rejected"], outcomes);
        Assert.Equal([403], responses.Where(response => response.Url.StartsWith(console, StringComparison.Ordinal)).Select(response => response.Status).Distinct());
        Assert.Equal(TradingStatus.Regular, (await FindAsync("ZVZZT"))!.Status);

        // A link to the console is all that works.
        await Page.EvaluateAsync("console => location.href = console", console);
        await Expect(Cell("ZVZZT", "status")).ToHaveTextAsync("Regular");
    }

    [BrowserFact]
    public async Task Each_role_gets_its_own_pages_and_the_public_only_the_feed()
    {
        await StartAsync(
            options => options with { Accounts = TestServer.AccountsOf(("dana", Role.Desk), ("FIRM", Role.Member)) },
            Command.List(default, "ZVZZT", 10m), Order("ZVZZT", "FIRM", "own", Side.Buy, 100, 10m, OrderType.Loc), Order("ZVZZT", "B", "other", Side.Sell, 100, 10m, OrderType.Loc));
        await OpenAsync("symbol/ZVZZT");
        await Expect(Card("Events")).ToContainTextAsync("Regular");
        await Expect(Card("Supply and demand")).ToHaveCountAsync(0);
        await GoAsync("ticket");
        await Expect(Page.Locator("main")).ToContainTextAsync("This page needs an account with the member role.");

        await Page.Locator("main button").ClickAsync();
        await SignInAsync("guess");
        await Expect(Dialog).ToContainTextAsync("The token is not one of this server's.");
        await SignInAsync(TestServer.TokenOf("FIRM"));
        await Expect(Card("Open orders").Locator("td.id")).ToHaveTextAsync(["own"]);
        await Expect(Field("Member")).Not.ToBeEditableAsync();
        await GoAsync("desk");
        await Expect(Page.Locator("main")).ToContainTextAsync("This page needs the desk role, which the account FIRM does not have.");

        await Button("FIRM Sign out").ClickAsync();
        await Expect(Page.Locator("main")).ToContainTextAsync("This page needs an account with the desk role.");
        await Page.Locator("main button").ClickAsync();
        await SignInAsync($"Bearer {TestServer.TokenOf("dana")}");
        await Expect(Card("Actions")).ToBeVisibleAsync();
        await GoAsync("symbol/ZVZZT");
        await Expect(Page.GetByRole(AriaRole.Img, new() { Name = "Supply and demand curves" })).ToBeVisibleAsync();

        async Task SignInAsync(string token)
        {
            await Field("Token").FillAsync(token);
            await Field("Token").PressAsync("Enter");
        }
    }
}
