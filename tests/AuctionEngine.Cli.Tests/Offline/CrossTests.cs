using System.Globalization;
using System.Text;

namespace AuctionEngine.Cli.Tests;

/// <summary><c>cross</c> reads the lists that people have.</summary>
public class CrossTests
{
    private const string TwoSymbols = """
        Ticker,Side,Quantity,Price
        bbb,Buy,500,55.00
        AAA,Buy,300,Market
        BBB,Sell,200,54.50
        AAA,Sell,400,20.10
        """;

    [Theory]
    [InlineData("20", "BBB 200 at 54.50: 1-3 200; AAA 300 at 20.10: 2-4 300")]
    [InlineData("aaa=21,BBB=54.75", "BBB 200 at 54.75: 1-3 200; AAA 300 at 21.00: 2-4 300")]
    [InlineData("60,AAA=21", "BBB 200 at 55.00: 1-3 200; AAA 300 at 21.00: 2-4 300")]
    public void Each_symbol_has_its_own_auction_in_order_of_first_appearance(string reference, string expected) =>
        Assert.Equal(expected, Cross(TwoSymbols, reference));

    [Fact]
    public void Each_symbol_may_have_its_own_collar() =>
        Assert.Equal("BBB 200 at 54.50: 1-3 200; AAA 0 at : ", Cross(TwoSymbols, "20", "--collar", "AAA=19:20"));

    [Theory]
    [InlineData("AAA=20", "no price for 'BBB'")]
    [InlineData("AAA=20,AAA=21", "gives AAA twice")]
    [InlineData("AAA=20,05", "is not one value")]
    [InlineData("20,05", "is not one value")]
    public void A_reference_that_is_missing_or_in_doubt_prints_nothing(string reference, string message) =>
        AssertRefused(TestTool.Pipe(TwoSymbols, "cross", "-", "--reference", reference), message);

