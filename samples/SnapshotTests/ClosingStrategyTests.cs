using AuctionEngine;
using AuctionEngine.Scenarios;

namespace SnapshotTests;

public class ClosingStrategyTests
{
    [Fact]
    public Task Selling_into_a_buy_imbalance()
    {
        var orders = 0;
        var exchange = TestExchange.Load("rebalance.csv")
            .As("ME")
            .On<AuctionUpdate>((market, update) =>
            {
                // Offer half of any large buy imbalance, as a late order.
                if (update is { Auction: AuctionKind.Close, ImbalanceSide: Side.Buy, ImbalanceShares: >= 1_000 })
                {
                    market.Sell($"sell-{++orders}", update.ImbalanceShares / 2, OrderType.Lloc, update.ReferenceHigh);
                }
            })
            .RunToEnd();

        return Verify(exchange.Outcome("ME"));
    }
}
