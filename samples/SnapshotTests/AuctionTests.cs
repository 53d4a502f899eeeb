using AuctionEngine;
using AuctionEngine.Scenarios;

namespace SnapshotTests;

public class AuctionTests
{
    [Fact]
    public Task The_open_leaves_a_buyer_short()
    {
        var exchange = new TestExchange()
            .List("ZVZZT", 10.00m)
            .At("09:00").Buy("b1", 300, OrderType.Loo, 10.05m)
            .At("09:10").Sell("s1", 200, OrderType.Moo)
            .At("09:30");

        return Verify(exchange.Outcome());
    }

    [Fact]
    public Task A_close_from_a_file() => Verify(TestExchange.Load("rebalance.csv").RunToEnd().Outcome());

    [Fact]
    public void The_feed_shows_the_imbalance_from_the_cutoff()
    {
        var exchange = TestExchange.Load("rebalance.csv").At("15:55");

        var update = exchange.Events.OfType<AuctionUpdate>().Last();

        Assert.Equal((Side.Buy, 6_000), (update.ImbalanceSide, update.ImbalanceShares));
    }
}
