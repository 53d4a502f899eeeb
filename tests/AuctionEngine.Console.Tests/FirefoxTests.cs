using System.Diagnostics;

namespace AuctionEngine.WebConsole.Tests;

public sealed class FirefoxTests
{
    private static readonly string? Firefox = Repository.FindProgram("firefox-esr");
    private static readonly string Folder = Repository.PathOf("tests/AuctionEngine.Console.Tests");

    [FirefoxFact]
    public async Task A_search_a_chart_an_order_and_a_halt_work_in_Firefox()
    {
        await using var server = await TestServer.StartAsync();
        var sequencer = server.Server.Sequencer;
        await sequencer.SubmitAsync([new(Command.List(default, "ZVZZT", 10m), "test", "")]);
        await server.AdvanceToAsync("15:56");

        string[] arguments = [Path.Combine(Folder, "firefox-pass.mjs"), Firefox!, server.Server.ConsoleUrl, "ZVZZT"];
        using var node = Process.Start(new ProcessStartInfo("node", arguments) { RedirectStandardError = true })!;
        var errors = await node.StandardError.ReadToEndAsync();
        await node.WaitForExitAsync();
        Assert.True(node.ExitCode == 0, errors);

        var symbol = await sequencer.QueryAsync(state => state.Exchange.FindSymbol("ZVZZT"));
        Assert.Equal((TradingStatus.Halted, 1), (symbol!.Status, symbol.OpenOrders));
    }

    private sealed class FirefoxFactAttribute : FactAttribute
    {
        public FirefoxFactAttribute()
        {
            var hasDriver = Directory.Exists(Path.Combine(Folder, "node_modules/puppeteer-core"));
            Skip = Firefox is null || !hasDriver ? "firefox-esr or puppeteer-core is missing: run .ci/install." : null;
        }
    }
}