    [Fact]
    public void The_text_and_the_explanation_name_each_symbol()
    {
        var text = TestTool.Pipe(TwoSymbols, "cross", "-", "--reference", "20,CCC=1").Succeeded();
        var story = TestTool.Pipe(TwoSymbols, "cross", "-", "--reference", "20", "--order", "4").Succeeded().Output;

        Assert.Equal("BBB: 200 shares at 54.50 in 1 trade (reference 20.00)", text.Lines[0]);
        Assert.Contains("no orders for 'CCC'", text.Error, StringComparison.Ordinal);
        Assert.Contains("AAA", story, StringComparison.Ordinal);
        Assert.DoesNotContain("BBB", story, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cancel,a,,,", "b-s 100")]
    [InlineData("cancel,a,buy,10.00,300", "b-s 100")]
    [InlineData("cancel,a,,,260", "a-s 40, b-s 60")]
    [InlineData("modify,a,,,40", "a-s 40, b-s 60")]
    [InlineData("modify,a,,,301", "b-s 100")]
    [InlineData("modify,b,buy,10.01,", "b-s 100")]
    [InlineData("cancel,a,,,\nnew,a,buy,10.01,30", "a-s 30, b-s 70")]
    public void Cancels_and_modifies_are_played_from_an_action_or_a_type_column(string rows, string trades) =>
        Assert.All(
            ["action", "Type"],
            column => Assert.Equal(
                $" 100 at 10.00: {trades}",
                Cross(
                    $"{column},id,side,price,qty\nnew,a,buy,10.00,300\nnew,b,buy,10.00,100\nnew,s,sell,10.00,100\n{rows}\n",
                    "10")));

    [Fact]
    public void An_order_with_no_id_is_cancelled_by_its_rows_number() => Assert.Equal(
        " 100 at 10.00: 4-2 100",
        Cross("type,id,side,price,qty\nlimit,,buy,11,100\nlimit,,sell,10,100\ncancel,1,,,\nmarket,,buy,,100\n", "9"));

    [Fact]
    public void A_brokers_basket_reads_as_it_is() => Assert.Equal("AAA 100 at 10.20: 3-1 100", Cross(
        """
        Action,Quantity,Symbol,SecType,TimeInForce,OrderType,LmtPrice
        SELL,200,AAA,STK,CLS,LMT,10.20
        BUY,200,AAA,STK,GTC,LMT,9.80
        BUY,100,AAA,STK,CLS,MKT,
        """,
        "10"));

    [Theory]
    [InlineData("new,A,b,buy,limit,,100,", "column price: Found nothing, but expected a price")]
    [InlineData("new,A,b,buy,LOC,market,100,", "column price: Found 'market'")]
    [InlineData("new,A,b,buy,market,10,100,", "column price: Found '10', but expected nothing")]
    [InlineData("new,A,b,buy,stop,10,100,", "column type: 'stop' is a stop order")]
    [InlineData("new,A,b,buy,mmpi,10,100,", "column type")]
    [InlineData("new,A,a,sell,limit,10,100,", "column id: The id 'a' is that of an order that is still open")]
    [InlineData("new,,b,sell,limit,10,100,", "column symbol")]
    [InlineData("cancel,A,b,,,,,", "column id: There is no open order 'b' in A")]
    [InlineData("cancel,B,a,,,,,", "column id: There is no open order 'a' in B")]
    [InlineData("cancel,A,a,buy,,,,", "column side")]
    [InlineData("cancel,A,a,,,11,,", "column price")]
    [InlineData("cancel,A,a,,,,0,", "column qty")]
    [InlineData("modify,A,a,,market,,50,", "column type")]
    [InlineData("modify,A,a,,,,50,10", "column display")]
    [InlineData("new,A,b,buy,cancel,10,100,", "column type")]
    [InlineData("halt,A,,,,,,", "column action")]
    public void A_row_that_cannot_be_honoured_is_refused_by_its_line(string row, string message) => AssertRefused(
        TestTool.Pipe(
            $"action,symbol,id,side,type,price,qty,display\nnew,A,a,sell,limit,10,100,\n{row}\n",
            "cross",
            "-",
            "--reference",
            "10"),
        $"line 3, {message}");

    [Theory]
    [InlineData("BRK-B,sell,moc,100", "line 3: 'BRK.B' and 'BRK-B' look alike")]
    [InlineData("BRK.B,sell,moo,100", "line 3: on-open and on-close orders are mixed")]
    public void What_may_be_a_mistake_gets_a_warning(string row, string warning) => Assert.Contains(
        warning,
        TestTool.Pipe(
            $"symbol,side,type,qty\nBRK.B,buy,moc,100\n{row}\n", "cross", "-", "--reference", "10").Succeeded().Error,
        StringComparison.Ordinal);

    [Fact]
    public void Check_finds_what_cross_would_refuse() => Assert.Equal(
        ["line 3, column id", "line 4, column id"],
        TestTool.Pipe(
            "action,id,side,qty,price\nnew,a,buy,1,1\nnew,a,buy,1,1\ncancel,b,,,\ncancel,a,,,\n", "check", "-")
            .Lines.Select(line => line["standard input, ".Length..].Split(':')[0]));

    /// <summary>The simplest possible book gives what is left, as a list with no cancels.</summary>
    [Fact]
    public void A_list_with_cancels_and_modifies_crosses_as_what_is_left_of_it() =>
        Assert.All(Enumerable.Range(1, 20), seed =>
        {
            var random = new Random(seed);
            var rows = new StringBuilder("action,id,side,qty,price\n");
            var open = new List<(int Id, string Side, int Shares, int Price)>();
            for (var row = 0; row < 30 * seed * seed; row++)
            {
                var (id, side, shares, price) = (random.Next(10 * seed * seed), random.GetItems(
                    ["buy", "sell"], 1)[0], random.Next(1, 9), random.Next(8, 13));
                var place = open.FindIndex(order => order.Id == id);
                if (place < 0)
                {
                    rows.Append(CultureInfo.InvariantCulture, $"new,{id},{side},{shares},{price}\n");
                    open.Add((id, side, shares, price));
                    continue;
                }

                var old = open[place];
                var cancels = random.Next(2) == 0;
                var left = cancels
                    ? old with { Shares = old.Shares - shares }
                    : old with { Shares = shares, Price = price };
                rows.Append(
                    CultureInfo.InvariantCulture, $"{(cancels ? "cancel" : "modify")},{id},,{shares},{left.Price}\n");
                open.RemoveAt(place);
                if (left.Shares > 0)
                {
                    open.Insert(left.Price == old.Price && left.Shares <= old.Shares ? place : open.Count, left);
                }
            }

            var plain = string.Concat(
                open.Select(
                    order => FormattableString.Invariant($"{order.Id},{order.Side},{order.Shares},{order.Price}\n")));
            Assert.Equal(Cross($"id,side,qty,price\n{plain}", "10"), Cross(rows.ToString(), "10"));
        });

    [SharedFact]
    public void The_files_that_were_misread_give_their_right_results()
    {
        static string Case(string name) =>
            File.ReadAllText(Path.Combine(Repository.Shared, "cases", "misreads", $"{name}.csv"));
        static IEnumerable<string> Run(string name, string events, string field) =>
            TestTool.Pipe(Case(name), "run", "-", "--format", "jsonl", "--events", events).Succeeded().Events
                .Select(e => $"{e.GetProperty(field)} at {e.GetProperty("price")}");

        Assert.Equal("AAA 300 at 20.10: X1-X2 300; BBB 200 at 54.50: X3-X4 200", Cross(Case("two-symbols"), "20"));
        Assert.Equal(" 100 at 12.00: 501-502 100", Cross(Case("cancel-rows"), "12"));
        Assert.Equal("ZVZZT 100 at 10.10: 3-2 100", Cross(Case("broker-basket"), "10"));
        AssertRefused(
            TestTool.Pipe(Case("limit-without-price"), "cross", "-", "--reference", "10"), "line 3, column price");
        Assert.Equal(["200 at 10.00"], Run("partial-cancel", "trade", "qty"));
        Assert.Equal(["halt at 10.00"], Run("corrected-close", "trade", "auction"));
        Assert.Equal(["open at 10.00", "close at 10.00"], Run("corrected-close", "official", "kind").TakeLast(2));
    }

    /// <summary>Each auction, with its trades as <c>buyer-seller shares</c>.</summary>
    private static string Cross(string orders, string reference, params string[] flags)
    {
        var events = TestTool.Pipe(
            orders, ["cross", "-", "--reference", reference, "--format", "jsonl", .. flags]).Succeeded().Events;
        return string.Join("; ", events.GroupBy(e => e.TryGetProperty("symbol", out var symbol)
            ? $"{symbol}"
            : "").Select(auction =>
        {
            var trades = auction.Skip(1)
                .Select(trade =>
                    $"{trade.GetProperty("buy_id")}-{trade.GetProperty("sell_id")} {trade.GetProperty("qty")}");
            return $"{auction.Key} {auction.First().GetProperty("shares")} at {auction.First().GetProperty("price")}: {string.Join(", ", trades)}";
        }));
    }

    private static void AssertRefused(ToolResult result, string message)
    {
        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }
}
