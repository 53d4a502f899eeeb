using static AuctionEngine.Scenarios.Tests.Files;

namespace AuctionEngine.Scenarios.Tests;

/// <summary>What cannot be read, or could mean two things, is refused with its place, its cause and its cure.</summary>
public class RefusalTests
{
    private const string Header = "time,action,symbol,id,side,type,qty,price\n";

    [Theory]
    [InlineData("9:00,new,A,1,buy,limit,100,ten", "line 2, column price: Found 'ten', but expected a price such as 10.05")]
    [InlineData("9:00,new,A,1,buy,limit,100,10.00001", "at most four decimals")]
    [InlineData("9:00,new,A,1,buy,limit,100.5,10", "column qty: Found '100.5', but expected a whole number of shares")]
    [InlineData("9:00,new,A,1,buy,limit,99999999999999999999999,10", "column qty")]
    [InlineData("9:00,new,A,1,byu,limit,100,10", "Did you mean 'buy'?")]
    [InlineData("9:00,cancle,A,1,,,,", "Did you mean 'cancel'?")]
    [InlineData("9:00,new,A,,buy,limit,100,10", "column id: Found nothing")]
    [InlineData("9:00,new,A B,1,buy,limit,100,10", "column symbol")]
    [InlineData("9:00,new,A,a\u001b[2Jb,buy,limit,100,10", @"column id: Found 'a\u001b[2Jb'")]
    [InlineData("9:00,new,A,1,buy,limit,1,200,10", "the header has only 8 columns")]
    [InlineData("9:00,new,A,1,buy,limit,100,\"1,200\"", "'1,200' is ambiguous: it could be 1200 or 1.2")]
    [InlineData("03/04/2012 9:00,halt,A,,,,,", "could be 2012-03-04 or 2012-04-03. Write the date as YYYY-MM-DD, or give it with --date.")]
    [InlineData("25:00,halt,A,,,,,", "column time: Found '25:00'")]
    [InlineData("2012-03-11 02:30,halt,A,,,,,", "the clocks go from 02:00 to 03:00")]
    [InlineData("2010-12-31 10:00,halt,A,,,,,", "from 2011 to 2199")]
    [InlineData("9:00,halt,A,,,,,\n8:59,halt,A,,,,,", "line 3, column time: Found '8:59', but expected a time no earlier than the row above")]
    [InlineData("2012-03-23 9:00,halt,A,,,,,\n2040-03-23 9:00,halt,A,,,,,", "within 7,500 days of the first")]
    [InlineData("9:00,end,,,,,,\n9:01,halt,A,,,,,", "after the end row")]
    [InlineData("9:00,new,A,\"1,buy,limit,100,10", "line 2: A quote is never closed")]
    [InlineData("9:00,new,A,\"1,buy,limit,100,10\n9:00,new,A,2,buy,limit,100,10\n9:00,new,A,3\",buy,limit,100,10", "would swallow the row on line 3")]
    public void A_row_is_refused(string rows, string message) => AssertRefused(Utf8($"{Header}{rows}\n"), message);

    [Theory]
    [InlineData("", "There is no header")]
    [InlineData("9:00,new,A,1,buy,limit,100,10\n", "is not a header")]
    [InlineData("time,symbol,side,qty,prcie\n", "'prcie' is not a column. Did you mean 'price'?")]
    [InlineData("time,symbol,qty,Shares\n", "The columns 'qty' and 'Shares' both give qty. Remove or rename one.")]
    [InlineData("action,note\nsettings,\"rulebook={\"\"\u009b2J\"\":1}\"\n", @"'\u009b2J' is not a key")]
    [InlineData("PK\u0003\u0004 and so on", "save it as CSV")]
    public void A_file_is_refused(string text, string message) => AssertRefused(Utf8(text), message);

    [Fact]
    public void A_gzip_file_that_is_cut_short_is_never_taken_for_whole()
    {
        var packed = Gzip(Utf8(Header + string.Concat(Enumerable.Range(1, 50).Select(id => $"9:00,new,A,{id},buy,limit,100,10\n"))));

        Assert.All(Enumerable.Range(2, packed.Length - 2), length => AssertRefused(packed[..length], "damaged or cut short"));
    }

    [Theory]
    [InlineData("", "x", "over 64 KiB")]
    [InlineData(Header, "x", "line 2: The line is over 64 KiB")]
    [InlineData(Header + "9:00,new,A,\"", "x\n", "never closed")]
    [InlineData("", "A title\n", "is not a header")]
    [InlineData(Header, "9:00,list,A,,,,,10\n", "more than 100,000 symbols")]
    public void An_endless_file_is_refused_after_little_of_it(string start, string repeated, string message)
    {
        using var endless = new Endless(Utf8(start), Utf8(repeated));

        var refusal = Assert.Throws<ScenarioException>(() => new ScenarioReader(endless, "day.csv").ReadAll().Count());

        Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
        Assert.InRange(endless.Given, 1, 4 << 20);
    }

    [Fact]
    public void Too_many_columns_are_refused() => AssertRefused(Utf8($"time,action,symbol{string.Concat(Enumerable.Repeat(",x", 1_000))}\n"), "more than 1,000 columns");

    [Fact]
    public void A_check_goes_on_past_each_bad_row()
    {
        var text = $"{Header}9:00,new,A,1,buy,limit,100,ten\n9:00,new,A,\"2,buy,limit,100,10\n9:00,new,A,3,buy,limit,100,10\n{new string('x', 70_000)}\n9:00,halt,A\n9:00,stop,A\n";
        var lines = new List<int>();

        Assert.Equal(2, FileCheck.Run(new MemoryStream(Utf8(text)), "day.csv", null, _ => { }, refusal => lines.Add(refusal.Line)));
        Assert.Equal([2, 3, 5, 7], lines);
    }

    private static void AssertRefused(byte[] bytes, string message) =>
        Assert.Contains(message, Assert.Throws<ScenarioException>(() => Commands(bytes)).Message, StringComparison.Ordinal);

    private sealed class Endless(byte[] start, byte[] repeated) : OneWayStream
    {
        public int Given { get; private set; }

        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            foreach (ref var next in buffer)
            {
                next = Given < start.Length ? start[Given] : repeated[(Given - start.Length) % repeated.Length];
                Given++;
            }

            return buffer.Length;
        }
    }
}
