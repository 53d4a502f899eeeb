using System.Net.Http.Json;
using System.Text.Json.Nodes;
using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

/// <summary>A desk command for <c>*</c> says how many symbols took it, and which refused and why.</summary>
public sealed class AllSymbolsTests
{
    private static readonly V1.ReinstateRequest ReinstateAll = new()
    {
        Symbol = "*",
        Auction = V1.Auction.Close,
        RequestId = "r",
    };

    [Fact]
    public async Task Its_dry_run_its_answer_its_repeat_and_the_log_agree_also_after_a_restart()
    {
        using var folder = new ScratchFolder();
        V1.Answer answer;
        await using (var first = await ThreeOfFiveSuspendedAsync(options => options.WithData(folder.Path)))
        {
            var trial = await first.Client.Desk.ReinstateAsync(new(ReinstateAll) { DryRun = true });
            answer = await first.Client.Desk.ReinstateAsync(ReinstateAll);
            Assert.Equal((false, 3u, 2u), (answer.Accepted, answer.Symbols.Accepted, answer.Symbols.Refused));
            Assert.Equal(["B", "D"], answer.Symbols.Refusals.Select(refusal => refusal.Symbol));
            Assert.All(answer.Symbols.Refusals, refusal => Assert.Equal(V1.RejectReason.InvalidState, refusal.Reason));
            Assert.StartsWith(
                $"Taken by 3 of 5 symbols. Refused by B: {answer.Report.Rejected.Message} Refused by D: ",
                answer.Message,
                StringComparison.Ordinal);
            Assert.Equal((answer.Symbols, answer.Message), (trial.Symbols, trial.Message));
        }

        await using var second = await TestServer.StartAsync(options => options.WithData(folder.Path));
        Assert.Equal(answer, await second.Client.Desk.ReinstateAsync(ReinstateAll));
        var entry = (await second.Client.Desk.GetLogAsync(new())).Entries[^1];
        Assert.Equal((true, answer.Symbols, answer.Message), (entry.Accepted, entry.Symbols, entry.Message));
    }

    [Fact]
    public async Task The_tool_names_each_refusal_and_its_log_calls_rejected_only_what_changed_nothing()
    {
        await using var server = await ThreeOfFiveSuspendedAsync();
        var lines = (await server.Tool("desk reinstate * --auction close").EndsAsync()).Output.Lines;
        Assert.Collection(
            lines,
            line => Assert.Matches(" B +rejected .*invalid_state", line),
            line => Assert.Matches(" D +rejected .*invalid_state", line),
            line => Assert.EndsWith(
                "accepted=false symbols_accepted=3 symbols_refused=2", line, StringComparison.Ordinal));

        await server.Tool("desk reinstate * --auction close").EndsAsync();
        await server.Tool("desk suspend * --auction close").EndsAsync();
        Assert.Collection(
            (await server.Tool("desk log").EndsAsync()).Output.Lines[^3..],
            line => Assert.Contains(
                "auction=close (Taken by 3 of 5 symbols. Refused by B: ", line, StringComparison.Ordinal),
            line => Assert.Contains(
                "auction=close (rejected: Taken by 0 of 5 symbols. ", line, StringComparison.Ordinal),
            line => Assert.EndsWith("auction=close (Taken by 5 of 5 symbols.)", line, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_halt_and_a_resume_count_each_symbol_once_option_series_too()
    {
        await using var server = await ListedAsync();
        await server.ListAsync("A");
        await server.Client.Desk.ListAsync(new() { Symbol = "SERIES", Option = true });
        var halt = await server.Client.Desk.HaltAsync(new() { Symbol = "*" });
        Assert.Equal((3u, 0u), (halt.Symbols.Accepted, halt.Symbols.Refused));

        await server.Client.Desk.ResumeAsync(new() { Symbol = "A" });
        var resume = await server.Client.Desk.ResumeAsync(new() { Symbol = "*" });
        Assert.Equal((2u, "A"), (resume.Symbols.Accepted, Assert.Single(resume.Symbols.Refusals).Symbol));
    }

    [Fact]
    public async Task JSON_counts_every_refusal_and_lists_the_first_thousand()
    {
        await using var server = await ListedAsync();
        await server.ListAsync(Enumerable.Range(0, 1_100).Select(number => $"S{number}"));
        await server.Client.Desk.SuspendAsync(new() { Symbol = Symbol, Auction = V1.Auction.Close });
        using var response = await server.Http.PostAsJsonAsync(
            "/v1/desk/reinstate", new { symbol = "*", auction = "AUCTION_CLOSE" });
        var answer = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
        var symbols = answer["symbols"]!;
        Assert.Equal(
            (1, 1_100, 1_000),
            ((int)symbols["accepted"]!, (int)symbols["refused"]!, symbols["refusals"]!.AsArray().Count));
        Assert.EndsWith(" Refused by 1,095 more.", (string)answer["message"]!, StringComparison.Ordinal);
    }

    private static async Task<TestServer> ThreeOfFiveSuspendedAsync(
        Func<ServerOptions, ServerOptions>? configure = null)
    {
        var server = await ListedAsync(configure: configure);
        await server.ListAsync("A", "B", "C", "D");
        foreach (var symbol in (string[])[Symbol, "A", "C"])
        {
            await server.Client.Desk.SuspendAsync(new() { Symbol = symbol, Auction = V1.Auction.Close });
        }

        return server;
    }
}
