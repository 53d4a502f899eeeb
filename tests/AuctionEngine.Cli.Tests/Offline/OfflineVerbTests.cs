namespace AuctionEngine.Cli.Tests;

public class OfflineVerbTests
{
    private const string Day = """
        time,action,symbol,id,side,type,qty,price
        ,list,ZVZZT,,,,,10.00
        09:00:00,new,ZVZZT,b1,buy,loo,300,10.05
        09:10:00,new,ZVZZT,s1,sell,moo,200,
        09:29:00,cancel,ZVZZT,b1,,,,

        """;

    [Fact]
    public void Run_sums_up_a_day_for_a_person() => Assert.Equal(
        """
        ZVZZT: 2 orders, 1 trade, 200 shares, 1 rejected
          date        time      event            price  shares  official
          2012-03-23  09:30:00  opening auction  10.00     200     10.00
                      16:00:00  closing auction              0     10.00  no match, so the last sale stands

        1 row rejected:
          line 5  ZVZZT  cancel b1  Orders for the Opening Auction cannot be cancelled or modified from 09:28:00 until it runs at 09:30:00.

        """,
        TestTool.Pipe(Day, "run", "-").Succeeded().Output);

    [Fact]
    public void Run_writes_the_kinds_named_up_to_the_time_given_on_the_date_given()
    {
        var events = TestTool.Pipe(Day, "run", "-", "--format", "jsonl", "--events", "auction,trade", "--until", "9:30", "--date", "2024-12-02").Succeeded().Events;

        Assert.Equal(["auction", "trade"], events.Select(e => e.GetProperty("event").GetString()));
        Assert.All(events, e => Assert.Equal("2024-12-02T09:30:00.000000000-05:00", e.GetProperty("time").GetString()));
    }

    [Fact]
    public void Run_as_csv_has_the_same_events_under_one_header()
    {
        var rows = TestTool.Pipe(Day, "run", "-", "--format", "csv", "--events", "trade,official").Succeeded().Lines.Select(line => line.Split(',')).ToList();

        Assert.Equal(["event trade_id price", "trade 1 10.00", "official  10.00", "official  10.00"], rows.Select(row => $"{row[1]} {row[Array.IndexOf(rows[0], "trade_id")]} {row[9]}"));
    }

    [Fact]
    public void Run_stops_at_a_malformed_row_after_the_events_of_those_before_it()
    {
        var result = TestTool.Pipe(Day + "10:00,new,ZVZZT,b2,buy,limit,100,ten\n", "run", "-", "--format", "jsonl", "--events", "accepted");

        Assert.Equal((2, 2), (result.ExitCode, result.Lines.Length));
        Assert.Equal("error: standard input, line 6, column price: Found 'ten', but expected a price such as 10.05, with at most four decimals.\n", result.Error);
    }

    [Fact]
    public void Run_warns_of_a_day_on_which_the_exchange_is_closed() =>
        Assert.Contains("2012-04-06 is not a trading day", TestTool.Pipe(Day, "run", "-", "--date", "2012-04-06").Succeeded().Error, StringComparison.Ordinal);

    [Fact]
    public void A_printed_rulebook_can_be_edited_and_played_with()
    {
        using var folder = new ScratchFolder();
        var rulebook = TestTool.Run("rulebook", "bats-2012").Succeeded().Output.Replace("\"open\": \"09:30:00\"", "\"open\": \"09:45:00\"", StringComparison.Ordinal);

        Assert.Contains("09:45:00  opening auction", TestTool.Pipe(Day, "run", "-", "--rulebook", folder.Write("mine.json", rulebook)).Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Check_lists_every_malformed_row()
    {
        var result = TestTool.Pipe(Day + "10:00,new,ZVZZT,b2,buy,limit,100,ten\n10:00,stop,ZVZZT\n", "check", "-");

        Assert.Equal(2, result.ExitCode);
        Assert.Equal(["line 6, column price", "line 7, column action"], result.Lines.Select(line => line["standard input, ".Length..].Split(':')[0]));
        Assert.Equal("standard input: all is well in 4 rows.\n", TestTool.Pipe(Day, "check", "-").Succeeded().Output);
    }

    [Theory]
    [InlineData("1:100", """{"event":"auction","auction":null,"price":12.00,"shares":300,"tie_breaker":10.00,"collar_low":1.00,"collar_high":100.00}""")]
    [InlineData("9:11", """{"event":"auction","auction":null,"price":10.0025,"shares":100,"tie_breaker":10.00,"collar_low":9.00,"collar_high":11.00}""")]
    [InlineData("9:10", """{"event":"auction","auction":null,"price":null,"shares":0,"tie_breaker":10.00,"collar_low":9.00,"collar_high":10.00}""")]
    public void Cross_keeps_inside_its_collar(string collar, string expected) => Assert.Equal(
        expected,
        TestTool.Pipe("side,qty,price\nbuy,300,market\nsell,100,10.0025\nsell,200,12\n", "cross", "-", "--reference", "10", "--collar", collar, "--format", "jsonl").Succeeded().Lines[0]);

    [Fact]
    public void Generate_makes_the_same_believable_day_from_the_same_arguments()
    {
        static byte[] Generate(string seed) => TestTool.Run("generate", "--symbols", "30", "--orders", "20000", "--seed", seed).Succeeded().Bytes;
        var day = Generate("7");

        var events = TestTool.Pipe(day, "run", "-", "--format", "jsonl", "--events", "accepted,cancelled,rejected,auction").Succeeded().Events;

        Assert.Equal(day, Generate("7"));
        Assert.NotEqual(day, Generate("8"));
        var kinds = events.ToLookup(e => e.GetProperty("event").GetString());
        var perSymbol = kinds["accepted"].CountBy(order => order.GetProperty("symbol").ToString()).Select(count => count.Value).Order().ToList();
        Assert.Equal(30, perSymbol.Count);
        Assert.InRange(perSymbol[^1], 5 * perSymbol[15], 20_000);
        Assert.InRange(kinds["cancelled"].Count(), 10_000, 20_000);
        Assert.InRange(kinds["rejected"].Count(), 0, 200);
        Assert.Equal(["close", "halt", "ipo", "open"], kinds["auction"].Where(e => e.GetProperty("shares").GetInt64() > 0).Select(e => e.GetProperty("auction").GetString()).Distinct().Order());
        Assert.StartsWith("Passed", TestTool.Pipe(day, "audit", "-").Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Generate_makes_a_day_of_options_with_directed_flow()
    {
        var day = TestTool.Run("generate", "--options", "--symbols", "5", "--orders", "5000").Succeeded().Bytes;

        Assert.Contains(TestTool.Pipe(day, "run", "-", "--format", "jsonl", "--events", "trade").Succeeded().Events, trade => trade.GetProperty("directed").GetBoolean());
        Assert.StartsWith("Passed", TestTool.Pipe(day, "audit", "-").Succeeded().Output, StringComparison.Ordinal);
    }
}
