// A browser test mostly waits for the page's next poll, so more of them can run than there are cores.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]

namespace AuctionEngine.WebConsole.Tests;

/// <summary>
/// One headless Chromium for all the tests, each of which has a context of its own. It starts when the first needs it,
/// and Playwright's driver closes it when this process ends.
/// </summary>
internal static class Chromium
{
    public const float PatienceMs = 60_000;

    // The headless shell builds no window around a page, and so opens one in a fraction of the time.
    private static readonly string[] Names =
        ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

    private static readonly Lazy<Task<IBrowser>> Browser = new(() => Task.Run(StartAsync));

    public static string? Program { get; } = Names.Select(Repository.FindProgram).OfType<string>().FirstOrDefault();

    public static async Task<IBrowserContext> NewContextAsync(BrowserNewContextOptions options) =>
        await (await Browser.Value).NewContextAsync(options);

    private static async Task<IBrowser> StartAsync()
    {
        SetDefaultExpectTimeout(PatienceMs);
        var driver = await Playwright.CreateAsync();
        return await driver.Chromium.LaunchAsync(new() { ExecutablePath = Program });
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
