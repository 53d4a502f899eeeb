using System.Text;
using static AuctionEngine.Scenarios.Tests.Files;

namespace AuctionEngine.Scenarios.Tests;

/// <summary>A file as a spreadsheet, pandas or a person saves it reads as the clean file does.</summary>
public class SavedFormTests
{
    private const string Clean = """
        time,action,symbol,id,member,side,type,qty,price
        08:00:00,list,ZVZZT,,,,,,10.05
        09:30:00,new,ZVZZT,b1,Société,buy,limit,1200,10.05
        09:30:00,new,ZVZZT,s1,Société,sell,market,100,
        15:50:00,new,ZVZZT,s2,Société,short,moc,300,

        """;

    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["semicolons"] = text => Utf8(text.Replace(',', ';')),
        ["tabs"] = text => Utf8(text.Replace(',', '\t')),
        ["a sep line"] = text => Utf8("sep=|\n" + text.Replace(',', '|')),
        ["CR LF"] = text => Utf8(text.ReplaceLineEndings("\r\n")),
        ["CR"] = text => Utf8(text.ReplaceLineEndings("\r")),
        ["no last line ending"] = text => Utf8(text.TrimEnd()),
        ["a byte order mark"] = text => Utf8("\uFEFF" + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes("\uFEFF" + text.Replace(',', '\t')),
        ["UTF-16, big-endian"] = text => Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text),
        ["UTF-16 with no mark"] = Encoding.Unicode.GetBytes,
        ["Windows-1252"] = Encoding.Latin1.GetBytes,
        ["gzip"] = text => Gzip(Utf8(text)),
        ["gzip of UTF-16"] = text => Gzip(Encoding.Unicode.GetBytes("\uFEFF" + text)),
        ["a title"] = text => Utf8("Orders for Friday, by time,,,\n\n" + text),
        ["empty rows"] = text => Utf8(text.Replace("\n", "\n\n,,,,,,,,\n", StringComparison.Ordinal)),
        ["comments with quotes"] = text => Utf8(text.Replace("\n", "\n# a 5\" gap, isn't \"it\"\n", StringComparison.Ordinal)),
        ["trailing empty columns"] = text => Utf8(text.Replace("\n", ",,,\n", StringComparison.Ordinal)),
        ["quotes"] = text => EachCell(text, cell => $"\"{cell}\""),
        ["stray spaces"] = text => EachCell(text, cell => $"  {cell} "),
        ["spaces around the commas"] = text => Utf8(text.Replace(",", " , ", StringComparison.Ordinal)),
        ["an index column"] = text => Utf8(string.Join('\n', text.TrimEnd().Split('\n').Select((line, index) => $"{(index == 0 ? "" : index)},{line}"))),
        ["other headings"] = text => Swap(text, "time", "Timestamp", "symbol", "Ticker", "id", "Order ID", "qty", "Quantity", "price", "Limit Price"),
        ["capitals"] = text => Swap(text, "qty", "SHARES", "side", "SIDE", "new", "NEW", "ZVZZT", "zvzzt", "buy", "Buy", "moc", "MOC"),
        ["other words"] = text => Swap(text, "buy", "B", "sell", "S", "short", "SS", "market", "MKT", "limit", "LMT", "moc", "Market-On-Close"),
        ["dollar signs"] = text => Swap(text, "10.05", "$10.05"),
        ["decimal commas"] = text => Utf8(text.Replace(',', ';').Replace('.', ',')),
        ["grouped shares"] = text => Swap(text, "1200", "\"1,200\""),
        ["shares as floats"] = text => Swap(text, "1200", "1200.0", "100", "1E2"),
        ["a float's noise"] = text => Swap(text, "10.05", "10.049999999999999"),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_scenario_reads_the_same(string form)
    {
        Assert.Equal(4, Commands(Clean).Count);
        Assert.Equal(Commands(Clean), Commands(Forms[form](Clean)));
    }

