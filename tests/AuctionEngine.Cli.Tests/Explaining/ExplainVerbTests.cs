using System.Text.Json;

namespace AuctionEngine.Cli.Tests;

public sealed class ExplainVerbTests
{
    private const string Day = """
        time,action,symbol,id,member,side,type,qty,price,flags
        ,list,ZVZZT,,,,,,10.00,
        ,list,SPY120421C00140000,,,,,,,option
        09:00,new,ZVZZT,<script>,ALFA,buy,loo,300,10.05,
        09:00,new,ZVZZT,<script>,BRVO,sell,moo,200,,
        2012-03-26 09:00,new,ZVZZT,monday,ALFA,buy,moo,100,,
        """;

    private const string Orders = "side,qty,price\nbuy,300,10.05\nsell,200,market\nsell,500,10.10";

    [Fact]
    public void Every_day_is_explained_unless_one_is_chosen()
    {
        Assert.Equal(
            ["ZVZZT Opening Auction, 2012-03-23 09:30:00 (1 of 2)", "ZVZZT Opening Auction, 2012-03-26 09:30:00 (2 of 2)"],
            Explain("--symbol zvzzt --auction OPEN").Succeeded().Lines.Where(line => line.EndsWith(" of 2)", StringComparison.Ordinal)));
        Assert.Equal(
            ["ZVZZT Opening Auction, 2012-03-26 09:30:00 (2 of 2)", "No shares traded, so the auction has no price. The official open is 10.00, the"],
            Explain("--symbol ZVZZT --auction open --nth 2").Succeeded().Lines[..2]);
    }

    [Theory]
    [InlineData("", "Order <script> of ALFA,Order <script> of BRVO")]
    [InlineData("--member BRVO", "Order <script> of BRVO")]
    public void An_id_that_members_share_is_told_for_each_or_for_one(string member, string headings) => Assert.Equal(
        headings.Split(','),
        Explain($"--symbol ZVZZT --auction open --order <script> {member}").Succeeded().Lines.Where(line => line.StartsWith("Order", StringComparison.Ordinal)));

    [Fact]
    public void The_page_is_one_file_with_its_charts_and_no_script()
    {
        using var folder = new ScratchFolder();

        var text = TestTool.Pipe(Day, "explain", "-", "--symbol", "ZVZZT", "--auction", "open", "--order", "<script>", "--html", folder.PathOf("open.html")).Succeeded().Output;

        var html = File.ReadAllText(folder.PathOf("open.html"));
        Assert.Contains("200 shares traded at 10.00.", text, StringComparison.Ordinal);
        Assert.All(["Supply and demand", "Collar 9.00 to 11.00", "Indicative price", "Imbalance", "Order &lt;script&gt; of ALFA"], part => Assert.Contains(part, html, StringComparison.Ordinal));
        Assert.DoesNotMatch("<script|src=|href=|url\\(|@import", html);
    }

    [Theory]
    [InlineData("--symbol ZVZT --auction open", "does not list ZVZT. Did you mean")]
    [InlineData("--symbol SPY120421C00140000 --auction open", "is an option series")]
    [InlineData("--symbol ZVZZT --auction ipo", "not listed as an IPO")]
    [InlineData("--symbol ZVZZT --auction halt", "never halted")]
    [InlineData("--symbol ZVZZT --auction clsoe", "Did you mean")]
    [InlineData("--symbol ZVZZT --auction open --order nobody", "no order 'nobody'")]
    [InlineData("--symbol ZVZZT --auction open --nth 3", "the scenario has 2")]
    [InlineData("--symbol ZVZZT --auction open --member ALFA", "needs --order")]
    [InlineData("--symbol ZVZZT --auction open --html no/such/folder/page.html", "cannot write")]
    [InlineData("--symbol ZVZZT", "--auction")]
    public void A_question_with_no_answer_is_bad_usage(string options, string cause)
    {
        var result = Explain(options);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Cross_explains_a_plain_list_and_one_of_its_orders()
    {
        var lines = TestTool.Pipe(Orders, "cross", "-", "--reference", "10", "--explain", "--order", "3").Succeeded().Lines;

        Assert.Equal("200 shares traded at 10.00.", lines[1]);
        Assert.Contains("Why             Priced away. Its working price of 10.10 is above the auction", lines);
        Assert.StartsWith("<!doctype html>", TestTool.Pipe(Orders, "cross", "-", "--reference", "10", "--html", "-").Succeeded().Output, StringComparison.Ordinal);
        Assert.Contains("No orders took part.", TestTool.Pipe("side,qty,price", "cross", "-", "--reference", "10", "--explain").Succeeded().Output, StringComparison.Ordinal);
        Assert.Equal(2, TestTool.Pipe(Orders, "cross", "-", "--reference", "10", "--order", "4").ExitCode);
        Assert.Equal(2, TestTool.Pipe(Orders, "cross", "-", "--reference", "10", "--explain", "--format", "jsonl").ExitCode);
    }

    [SharedFact]
    public void Each_real_auction_fits_a_screen_of_80_by_24()
    {
        var folder = Path.Combine(Repository.Shared, "cases", "real");
        using var expected = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")));

        Assert.NotEmpty(expected.RootElement.EnumerateArray());
        foreach (var auction in expected.RootElement.EnumerateArray())
        {
            var output = TestTool.Run("cross", Path.Combine(folder, $"{auction.GetProperty("name")}.csv"), "--reference", $"{auction.GetProperty("reference")}", "--explain").Succeeded().Output;

            Assert.Contains($"traded at {Price.Parse($"{auction.GetProperty("our_rule_price")}")}.", output, StringComparison.Ordinal);
            Assert.InRange(output.Split('\n').Length, 10, 24);
            Assert.InRange(output.Split('\n').Max(line => line.Length), 10, 80);
        }
    }

    private static ToolResult Explain(string options) => TestTool.Pipe(Day, ["explain", "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
