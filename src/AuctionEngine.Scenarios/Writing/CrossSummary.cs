namespace AuctionEngine.Scenarios;

/// <summary>Gathers what a person wants to know of an auction over a plain list of orders.</summary>
internal sealed class CrossSummary : EventSink
{
    private const int TradesShown = 20;

    private readonly TextTable firstTrades = new("llr");
    private AuctionResult result;
    private long trades;

    public CrossSummary() => firstTrades.Add("buy", "sell", "shares");

    public override void On(in AuctionResult e) => result = e;

    public override void On(in Trade e)
    {
        if (++trades <= TradesShown)
        {
            firstTrades.Add(e.BuyId.ToString(), e.SellId.ToString(), TextTable.Number(e.Quantity));
        }
    }

    public void WriteTo(TextWriter output)
    {
        output.Write(result.Symbol.Length > 0 ? $"{SafeText.ForTerminal(result.Symbol)}: " : "");
        var terms = $"reference {result.TieBreaker}{(result.CollarLow is { } low ? $", collar {low} to {result.CollarHigh}" : "")}";
        if (result.Price is not { } price)
        {
            output.WriteLine($"No shares match, so there is no auction price ({terms}).");
            return;
        }

        output.WriteLine($"{TextTable.Count(result.Shares, "share")} at {price} in {TextTable.Count(trades, "trade")} ({terms})");
        firstTrades.WriteTo(output);
        if (trades > TradesShown)
        {
            output.WriteLine($"  and {TextTable.Number(trades - TradesShown)} more; --format jsonl gives them all");
        }
    }
}
