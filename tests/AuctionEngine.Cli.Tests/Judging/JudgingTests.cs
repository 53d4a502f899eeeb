using AuctionEngine.Analysis.Audit;

namespace AuctionEngine.Cli.Tests;

public class JudgingTests
{
    private static readonly string Options = Repository.PathOf("samples/scenarios/directed-orders.csv");

    [Fact]
    public void An_audit_says_what_it_judged()
    {
        var result = TestTool.Run("audit", Repository.PathOf("samples/scenarios/closing-auction.csv")).Succeeded();

        Assert.Matches(@"^Passed: no rule was broken in \d+ events, with 5 trades and 1 auction\.\n$", result.Output);
    }

    [Theory]
    [InlineData(false, "2011-01-01T00:00:00.000000000-05:00 ZVZZT trade_through: Too high.\nFailed: 1 finding in a day.\n")]
    [InlineData(true, """{"time":"2011-01-01T00:00:00.000000000-05:00","symbol":"ZVZZT","check":"trade_through","message":"Too high."}""" + "\n")]
    public void A_finding_is_printed_and_fails_the_audit(bool jsonl, string expected)
    {
        using var output = new MemoryStream();
        var terminal = new Terminal(Stream.Null, output, Stream.Null);

        var code = AuditVerb.Print(terminal, [new(MarketTime.MinValue, "ZVZZT", AuditCheck.TradeThrough, "Too high.")], "a day", jsonl);
        terminal.Out.Flush();

        Assert.Equal((1, expected), (code, System.Text.Encoding.UTF8.GetString(output.ToArray())));
    }

    [Theory]
    [InlineData("audit")]
    [InlineData("report", "--directed")]
    public void A_malformed_row_is_bad_input(params string[] args)
    {
        var result = TestTool.Pipe("action,symbol,price\nlist,ZVZZT,ten\n", [.. args, "-"]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains("'ten'", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_report_gives_jsonl_and_a_page_at_once()
    {
        using var folder = new ScratchFolder();

        var result = TestTool.Run("report", Options, "--directed", "--format", "jsonl", "--html", folder.PathOf("pilot.html")).Succeeded();

        Assert.Contains("\"improvement_dollars\":39,", Assert.Single(result.Lines), StringComparison.Ordinal);
        Assert.Contains("saved $39.00", File.ReadAllText(folder.PathOf("pilot.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_report_must_be_named()
    {
        var result = TestTool.Run("report", Options);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("--directed", result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_report_on_stocks_says_that_there_is_no_series() =>
        Assert.Contains("No option series", TestTool.Run("report", Repository.PathOf("samples/scenarios/routing.csv"), "--directed").Succeeded().Output, StringComparison.Ordinal);
}
