using System.Security.Cryptography.X509Certificates;
using AuctionEngine.Journal;
using AuctionEngine.Server.Access;

namespace AuctionEngine.WebConsole.Tests;

public sealed class ConnectionTests : ConsoleTest
{
    private ILocator Banner => Page.Locator("#banner");

    [BrowserFact]
    public async Task It_says_when_the_server_is_gone_and_catches_up_after_a_restart()
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            await StartAsync(options => options.WithData(folder.FullName), Command.List(default, "ZVZZT", 10m), Order("ZVZZT", "ALFA", "b", Side.Buy, 300, 10m), Order("ZVZZT", "B", "s1", Side.Sell, 100, 10m));
            await OpenAsync("ticket/ZVZZT");
            var quantities = Card("Fills").Locator("[data-heading=Quantity]");
            await Expect(quantities).ToHaveTextAsync(["100"]);
            await Field("Quantity").FillAsync("77");

            var port = Server.Server.Port;
            await Server.DisposeAsync();
            await Expect(Banner).ToContainTextAsync("The server is not answering. What you see is as of 10:00:00.");
            await Expect(Page.Locator("#link")).ToHaveTextAsync("Offline");

            await StartAsync(options => options.WithData(folder.FullName) with { Port = port }, Order("ZVZZT", "B", "s2", Side.Sell, 50, 10m), Desk(CommandAction.Halt, "ZVZZT"));
            await Expect(Banner).ToBeEmptyAsync();
            await Expect(Standing).ToContainTextAsync("Halted");
            await Expect(quantities).ToHaveTextAsync(["50", "100"]);
            await Expect(Field("Quantity")).ToHaveValueAsync("77");

            // A server with no journal is a new run, and nothing of the old one may stay.
            await Server.DisposeAsync();
            await StartAsync(options => options with { Port = port }, Command.List(default, "ZNEW", 5m));
            await Expect(Standing).ToHaveTextAsync("ZVZZT is not listed.");
            await Expect(quantities).ToHaveCountAsync(0);
            await GoAsync("market");
            await Expect(Page.Locator(".rows a.symbol")).ToHaveTextAsync(["ZNEW"]);
        }
        finally
        {
            await Server.DisposeAsync();
            folder.Delete(recursive: true);
        }
    }

    [BrowserFact]
    public async Task Latest_keeps_its_news_through_a_reconnect_and_gains_what_it_missed()
    {
        await StartAsync(Command.List(default, "AAA", 10m), Command.List(default, "CCC", 10m));
        await OpenAsync("market");
        await SendAsync(Desk(CommandAction.Halt, "AAA") with { Note = "Seen" });
        var items = Card("Latest").Locator("li");
        await Expect(items).ToHaveTextAsync(["10:00:00AAA Halted: Seen"]);

        await Page.RouteAsync("**/v1/**", route => route.AbortAsync());
        await Expect(Page.Locator("#link")).ToHaveTextAsync("Offline");
        await SendAsync(Desk(CommandAction.Halt, "CCC") with { Note = "Missed" });
        await Page.UnrouteAllAsync(new() { Behavior = UnrouteBehavior.Wait });
        await Expect(items).ToHaveTextAsync(["10:00:00CCC Halted: Missed", "10:00:00AAA Halted: Seen"]);
    }

    [BrowserFact]
    public async Task Over_TLS_a_member_signs_in_and_trades()
    {
        var folder = Directory.CreateTempSubdirectory();
        var (file, key) = Certificates.SelfSigned(folder.FullName, "console");
        using var certificate = X509Certificate2.CreateFromPemFile(file, key);
        folder.Delete(recursive: true);
        await StartAsync(
            options => options with
            {
                Certificate = certificate,
                Accounts = TestServer.AccountsOf(("FIRM", Role.Member)),
            },
            Command.List(default, "ZVZZT", 10m), Order("ZVZZT", "B", "s", Side.Sell, 100, 10m));
        await OpenAsync("ticket/ZVZZT");
        Assert.StartsWith("https://", Page.Url, StringComparison.Ordinal);
        await Page.Locator("main button").ClickAsync();
        await Field("Token").FillAsync(TestServer.TokenOf("FIRM"));
        await PressAsync("Enter");
        await EnterAsync(("Quantity", "100"), ("Price", "10"));
        await Expect(Card("Fills").Locator("[data-heading=Quantity]")).ToHaveTextAsync(["100"]);
    }

    [NatsBrowserFact]
    public async Task A_standby_shows_the_market_and_takes_an_order_only_once_it_has_taken_over()
    {
        using var nats = new Journal.Tests.NatsNode();
        nats.Start();
        var place = new JournalPlace.Nats(NatsAddress.Parse(nats.Url, Partition.Whole, new()));
        await StartAsync(options => options.WithJournal(place), Command.List(default, "ZVZZT", 10m));
        await using var writer = Server;
        await StartAsync(options => options.WithJournal(place));
        await OpenAsync("ticket/ZVZZT");
        await Expect(Banner).ToContainTextAsync("This server is a standby.");
        await Expect(Standing).ToContainTextAsync("Regular");
        await EnterAsync(("Quantity", "100"), ("Price", "10"));
        await Expect(Button("Send again")).ToBeVisibleAsync();

        await writer.DisposeAsync();
        await Expect(Banner).ToBeEmptyAsync();
        await Button("Send again").ClickAsync();
        await Expect(Card("Open orders").Locator("[data-heading=Open]")).ToHaveTextAsync(["100"]);
        await Page.CloseAsync();
        await Server.DisposeAsync();
    }

    [BrowserFact]
    public async Task The_desk_can_act_while_other_windows_stream_on_all_of_the_browsers_connections()
    {
        await StartAsync(Command.List(default, "ZVZZT", 10m));
        await OpenAsync("desk/ZVZZT");
        await PreviewAsync("Halt");
        await Expect(Button("Confirm")).ToBeEnabledAsync();
        var (desk, confirm) = (Standing, Button("Confirm"));

        // With the desk's own, these make seven streams for six connections.
        for (var window = 0; window < 3; window++)
        {
            await OpenAsync("symbol/ZVZZT");
        }

        await confirm.ClickAsync();
        await Expect(desk).ToContainTextAsync("Halted");
        await Expect(Card("Events")).ToContainTextAsync("Halted");
    }

    private sealed class NatsBrowserFactAttribute : FactAttribute
    {
        public NatsBrowserFactAttribute() =>
            Skip = Chromium.Program is null || Journal.Tests.NatsCluster.Server is null
                ? "Chromium or nats-server is not on PATH."
                : null;
    }
}
