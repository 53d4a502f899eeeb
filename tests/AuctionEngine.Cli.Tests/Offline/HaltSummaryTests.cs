namespace AuctionEngine.Cli.Tests;

/// <summary>What the text summary of <c>run</c> says of Limit States, pauses and breakers.</summary>
public class HaltSummaryTests
{
    [Fact]
    public void Each_has_a_row()
    {
        const string Day = """
            time,action,symbol,price,bid,ask,level
            10:00:00,list,Z,10.00,,,
            10:01:00,quote,Z,,8.90,9.00,
            10:01:05,quote,Z,,9.90,10.00,
            10:02:00,quote,Z,,11.00,11.10,
            11:00:00,circuit_breaker,*,,,,3
            11:01:00,end,,,,,
            """;

        var rows = TestTool.Pipe(Day, "run", "-", "--rulebook", "us-2026").Succeeded().Lines.Skip(2);

        Assert.Equal(
            [
                "2012-03-23 10:01:00 limit down bands 9.00 to 11.00",
                "10:01:05 limit ended bands 9.00 to 11.00",
                "10:02:00 limit up bands 9.00 to 11.00",
                "10:02:15 paused the Limit State did not end",
                "10:07:15 halt auction 0 no match",
                "11:00:00 halted circuit breaker",
            ],
            rows.Select(row => string.Join(' ', row.Split(' ', StringSplitOptions.RemoveEmptyEntries))));
    }
}
