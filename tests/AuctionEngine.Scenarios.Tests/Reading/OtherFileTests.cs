using static AuctionEngine.Scenarios.Tests.Files;

namespace AuctionEngine.Scenarios.Tests;

/// <summary>Files that are no scenario and no list of orders, and files that are nearly all empty.</summary>
public class OtherFileTests
{
    private const string Lobster = "34200.004241176,1,16113575,18,5853300,1\n34200.00426064,3,16113584,18,5853200,-1\n";

    [Theory]
    [InlineData(
        "ts_recv,ts_event,rtype,publisher_id,instrument_id,action,side,price,size,order_id,flags,symbol\n",
        "Databento's market data")]
    [InlineData("DBN\u0002\0\0\0\0XNAS.ITCH", "Databento's market data, in its binary DBN format")]
    [InlineData("S28800000HZVZZT   T0\nS32400000A000000000001B000600ZVZZT 0000499900Y\n", "Cboe's PITCH market data")]
    [InlineData(Lobster, "LOBSTER's market data, a message file")]
    [InlineData("Time,Type,Order ID,Size,Price,Direction\n" + Lobster, "LOBSTER's market data, a message file")]
    [InlineData("5859400,200,5853300,18,9999999999,0,-9999999999,0\n", "LOBSTER's market data, an order book file")]
    [InlineData("\0\u000cS\0\0\0\0\u0001\u0002", "ITCH")]
    [InlineData("PAR1\u0015\u0004\u0015", "Parquet")]
    [InlineData("8=FIX.4.2\u00019=65\u000135=D\u0001", "a log of FIX messages")]
    [InlineData("\u007fELF\u0002\u0001\u0001\0\0\0\0\0", "a binary file")]
    public void Another_format_is_named(string text, string name) => AssertNamed(Utf8(text), name);

    [Fact]
    public void Any_bytes_are_named_as_binary() => Assert.All(Enumerable.Range(1, 50), seed =>
    {
        var bytes = new byte[seed * seed * 40];
        new Random(seed).NextBytes(bytes);
        AssertNamed(bytes, "a binary file");
    });

    [Fact]
    public void Zeros_are_named_as_binary() => AssertNamed(Gzip(new byte[100_000]), "a binary file");

    [Fact]
    public void A_list_of_previous_closes_is_told_what_it_lacks()
    {
        var bytes = Utf8("Symbol,Previous Close\nAAA,10.00\n");

        Assert.Contains(
            "add a column 'action' with 'list' on every row, and name the column of previous closes 'price'.",
            Assert.Throws<ScenarioException>(() => Commands(bytes)).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "lacks the columns 'side', 'qty', 'price'.",
            Assert.Throws<ScenarioException>(() => OrderList(bytes)).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "\n", "time,action,symbol\n2024-12-02 10:00,halt,A\n", 1)]
    [InlineData("time,action,symbol\n", "\n", "2024-12-02 10:00,halt,A\n", 1)]
    [InlineData("time,action,symbol\n", "\r\n", "2024-12-02 10:00,halt,A\n", 1)]
    [InlineData("time,action,symbol\n2024-12-02 09:00,halt,A\n", "\r", "10:00,halt,A\n", 2)]
    public void Empty_lines_take_no_memory_wherever_they_are(string above, string ending, string below, int rows)
    {
        const int Lines = 100_000_000;
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        using var reader = new ScenarioReader(new Padded(above, ending, Lines, below), "day.csv");
        var commands = reader.ReadAll().ToList();

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 8 << 20);
        Assert.Equal((rows, Lines + rows + 1), (commands.Count, commands[^1].Line));
        Assert.Equal(new(2024, 12, 2), reader.Start.Date);
    }

    [Fact]
    public void The_search_for_the_first_day_keeps_only_so_many_empty_lines()
    {
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        using var reader = new ScenarioReader(
            new Padded("time,action,symbol\n,halt,A\n", "\n", 600_000_000, ",halt,A\n"), "day.csv");

        Assert.Equal(2, reader.ReadAll().Count());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 5L * Limits.LookAheadBytes);
    }

    [Fact]
    public void More_lines_than_can_be_numbered_are_refused() => Assert.Contains(
        "more than 2,000,000,000 lines",
        Assert.Throws<ScenarioException>(
            () => new ScenarioReader(new Padded("", "\n", long.MaxValue, ""), "day.csv")).Message,
        StringComparison.Ordinal);

    private static void AssertNamed(byte[] bytes, string name) => Assert.All(
        [
            Assert.Throws<ScenarioException>(() => Commands(bytes)),
            Assert.Throws<ScenarioException>(() => OrderList(bytes)),
        ],
        refusal =>
        {
            Assert.Contains(name, refusal.Message, StringComparison.Ordinal);
            Assert.DoesNotContain(@"\u", refusal.Message, StringComparison.Ordinal);
            Assert.DoesNotContain("Did you mean", refusal.Message, StringComparison.Ordinal);
        });

    /// <summary>Some text, a great many empty lines, and some more text.</summary>
    private sealed class Padded(string above, string ending, long lines, string below) : OneWayStream
    {
        private const int LinesAtOnce = 10_000;

        private readonly byte[] block = Utf8(string.Concat(Enumerable.Repeat(ending, LinesAtOnce)));
        private ReadOnlyMemory<byte> next = Utf8(above);
        private long blocksLeft = lines / LinesAtOnce;

        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            if (next.IsEmpty && blocksLeft >= 0)
            {
                next = blocksLeft-- > 0 ? block : Utf8(below);
            }

            var count = Math.Min(next.Length, buffer.Length);
            next.Span[..count].CopyTo(buffer);
            next = next[count..];
            return count;
        }
    }
}