    [Theory]
    [MemberData(nameof(FormNames))]
    public void A_list_of_orders_reads_the_same(string form) => Assert.Equal(
        ["é1 Buy 1200 10.05 ", "s1 Sell 100  ", "s2 Short 300 10.00 0"],
        OrderList(
            Forms[form]("id,side,qty,price,display\né1,buy,1200,10.05,\ns1,sell,100,market,\ns2,short,300,10,0\n"))
            .Select(row => $"{row.Id} {row.Side} {row.Quantity} {row.Price} {row.Display}"));

    [Theory]
    [InlineData("display", "200", 200L, 0, null)]
    [InlineData("flags", "partial_post=30", null, 30, null)]
    [InlineData("directed_to", "MM1", null, 0, "MM1")]
    public void A_rare_term_is_read_with_no_other_beside_it(string column, string cell, long? display, int percent, string? directedTo)
    {
        var order = Assert.Single(Commands($"time,symbol,id,side,qty,price,{column}\n09:30:00,ZVZZT,b1,buy,1000,10.05,{cell}\n"));
        Assert.Equal((display, percent, directedTo), (order.Display, order.PartialPostPercent, order.DirectedTo));
    }

    [Theory]
    [InlineData("15:55")]
    [InlineData("3:55:00 PM")]
    [InlineData("3:55\u202Fp.m.")]
    [InlineData("3/23/2012 15:55")]
    [InlineData("23/03/2012 15:55")]
    [InlineData("23.03.2012 15:55:00")]
    [InlineData("2012-03-23T15:55:00")]
    [InlineData("2012-03-23T19:55:00Z")]
    [InlineData("2012-03-23 15:55:00.000000000-04:00")]
    [InlineData("2012-03-24T04:55:00+0900")]
    public void A_time_reads_the_same(string time) =>
        Assert.Equal("2012-03-23T15:55:00.000000000-04:00", Commands($"time,action,symbol,price\n{time},list,A,1\n")[0].Time.ToString());

    [Fact]
    public void A_row_takes_its_date_or_its_time_from_the_row_above() => Assert.Equal(
        ["2012-03-26T00:00", "2012-03-26T09:30", "2012-03-26T09:30", "2012-03-27T08:00", "2012-03-27T08:01"],
        Commands("time,action,symbol\n,halt,A\n2012-03-26 9:30,halt,A\n,halt,A\n2012-03-27 08:00,halt,A\n8:01,halt,A\n").Select(command => command.Time.ToString()[..16]));

    [Fact]
    public void A_later_date_or_the_given_one_settles_which_comes_first()
    {
        const string Row = "time,action,symbol\n03/04/2012 10:00,halt,A\n";

        Assert.Equal(new(2012, 4, 3), Commands(Row + "13/04/2012 10:00,halt,A\n")[0].Time.Date);
        Assert.Equal(new(2012, 3, 4), Commands(Row + "03/13/2012 10:00,halt,A\n")[0].Time.Date);
        Assert.Equal(new(2012, 4, 3), Commands(Utf8(Row), date: new(2012, 4, 3))[0].Time.Date);
    }

    [Fact]
    public void Unknown_columns_are_ignored_with_one_warning()
    {
        var warnings = new List<string>();

        Assert.Equal(2, Commands(Utf8("action,symbol,trader,book\nhalt,A,x,y\nhalt,B,x,y\n"), warnings.Add).Count);
        Assert.Equal("day.csv: ignoring unknown columns: 'trader', 'book'.", Assert.Single(warnings));
    }

    [Fact]
    public void Several_files_are_merged_by_time_and_then_by_their_order()
    {
        static InputFile File(string rows) => new(new MemoryStream(Utf8("time,action,symbol\n" + rows)), "file");
        using var reader = new ScenarioReader([File("9:00,halt,A\n9:02,halt,C\n"), File("9:01,halt,B\n9:02,halt,D\n")], null, null);

        Assert.Equal("ABCD", string.Concat(reader.ReadAll().Select(command => command.Symbol)));
    }

    private static byte[] EachCell(string text, Func<string, string> change) =>
        Utf8(string.Join('\n', text.TrimEnd().Split('\n').Select(line => string.Join(',', line.Split(',').Select(change)))));

    private static byte[] Swap(string text, params string[] pairs) => EachCell(text, cell => pairs.Chunk(2).FirstOrDefault(pair => pair[0] == cell)?[1] ?? cell);
}
