namespace AuctionEngine.WebConsole.Tests;

public sealed class AccessibilityTests : ConsoleTest
{
    private static readonly string Axe = Repository.PathOf(
        "tests/AuctionEngine.Console.Tests/node_modules/axe-core/axe.min.js");

    [AxeTheory]
    [InlineData(Laptop, ColorScheme.Light)]
    [InlineData(Phone, ColorScheme.Dark)]
    public async Task Axe_finds_nothing_serious_on_any_page(int width, ColorScheme scheme)
    {
        await StartAsync(
            Us2026,
            Command.List(default, "AAA", 10m, ListingTraits.Restricted),
            Command.List(default, "ZIPO", 16m, ListingTraits.Ipo),
            Command.List(default, "CCC", 10m), Order("CCC", "B", "pauses", Side.Buy, 100, 13m),
            Order("AAA", "ALFA", "traded", Side.Buy, 100, 10m), Order("AAA", "B", "traded", Side.Sell, 100, 10m),
            Order("AAA", "ALFA", "b", Side.Buy, 900, 10m, OrderType.Loc),
            Order("AAA", "B", "s", Side.Sell, 500, 10m, OrderType.Loc));
        await Server.AdvanceToAsync("15:56");
        await OpenAsync("market", width);
        await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
        await Page.EvaluateAsync(await File.ReadAllTextAsync(Axe));
        var findings = new List<string>();
        foreach (var (page, words) in new[]
        {
            ("market/AAA", "Buy 400"),
            ("symbol/AAA", "Demand"),
            ("ticket/AAA", "Locked"),
            ("results", "CCC"),
            ("desk/AAA", "Matched"),
        })
        {
            await GoAsync(page);
            await Expect(Page.Locator("main")).ToContainTextAsync(words);
            findings.AddRange(await FindingsAsync(page));
        }

        await PreviewAsync("Break trade", ("Trade id", "1"));
        await Expect(Button("Trade 1")).ToBeVisibleAsync();
        await Expect(Button("Confirm")).ToBeEnabledAsync();
        findings.AddRange(await FindingsAsync("a dialog"));
        Assert.True(findings.Count == 0, string.Join('\n', findings));
    }

    private Task<string[]> FindingsAsync(string place) => Page.EvaluateAsync<string[]>(
        """
        async place => (await axe.run({ preload: false, resultTypes: ['violations'] })).violations
          .filter(violation => ['serious', 'critical'].includes(violation.impact))
          .flatMap(violation => violation.nodes.map(node => `${place}: ${node.target}: ${node.failureSummary}`))
        """,
        place);

    private sealed class AxeTheoryAttribute : TheoryAttribute
    {
        public AxeTheoryAttribute() =>
            Skip = Chromium.Program is null || !File.Exists(Axe)
                ? "Chromium or axe-core is missing: run .ci/install."
                : null;
    }
}
