namespace AuctionEngine.WebConsole.Tests;

/// <summary>One headless Chromium for a class of tests. It starts when the first of them needs it.</summary>
public sealed class Chromium : IAsyncLifetime
{
    public const float PatienceMs = 60_000;

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> started = new(StartAsync);

    public static string? Program { get; } = Repository.FindProgram("chromium") ?? Repository.FindProgram("chromium-browser") ?? Repository.FindProgram("google-chrome");

    public async Task<IBrowserContext> NewContextAsync(BrowserNewContextOptions options) => await (await started.Value).Browser.NewContextAsync(options);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (started.IsValueCreated)
        {
            var (driver, browser) = await started.Value;
            await browser.DisposeAsync();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        SetDefaultExpectTimeout(PatienceMs);
        var driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = Program }));
    }
}

/// <summary>A theory that needs a browser, and is skipped without one.</summary>
public sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute() => Skip = Chromium.Program is null ? "Chromium is not on PATH." : null;
}

/// <summary>A fact that needs a browser, and is skipped without one.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.Program is null ? "Chromium is not on PATH." : null;
}
