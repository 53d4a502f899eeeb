using System.Text.Json.Nodes;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Verbs;

public sealed class WatchTests
{
    public static TheoryData<string> Samples => [.. Directory.GetFiles(Repository.PathOf("samples/scenarios"), "*.csv").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Samples))]
    public Task Against_a_served_scenario_it_prints_the_public_events_of_run(string sample) => AssertSameAsRunAsync(Repository.PathOf($"samples/scenarios/{sample}"));

    [SharedFact]
    public async Task It_does_so_for_the_shared_days()
    {
        foreach (var path in Directory.GetFiles(Path.Combine(Repository.Shared, "cases", "days"), "*-001.csv"))
        {
            await AssertSameAsRunAsync(path);
        }
    }

    [Fact]
    public async Task It_starts_where_it_is_told_and_shows_only_the_symbols_named()
    {
        await using var server = await ListedAsync("07:00");
        await server.ListAsync("OTHER");
        await server.AdvanceToAsync("09:30");
        var feed = (await server.Tool("watch other --from 54 --until 09:30 --format jsonl").EndsAsync()).Json;
        Assert.Equal(["56 OTHER auction", "57 OTHER official", "58 OTHER status"], feed.Select(line => $"{line["seq"]} {line["symbol"]} {line["event"]}"));
        Assert.EndsWith("is in the future: the last is 58. (OUT_OF_RANGE)", await server.Tool("watch --from 60").FailsAsync(1));
    }

    [Fact]
    public async Task On_a_terminal_it_is_a_table_with_a_row_for_each_symbol()
    {
        await using var server = await ListedAsync("09:00");
        await server.ListAsync("OTHER");
        await server.Client.Desk.HaltAsync(new() { Symbol = "OTHER", Note = "[red]\e[2J" });
        await server.Client.Orders.SubmitAsync(Order("b", qty: 3_000, type: V1.OrderType.Loo));
        await server.Client.Orders.SubmitAsync(Order("s", V1.Side.Sell, qty: 1_000, type: V1.OrderType.Loo));
        await server.AdvanceToAsync("09:29");

        await using var watch = Running.Tool(["watch", "--until", "09:30", "--server", server.Url], onTerminal: true);
        await watch.Output.WaitForAsync("OTHER");
        Assert.True(watch.Output.Text.Length < 10_000, "The table was held back until a buffer filled.");
        Assert.Matches(@"ZVZZT +pre_opening +open 1:00 +10.00 +1,000 .*2,000 buy.* 10.00", watch.Output.Text);
        await server.AdvanceToAsync("09:30");
        await watch.EndsAsync();
        Assert.Matches(@"ZVZZT +regular +open +1,000 at 10.00", watch.Output.Text);
        Assert.Contains("[red]", watch.Output.Text);
        Assert.DoesNotContain("\e[2J", watch.Output.Text);
    }

    [Fact]
    public async Task Watch_and_reports_resume_after_a_restart_with_no_gap_and_no_repeat()
    {
        using var folder = new ScratchFolder();
        var port = SparePorts.Take();
        ServerOptions Durable(ServerOptions options) => options.WithData(folder.Path) with { Port = port };
        await using var first = await ListedAsync("09:00", Durable);
        await using var watch = first.Tool("watch --from 1 --until 16:00 --format jsonl");
        await using var reports = first.Tool("order reports --member A --from 1 --format jsonl");
        await first.Client.Orders.SubmitAsync(Order("b", type: V1.OrderType.Loc));
        await first.AdvanceToAsync("09:29");
        await Task.WhenAll(watch.Output.WaitForAsync("T09:29:00"), reports.Output.WaitForAsync("accepted"));
        await first.Server.DisposeAsync();

        await using var second = await TestServer.StartAsync(Durable);
        await second.Client.Orders.SubmitAsync(Order("s", V1.Side.Sell, "B", qty: 30, type: V1.OrderType.Loc));
        await second.AdvanceToAsync("16:00");
        await Task.WhenAll(watch.EndsAsync(), reports.Output.WaitForAsync("cancelled"));
        Assert.Equal(Numbered(await RunFeedAsync(await ExportAsync(folder.Path))), watch.Output.Lines);
        Assert.Equal(["1 accepted 100", "2 fill 30", "3 cancelled 70"], reports.Json.Select(line => $"{line["seq"]} {line["event"]} {line["qty"]}"));
        Assert.Contains("warning: The server was lost; reconnecting.", watch.Error.Lines);
    }

    [Fact]
    public async Task It_fails_rather_than_carry_on_in_another_run()
    {
        await using var server = await ListedAsync();
        await using var watch = server.Tool("watch --from 1");
        await watch.Output.WaitForAsync("regular");
        await server.Tool("clock --reset").EndsAsync();
        Assert.EndsWith("(OUT_OF_RANGE)", (await watch.EndsAsync(1)).Error.Lines[^1]);
    }

    [Needs("bash", "head")]
    public async Task It_ends_quietly_when_its_reader_has_gone_even_if_the_feed_is_quiet()
    {
        await using var server = await ListedAsync("00:00");
        var piped = await Running.Program("bash", "-c", "set -o pipefail; dotnet \"$0\" watch --from 1 --server $1 | head -1", ToolBuild.AssemblyPath, server.Url).EndsAsync();
        Assert.Equal((1, ""), (piped.Output.Lines.Length, piped.Error.Text));
    }

    private static async Task AssertSameAsRunAsync(string path)
    {
        var expected = await RunFeedAsync(await File.ReadAllTextAsync(path));
        await using var serve = Running.Tool(["serve", "--scenario", path, "--speed", "1e6", "--port", "0"]);
        var (grpc, _) = await serve.ReadyAsync();
        var watch = await Running.Tool(["watch", "--from", "1", "--format", "jsonl", "--until", $"{JsonNode.Parse(expected[^1])!["time"]}", "--server", grpc]).EndsAsync();
        Assert.Equal(Numbered(expected), watch.Output.Lines);
    }
}
