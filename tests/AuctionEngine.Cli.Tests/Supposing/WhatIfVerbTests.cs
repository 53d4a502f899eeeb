using System.Text.Json;

namespace AuctionEngine.Cli.Tests;

public sealed class WhatIfVerbTests
{
    // With no quote, bats-2011 has a collar of 9.00 to 11.00 around the previous close.
    private const string Day = """
        time,action,symbol,id,side,type,qty,price
        08:00,list,ZVZZT,,,,,10.00
        15:00,new,ZVZZT,b,buy,moc,1000,
        15:00,new,ZVZZT,s1,sell,loc,1000,10.00
        15:00,new,ZVZZT,s2,sell,loc,2000,10.60
        15:00,new,ZVZZT,s3,sell,loc,5000,12.00

        """;

    [Fact]
    public void An_order_is_shown_before_and_after()
    {
        var rows = Ask("--add", "buy 1,500 MOC", "--format", "jsonl").Succeeded().Events;

        Assert.Equal(
            ["before 10.00 1000 0 null null", "after 10.60 2500 -500 1500 600.00"],
            Cells(rows, "case price shares imbalance filled move_bps"));
        Assert.StartsWith("2012-03-23T15:54:59.999999999", rows[1].GetProperty("entered").GetString());
        Assert.Matches(@"price +10\.00 +10\.60\n", Ask("--add", "buy 1500 moc").Succeeded().Output);
    }

    [Fact]
    public void A_sweep_finds_the_first_share_that_the_collar_keeps_from_trading()
    {
        var sweep = Ask("--sweep", "--format", "jsonl").Succeeded().Events[1..];

        Assert.All(Cells(sweep, "collar_binds_from"), size => Assert.Equal("2001", size));
        Assert.Contains("2000 10.60 10.60 2000", Cells(sweep, "qty price indicative_price filled"));
        Assert.Contains("2001 10.60 12.00 2000", Cells(sweep, "qty price indicative_price filled"));
        Assert.Contains("The collar binds from 2,001 shares.", Ask("--sweep").Output);
        Assert.Contains("class=\"line series0\"", Ask("--sweep", "--html", "-").Output);
    }

    [Fact]
    public void One_book_is_priced_under_each_rulebook()
    {
        var played = TestTool.Pipe(
            Day + "15:00,new,ZVZZT,x,buy,moc,1500,\n",
            "run",
            "-",
            "--rulebook",
            "us-2026",
            "--format",
            "jsonl",
            "--events",
            "auction");
        var rows = Ask(
            "--add", "buy 1500 moc", "--rulebook", "bats-2011,us-2026", "--format", "jsonl").Succeeded().Events;

        Assert.Equal(["bats-2011", "bats-2011", "us-2026", "us-2026"], Cells(rows, "rules"));
        Assert.Equal(
            Cells(played.Events[^1..], "price shares collar_low collar_high"),
            Cells(rows[^1..], "price shares collar_low collar_high"));
    }

    [Fact]
    public void Price_rules_are_set_side_by_side()
    {
        const string tie = """
            time,action,symbol,id,side,type,qty,price
            08:00,list,ZVZZT,,,,,10.00
            15:00,new,ZVZZT,b,buy,loc,1000,10.40
            15:00,new,ZVZZT,s,sell,loc,1000,10.20

            """;

        var result = TestTool.Pipe(
            tie,
            "what-if",
            "-",
            "--symbol",
            "zvzzt",
            "--auction",
            "close",
            "--rule",
            "bats,shanghai",
            "--format",
            "jsonl");

        Assert.Equal(["bats 10.20", "shanghai 10.30"], Cells(result.Succeeded().Events, "rules price"));
    }

    [Fact]
    public void A_rulebooks_own_collar_is_used_on_the_same_book()
    {
        var rows = TestTool.Pipe(
            Day.Replace(
                "15:00,new,ZVZZT,b,",
                "14:00,halt,ZVZZT,,,,,\n14:01,resume,ZVZZT,,,,,\n15:00,new,ZVZZT,b,",
                StringComparison.Ordinal),
            "what-if", "-", "--symbol", "ZVZZT", "--auction", "halt", "--rulebook", "bats-2011,us-2026", "--format",
            "jsonl").Succeeded().Events;

        Assert.Equal(["null null", "9.50 10.50"], Cells(rows, "collar_low collar_high"));
    }

    [Theory]
    [InlineData("Say what is to differ")]
    [InlineData("is not a side, shares, a type", "--add", "buy 10,00 moc")]
    [InlineData("needs a price", "--add", "buy 100 loc")]
    [InlineData("takes no price", "--add", "buy 100 moc 10")]
    [InlineData("from 1 to 999,999,999", "--add", "buy 0 moc")]
    [InlineData("not on a tick", "--add", "buy 100 loc 10.001")]
    [InlineData("takes no order of type MOO", "--add", "buy 100 moo")]
    [InlineData("had only 1", "--sweep", "--nth", "2")]
    [InlineData("cannot share", "--sweep", "--format", "jsonl", "--html", "-")]
    public void A_bad_question_is_refused(string message, params string[] flags)
    {
        var result = Ask(flags);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
    }

    private static ToolResult Ask(params string[] flags) =>
        TestTool.Pipe(Day, ["what-if", "-", "--symbol", "ZVZZT", "--auction", "close", .. flags]);

    private static List<string> Cells(List<JsonElement> rows, string names) =>
        rows.ConvertAll(
            row => string.Join(' ', names.Split(' ').Select(name => row.GetProperty(name).GetRawText().Trim('"'))));
}
