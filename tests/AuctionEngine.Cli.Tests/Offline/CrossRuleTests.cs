namespace AuctionEngine.Cli.Tests;

/// <summary><c>cross --rule</c> and <c>--tick</c>.</summary>
public class CrossRuleTests
{
    /// <summary>300 shares match from 198 to 205, with none over above 202.</summary>
    private const string Orders = "side,qty,price\nbuy,300,205\nbuy,200,202\nsell,300,198\n";

    [Theory]
    [InlineData("", "200.00")]
    [InlineData("--rule cboe", "202.01")]
    [InlineData("--rule CBOE --tick 1", "203.00")]
    [InlineData("--rule xetra", "205.00")]
    [InlineData("--rule least_imbalance,midpoint --tick 1", "204.00")]
    public void The_rule_and_the_tick_choose_the_price(string flags, string price) =>
        Assert.StartsWith($"300 shares at {price} ", Cross(flags).Succeeded().Output, StringComparison.Ordinal);

    [Fact]
    public void An_explanation_follows_them() =>
        Assert.Contains(
            "left 203.00 to 205.00",
            Cross("--rule cboe --tick 1 --explain").Succeeded().Output,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("--rule xetr", "xetra")]
    [InlineData("--rule least_imbalance", "nearest_reference")]
    [InlineData("--tick 0", "--tick: '0' is not a price")]
    public void A_wrong_one_is_refused(string flags, string error)
    {
        var result = Cross(flags);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(error, result.Error, StringComparison.Ordinal);
    }

    private static ToolResult Cross(string flags) =>
        TestTool.Pipe(
            Orders, ["cross", "-", "--reference", "200", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
