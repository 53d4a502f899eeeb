namespace AuctionEngine.Scenarios;

// Each waits for the day to roll over, or takes effect at once outside the trading day.
public sealed partial class TestExchange
{
    /// <summary>Splits the chosen symbol when the day rolls over: <c>Split(2, 1)</c> halves its prices.</summary>
    public TestExchange Split(int newShares, int oldShares) =>
        Send(Desk(CommandAction.Split) with { Ratio = new(newShares, oldShares) });

    /// <summary>Takes a dividend for each share off its prices when the day rolls over.</summary>
    public TestExchange Dividend(Price amount) => Send(Desk(CommandAction.Dividend) with { Price = amount });

    /// <summary>Removes it when the day rolls over. It can then be listed again.</summary>
    public TestExchange Delist() => Send(Desk(CommandAction.Delist));

    /// <summary>Withdraws the splits, dividends and delisting that wait for it.</summary>
    public TestExchange WithdrawActions() => Send(Desk(CommandAction.WithdrawActions));
}
