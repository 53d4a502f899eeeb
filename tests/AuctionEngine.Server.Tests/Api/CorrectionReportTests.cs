using static AuctionEngine.Server.Tests.Steps;

namespace AuctionEngine.Server.Tests.Api;

/// <summary>What a member is told when the desk steps in.</summary>
public sealed class CorrectionReportTests
{
    [Fact]
    public async Task A_member_is_told_of_a_bust_but_not_of_the_other_side_and_of_the_desks_cancel()
    {
        await using var server = await ListedAsync();
        await server.Client.Orders.SubmitAsync(Order("mine", qty: 300));
        await server.Client.Orders.SubmitAsync(Order("theirs", V1.Side.Sell, "RIVAL"));
        Assert.Null((await server.Client.Desk.BustAsync(new() { Symbol = Symbol, TradeId = 1 })).Report);
        var cancel = await server.Client.Desk.ForceCancelAsync(new() { Symbol = Symbol, Id = "mine", Member = "A" });
        Assert.Equal(
            (V1.CancelReason.Requested, V1.CancelledBy.Desk),
            (cancel.Report.Cancelled.Reason, cancel.Report.Cancelled.By));

        await using var reports = server.Tool("order reports --member A --from 1 --format jsonl");
        await reports.Output.WaitForAsync("\"seq\":4}");
        var lines = reports.Output.Lines;
        Assert.EndsWith("""
            "event":"busted","symbol":"ZVZZT","id":"mine","member":"A","trade_id":1,"side":"buy","qty":100,"price":10.00,"seq":3}
            """, lines[2], StringComparison.Ordinal);
        Assert.EndsWith("""
            "qty":200,"reason":"requested","by":"desk","seq":4}
            """, lines[3], StringComparison.Ordinal);
        Assert.DoesNotContain(
            lines,
            line => line.Contains("RIVAL", StringComparison.Ordinal)
                || line.Contains("theirs", StringComparison.Ordinal));
    }
}
