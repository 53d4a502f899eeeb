using System.Diagnostics;
using AuctionEngine.Server;
using AuctionEngine.Server.Sequencing;
using Microsoft.Playwright;

namespace AuctionEngine.Benchmarks;

/// <summary>The Market page in Chromium, sorted by imbalance and scrolled without a pause while every symbol gets its closing updates.</summary>
internal sealed class ConsoleBenchmark : IToolCodeBenchmark
{
    private const int Few = 100;
    private const int Many = 10_000;

    /// <summary>Gives the time between frames over three rounds of updates.</summary>
    private const string Scroll = """
        async () => {
          const [grid, gaps] = [document.querySelector('.grid'), []];
          const start = await new Promise(requestAnimationFrame);
          for (let last = start, step = 12; last - start < 15000;) {
            if (gaps.length % 200 === 199) step = -step;
            grid.scrollTop += step;
            const now = await new Promise(requestAnimationFrame);
            gaps.push(now - last);
            last = now;
          }
          return gaps;
        }
        """;

    public string Name => "console";

    public async Task RunAsync()
    {
        if (Repository.FindProgram("chromium") is not { } chromium)
        {
            Console.WriteLine("  Skipped: chromium is not on PATH.");
            return;
        }

        using var driver = await Playwright.CreateAsync();
        await using var browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        var few = await MeasureAsync(browser, Few);
        Measure.PrintRatio($"frames a second, {Many:N0} symbols against {Few}", await MeasureAsync(browser, Many) / few, "0.9 or more");
    }

    private static async Task<double> MeasureAsync(IBrowser browser, int symbols)
    {
        var options = new ServerOptions();
        await using var server = await ExchangeServer.StartAsync(options with { Sequencer = options.Sequencer with { Start = new(15, 54, 55) } });
        await server.Sequencer.SubmitAsync([.. Enumerable.Range(0, symbols).SelectMany(Listing).Select(command => new Request(command, "benchmark", ""))]);
        await server.Sequencer.Feed.WaitAsync(2 * symbols);

        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        var opening = Stopwatch.StartNew();
        await page.GotoAsync(server.ConsoleUrl);
        await page.Locator(".rows .side").First.WaitForAsync();
        var opened = opening.Elapsed;
        await page.ClickAsync(".head .imbalance button");
        var gaps = (await page.EvaluateAsync<double[]>(Scroll)).Order().ToArray();
        Measure.Require(await page.TextContentAsync("#link") == "Live", "The page lost the server.");
        await page.CloseAsync();

        Measure.Print($"{symbols:N0} symbols: until the first rows show", opened.TotalMilliseconds, "ms");
        Measure.Print($"{symbols:N0} symbols: frames a second", 1000 / gaps.Average(), "");
        Measure.Print($"{symbols:N0} symbols: 99th percentile of a frame", gaps[gaps.Length * 99 / 100], "ms");
        Measure.Print($"{symbols:N0} symbols: longest frame", gaps[^1], "ms");
        return 1000 / gaps.Average();
    }

    private static Command[] Listing(int number)
    {
        var (symbol, price) = (Workloads.SymbolOf(number), 10m + (number % 90));
        return
        [
            Command.List(default, symbol, price),
            Command.New(default, symbol, "b", Side.Buy, OrderType.Loc, 150 + (100 * (number * 7919 % 997)), price),
            Command.New(default, symbol, "s", Side.Sell, OrderType.Loc, 50_000, price),
        ];
    }
}
