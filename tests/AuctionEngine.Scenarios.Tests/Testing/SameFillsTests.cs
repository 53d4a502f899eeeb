namespace AuctionEngine.Scenarios.Tests;

/// <summary>The Python package's test_backtest.py holds the same strategy to the same file.</summary>
public sealed class SameFillsTests
{
    private const string Folder = "src/python/tests/same_fills";

    private int orders;

    [Fact]
    public void A_strategy_gets_the_fills_that_it_gets_in_Python()
    {
        var exchange = TestExchange.Load(Repository.PathOf($"{Folder}/days.csv"))
            .As("ME")
            .On<AuctionUpdate>(Offset)
            .RunToEnd();

        var fills = exchange.Events.OfType<Trade>().SelectMany(OwnFills);

        Assert.Equal(File.ReadLines(Repository.PathOf($"{Folder}/fills.csv")).Skip(1), fills);
    }

    private static IEnumerable<string> OwnFills(Trade trade)
    {
        var start = $"{trade.Time.Date.Iso()} {trade.Time.Clock()},{trade.Symbol}";
        if (trade.BuyMember == "ME")
        {
            yield return $"{start},{trade.BuyId},buy,{trade.Quantity},{trade.Price}";
        }

        if (trade.SellMember == "ME")
        {
            yield return $"{start},{trade.SellId},sell,{trade.Quantity},{trade.Price}";
        }
    }

    private void Offset(TestExchange market, AuctionUpdate update)
    {
        if (update.ImbalanceShares < 1_000)
        {
            return;
        }

        var type = update.Auction switch
        {
            AuctionKind.Open => OrderType.Lloo,
            AuctionKind.Close => OrderType.Lloc,
            _ => OrderType.Limit,
        };
        orders++;
        if (update.ImbalanceSide == Side.Buy)
        {
            market.Sell($"sell-{orders}", update.ImbalanceShares / 2, type, update.ReferenceHigh);
        }
        else
        {
            market.Buy($"buy-{orders}", update.ImbalanceShares / 2, type, update.ReferenceLow);
        }
    }
}
