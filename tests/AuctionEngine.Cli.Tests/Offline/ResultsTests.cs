namespace AuctionEngine.Cli.Tests;

/// <summary><c>results</c> of a scenario, and what <c>run</c> says of corrections and rejections.</summary>
public class ResultsTests
{
    private const string Header = "time,action,symbol,id,side,type,qty,price,auction,ratio,bid,ask,level\n";

    /// <summary>
    /// Z closes 300 at 10.00 in two trades, after one of 100 in the open. The desk breaks the last, and mends both
    /// prices.
    /// </summary>
    private const string Friday = Header + """
        00:00,list,Z,,,,,10.00
        00:00,list,A,,,,,20.00
        09:00,new,Z,ob,buy,loo,100,10.00
        09:00,new,Z,os,sell,moo,100
        10:00,correct_official,Z,,,,,10.01,open
        15:00,new,Z,b,buy,loc,300,10.00
        15:00,new,Z,s1,sell,moc,180
        15:00,new,Z,s2,sell,moc,120
        16:10,bust,Z,3

        """;

    private const string Mended = Friday + "2012-03-26 08:30,correct_close,Z,,,,,10.20\n";

    [Fact]
    public void Every_correction_is_applied_in_every_format()
    {
        Assert.Equal(
            [
                "date,symbol,open,open_shares,open_source,close,close_shares,close_source,ipo,ipo_shares,ipo_source,halt_shares,halts,pauses,broken_trades",
                "2012-03-23,A,20.00,0,fallback,20.00,0,fallback,,,,0,0,0,0",
                "2012-03-23,Z,10.01,100,corrected,10.20,180,corrected,,,,0,0,0,1",
                "2012-03-26,A,20.00,0,fallback,20.00,0,fallback,,,,0,0,0,0",
                "2012-03-26,Z,10.20,0,fallback,10.20,0,fallback,,,,0,0,0,0",
            ],
            Results(Mended, "--format", "csv").Lines);
        Assert.Equal(
            """{"date":"2012-03-23","symbol":"Z","open":10.01,"open_shares":100,"open_source":"corrected","close":10.20,"close_shares":180,"close_source":"corrected","""
            + "\"ipo\":null,\"ipo_shares\":null,\"ipo_source\":null,\"halt_shares\":0,\"halts\":0,\"pauses\":0,\"broken_trades\":1}",
            Assert.Single(Results(Mended, "--format", "jsonl", "--day", "2012-03-23", "--symbol", "z").Lines));
        Assert.Matches(
            "^2012-03-23 +Z +10.01 +100 +10.20 +180 +0 +0 +open corrected from 10.00; close corrected from 10.00; 1 trade broken$",
            Results(Mended, "--by-size").Lines[1]);
        Assert.Equal(
            ["2012-03-26", "2012-03-26"],
            Results(Mended, "--day", "last", "--format", "csv").Lines[1..].Select(line => line[..10]));
    }

    [Theory]
    [InlineData("16:30,correct_close,Z,,,,,10.20", "10.00")]
    [InlineData("16:30,correct_official,Z,,,,,10.20,close", "10.20")]
    [InlineData("18:00,correct_close,Z,,,,,10.20", "10.20")]
    [InlineData("2012-03-26 16:30,correct_close,Z,,,,,10.20", "10.20")]
    [InlineData("2012-03-27 08:00,correct_close,Z,,,,,10.20", "10.00")]
    [InlineData("16:30,split,Z,,,,,,,2:1\n18:00,correct_close,Z,,,,,5.10", "10.00")]
    [InlineData("16:30,delist,Z\n18:00,list,Z,,,,,30.00\n18:00,correct_close,Z,,,,,31.00", "10.00")]
    public void A_correct_close_mends_only_the_close_that_it_replaces(string rows, string close) =>
        Assert.Equal(
            close,
            Results(Friday + rows, "--day", "2012-03-23", "--symbol", "Z", "--format", "csv").Lines[1].Split(',')[5]);

    [Fact]
    public void Halts_and_pauses_are_counted_for_each_day_that_they_touch()
    {
        const string Days = Header + """
            10:00,list,Z,,,,,10.00
            10:02,quote,Z,,,,,,,,11.00,11.10
            11:00,halt,Z
            11:01,resume,Z
            11:02,new,Z,b,buy,limit,300,10.00
            11:02,new,Z,s1,sell,limit,200,10.00
            11:02,new,Z,s2,sell,limit,100,10.00
            11:30,bust,Z,1
            12:00,circuit_breaker,*,,,,,,,,,,1
            17:00,halt,Z
            2012-03-26 08:00,resume,Z
            """;

        var rows = Results(Days, "--rulebook", "us-2026", "--format", "jsonl").Events;

        Assert.Equal(
            ["100 3 1", "0 1 0"],
            rows.Select(
                row => $"{row.GetProperty("halt_shares")} {row.GetProperty("halts")} {row.GetProperty("pauses")}"));
    }

    [Theory]
    [InlineData(
        "results - --day 2012-03-24",
        "There are no results for 2012-03-24. There are some from 2012-03-23 to 2012-03-26.")]
    [InlineData("results - --day monday", "'monday' is not a date")]
    [InlineData("results - --retry 1", "--retry is for a server")]
    [InlineData("results - --data exchange", "not both")]
    [InlineData("results --data exchange --date 2012-03-23", "use --day")]
    public void A_question_that_has_no_answer_is_refused(string words, string message)
    {
        var result = TestTool.Pipe(Mended, words.Split(' '));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
    }

    [Fact]
    public void The_summary_of_run_has_the_corrected_prices_and_the_corporate_actions()
    {
        var summary = TestTool.Pipe(Mended + "09:00,split,Z,,,,,,,2:1\n09:00,delist,A", "run", "-").Succeeded().Output;

        Assert.Matches("closing auction +10.00 +300 +10.20 +corrected from 10.00", summary);
        Assert.Matches("17:00:00 +split 2:1 +the previous close is now 5.10", summary);
        Assert.Matches("17:00:00 +delist", summary);
    }

    [Theory]
    [InlineData("--format csv", true)]
    [InlineData("--format jsonl --events official", true)]
    [InlineData("--format csv --events official,correction", false)]
    [InlineData("--format csv --events accepted", false)]
    [InlineData("--format jsonl", false)]
    public void An_export_warns_that_its_prices_were_corrected(string flags, bool warns) => Assert.Equal(
        warns,
        TestTool.Pipe(Mended, ["run", "-", .. flags.Split(' ')]).Succeeded().Error.Contains(
            "The desk made 3 corrections.", StringComparison.Ordinal));

    [Fact]
    public void Strict_gives_a_rejection_its_own_exit_code_and_the_same_output()
    {
        const string Late = Friday + "16:20,new,Z,late,buy,moc,100";
        var strict = TestTool.Pipe(Late, "run", "-", "--events", "auction", "--strict");

        Assert.Equal(3, strict.ExitCode);
        Assert.EndsWith("error: There was 1 rejection.\n", strict.Error);
        Assert.Equal(TestTool.Pipe(Late, "run", "-", "--events", "auction").Succeeded().Output, strict.Output);
        TestTool.Pipe(Friday, "run", "-", "--strict").Succeeded();
    }

    private static ToolResult Results(string scenario, params string[] flags) =>
        TestTool.Pipe(scenario, ["results", "-", .. flags]).Succeeded();
}
