using System.Collections.Concurrent;
using AuctionEngine.Engine;
using AuctionEngine.Server;
using AuctionEngine.Server.Sequencing;

namespace AuctionEngine.WebConsole.Tests;

/// <summary>A real server with a manual clock, and a browser on its console. A script error or a breach of the content security policy fails the test.</summary>
public abstract class ConsoleTest : IAsyncLifetime
{
    protected const int Laptop = 1280;
    protected const int Phone = 390;

    private TestServer? server;
    private IBrowserContext? context;

    protected IPage Page { get; private set; } = null!;

    protected ConcurrentQueue<string> Faults { get; } = [];

    protected ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    protected ILocator Standing => Page.Locator(".standing");

    protected ILocator Heading => Page.GetByRole(AriaRole.Heading, new() { Level = 1 });

    private protected TestServer Server => server!;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (context?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (server?.DisposeAsync() ?? ValueTask.CompletedTask);
        Assert.Empty(Faults);
    }

    protected static Command Order(string symbol, string member, string id, Side side, long quantity, decimal price, OrderType type = OrderType.Limit) =>
        Command.New(default, symbol, id, side, type, quantity, price) with { Member = member };

    protected static Command Desk(CommandAction action, string symbol) => new() { Action = action, Symbol = symbol };

    /// <summary>2,000 listings, of which the last are DZGE, GE, AAA and CCC at 10.00, and DEAR at 122150.00.</summary>
    protected static Command[] FullMarket() =>
    [
        .. Enumerable.Range(0, 1_995).Select(number => Command.List(default, $"S{number:0000}", 10m + (number % 90))),
        .. "DZGE GE AAA CCC".Split(' ').Select(symbol => Command.List(default, symbol, 10m)),
        Command.List(default, "DEAR", 122_150m),
    ];

    /// <summary>Lets a request reach the server, and loses its answer.</summary>
    protected static async Task LoseAnswerAsync(IRoute route)
    {
        await route.FetchAsync();
        await route.AbortAsync();
    }

    private protected static ServerOptions Us2026(ServerOptions options) =>
        options with { Sequencer = options.Sequencer with { Rulebook = Rulebook.Us2026 } };

    /// <summary>Starts the server at 10:00, with these commands carried out.</summary>
    protected Task StartAsync(params Command[] commands) => StartAsync(options => options, commands);

    private protected async Task StartAsync(Func<ServerOptions, ServerOptions> configure, params Command[] commands)
    {
        server = await TestServer.StartAsync(options => configure(options with { Sequencer = options.Sequencer with { Start = new(10, 0) } }));
        await SendAsync(commands);
    }

    protected async Task SendAsync(params Command[] commands)
    {
        var answers = commands.Length == 0 ? [] : await Server.Server.Sequencer.SubmitAsync([.. commands.Select(command => new Request(command, "test", ""))]);
        Assert.Empty(answers.Select(answer => answer.Event).OfType<CommandRejected>());
    }

    /// <summary>Opens a page, such as "desk/ZIPO", in a new tab.</summary>
    protected async Task OpenAsync(string page, int width = 1366)
    {
        // The browser's own zone must make no difference to the times shown.
        context ??= await Chromium.NewContextAsync(new()
        {
            ViewportSize = new() { Width = width, Height = 768 },
            TimezoneId = "Asia/Tokyo",
            IgnoreHTTPSErrors = true,
        });
        context.SetDefaultTimeout(Chromium.PatienceMs);
        Page = await context.NewPageAsync();
        Page.PageError += (_, error) => Faults.Enqueue(error);
        Page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal))
            {
                Faults.Enqueue(message.Text);
            }
        };
        await GoAsync(page);
        await Expect(Page.Locator("#link")).ToHaveTextAsync("Live");
    }

    protected Task GoAsync(string page) => Page.GotoAsync($"{Server.Server.ConsoleUrl}/#/{page}");

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Card(string title) => Page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    protected ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    protected ILocator Figure(string name) => Page.Locator(".figure", new() { Has = Page.Locator("dt", new() { HasText = name }) }).Locator("dd").First;

    protected ILocator Cell(string symbol, string column) => Page.Locator($"[data-symbol='{symbol}'] > .{column}");

    protected async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>Fills in some of the ticket's fields, and sends its order.</summary>
    protected async Task EnterAsync(params (string Label, string Value)[] fields)
    {
        foreach (var (label, value) in fields)
        {
            await Field(label).FillAsync(value);
        }

        await Field("Quantity").PressAsync("Enter");
    }

    /// <summary>The text under a field that says what is wrong with it.</summary>
    protected ILocator ProblemOf(string label) => Field(label).Locator("..").GetByRole(AriaRole.Alert);

    /// <summary>Opens a desk action, fills in its fields, and asks for its preview.</summary>
    protected async Task PreviewAsync(string action, params (string Label, string Value)[] fields)
    {
        await Button(action).ClickAsync();
        foreach (var (label, value) in fields)
        {
            await Dialog.GetByLabel(label, new() { Exact = true }).FillAsync(value);
        }

        if (await Dialog.Locator(".fields").CountAsync() > 0)
        {
            await Button("Preview").ClickAsync();
        }
    }

    /// <summary>Confirms the action whose preview says all these things.</summary>
    protected async Task ConfirmAsync(params string[] previewed)
    {
        foreach (var words in previewed)
        {
            await Expect(Dialog).ToContainTextAsync(words);
        }

        await Button("Confirm").ClickAsync();
        await Expect(Dialog).ToHaveCountAsync(0);
    }

    /// <summary>The parts of the page that would have to be scrolled sideways.</summary>
    protected Task<string[]> TooWideAsync() => Page.EvaluateAsync<string[]>(
        """
        [...document.querySelectorAll('html, main, dialog, .card, .scroller')]
          .filter(part => part.scrollWidth > part.clientWidth).map(part => `${part.tagName} ${part.className}`)
        """);

    private protected Task<SymbolView?> FindAsync(string symbol) =>
        Server.Server.Sequencer.QueryAsync(state => state.Exchange.FindSymbol(symbol));
}
